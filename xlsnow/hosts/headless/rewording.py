"""Telling a text that another version, or language, words differently from a result that has changed."""

import math
import re
from collections.abc import Iterable
from typing import get_args

from xlsnow.cells import NA, Cell, CellError
from xlsnow.core.checking import Verdict
from xlsnow.functions.catalogue.checking import DOUBTS, EXPLAIN, NOTES, REVIEW_COMMENT, SYNOPSIS, VERSION
from xlsnow.hosts.headless.engine import Words
from xlsnow.hosts.headless.jobs import Job

_WRITE_PROSE = {DOUBTS.name, EXPLAIN.name, NOTES.name, REVIEW_COMMENT.name, SYNOPSIS.name, VERSION.name}
_LIST_PLACES = {"SNOW_CITIES", "SNOW_NEAREST"}  # their texts are results
_VERDICT = re.compile("|".join(get_args(Verdict)))
_STATED_NUMBER = re.compile(r"[^=\n]*= (-?[0-9]+(?:\.[0-9]+)?(?:e[-+]?[0-9]+)?)")
_THREE_FIGURES = 5e-3


def is_rewording(job: Job, stored: Cell, fresh: Cell) -> bool:
    """Only our workings, notes and version, and the words in our tables, can be. `job` is an audit's."""
    ours, old, new = job.prepared.ours, _as_text(stored), _as_text(fresh)
    if old is None or new is None or _VERDICT.fullmatch(old) or _VERDICT.fullmatch(new):
        return False
    if ours and ours <= _WRITE_PROSE:
        return EXPLAIN.name not in ours or _states_the_same(old, new)
    prose = [each.text for each in job.heard if isinstance(each, Words) and each.function in _WRITE_PROSE]
    if any(prose):
        return _differs_only_in(old, new, filter(None, prose))
    tabled = {e.text for e in job.heard if isinstance(e, Words) and e.function not in _LIST_PLACES}
    if len(job.answer) > 1:
        return bool(tabled) and (new in tabled or not new)
    return new in tabled and old not in tabled  # or else another cell of the table has been picked


def _as_text(cell: Cell) -> str | None:
    """Past the end of a table, its range holds #N/A."""
    if cell is None or (isinstance(cell, CellError) and cell.code == NA):
        return ""
    return cell if isinstance(cell, str) else None


def _differs_only_in(stored: str, fresh: str, prose: Iterable[str]) -> bool:
    around = re.split("|".join(map(re.escape, prose)), fresh)
    return re.fullmatch(".*".join(map(re.escape, around)), stored, re.DOTALL) is not None


def _states_the_same(stored: str, fresh: str) -> bool:
    """A working opens with its result."""
    old, new = _STATED_NUMBER.match(stored), _STATED_NUMBER.match(fresh)
    if old and new:
        return math.isclose(float(old[1]), float(new[1]), rel_tol=_THREE_FIGURES)
    verdicts = [_VERDICT.findall(text.partition("\n")[0]) for text in (stored, fresh)]
    return not (old or new) and bool(stored) == bool(fresh) and verdicts[0] == verdicts[1]
