"""What may be believed of the engine. It is not Excel, and no list of their differences would be complete.

1. A formula is trusted only if it keeps to `trusted_forms`: our functions, and a short list of operators and
   built-ins on the kinds of value for which the engine is known to agree with Excel.
2. Any other formula keeps its stored value while its inputs are as stored, and its readers get that value.
3. Once its inputs have changed, it is recomputed only if the engine reproduced the stored value from the
   stored inputs, or if no value was stored. Either way the user is told.
4. Otherwise it is not computed, nor is any cell that reads it, and it is left with no stored value.
"""

import math
from enum import Enum, auto

from xlsnow.cells import Cell, CellError, is_blank
from xlsnow.hosts.headless.trusted_forms import RESIDUE

ROUNDING = 1e-12  # below this, two programs' arithmetic differs and not their answers
WORTH_TELLING = 1e-9


class Standing(Enum):
    COMPUTED = auto()  # trusted: a stored value that differs is stale
    KEPT = auto()  # not trusted: the stored value stands
    UNCONFIRMED = auto()  # not trusted, and the engine's value stands
    NOT_COMPUTED = auto()


def standing(
    *, is_answered: bool, is_trusted: bool, is_stored: bool, is_reproduced: bool, inputs_changed: bool
) -> Standing:
    """`is_answered`: the engine has come to a value, right or wrong."""
    if is_answered and is_trusted:
        return Standing.COMPUTED
    if is_stored and not inputs_changed:
        return Standing.KEPT
    if is_answered and (is_reproduced or not is_stored):
        return Standing.UNCONFIRMED
    return Standing.NOT_COMPUTED


def settled(stored: Cell, fresh: Cell) -> Cell:
    """Where only rounding differs the stored number stands, and what reads it is not disturbed."""
    return stored if isinstance(stored, float) and is_same(stored, fresh, ROUNDING) else fresh


def is_same(stored: Cell, fresh: Cell, within: float) -> bool:
    if type(stored) is not type(fresh):
        return False
    if isinstance(stored, float) and isinstance(fresh, float):
        return math.isclose(stored, fresh, rel_tol=within)
    if isinstance(stored, CellError) and isinstance(fresh, CellError):
        return stored.code == fresh.code
    return stored == fresh


def means_the_same(stored: Cell, fresh: Cell, within: float = WORTH_TELLING) -> bool:
    """Some hosts store nothing for "", and 1 for TRUE."""
    return is_same(stored, fresh, within) or stored == fresh or (is_blank(stored) and is_blank(fresh))


def is_a_matter_of_habit(stored: Cell, fresh: Cell) -> bool:
    """Programs differ in what rounding leaves of a zero, which of two errors wins, and how it is stored."""
    if isinstance(fresh, CellError):
        return stored.code != fresh.code if isinstance(stored, CellError) else stored == fresh.code
    if isinstance(stored, float) and isinstance(fresh, float):
        return max(abs(stored), abs(fresh)) < RESIDUE and not is_same(stored, fresh, ROUNDING)
    return False
