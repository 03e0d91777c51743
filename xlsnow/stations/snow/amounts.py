"""One cell that tells the snow: a number, a trace, a gap or something else."""

import re
from collections.abc import Iterable
from enum import IntEnum

from xlsnow.cells import ERROR_CODES
from xlsnow.core.extremes.pressure import SnowUnit
from xlsnow.functions.reading.observations import (
    MISSING_MARKS,
    SNOW_UNIT,
    TRACE_CODES,
    TRACE_MARKS,
    UNKNOWN_CODES,
    is_missing_code,
)
from xlsnow.functions.reading.typed_text import bare_number, folded, half_width


class Status(IntEnum):
    NUMBER = 0
    TRACE = 1
    NOISE = 2  # -1e-24
    DECLARED_ZERO = 3
    DECIMAL_POINT = 4  # 12.5
    DECIMAL_COMMA = 5  # 12,5
    EITHER_POINT = 6  # 1.250
    EITHER_COMMA = 7  # 1,250
    UNREADABLE = 8
    CODE = 9
    MISSING = 10  # those before it are cells that hold something
    WRONG = 11
    SUSPECT = 12


_GAPS = MISSING_MARKS | set(map(folded, ERROR_CODES))
_GAPS |= {"", "/", "m", "na", "n/a", "nan", "null", "none", "missing", "缺", "缺失"}
_TRACE = re.compile(
    r"tr(ace)?|微|(<=?|≤|[低小少]于|不[足到]|lessthan|below|менее)(0[.,]\d+|1)([cm]m|[厘毫]米)?\.?"
)
_GROUP_OF_THREE = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_DECIMAL_COMMA = re.compile(r"[-+]?\d+,\d+([eE][-+]?\d+)?")
_GROUPED = re.compile(r"-?[1-9]\d{0,2}(,\d{3})+\.\d+")
_THEN_A_UNIT = re.compile(r"([-+]?[\d.,]+) ?([^\d.,].*)")
_LOWEST_BUREAU_CODE = 30_000
_LOWEST_NOISE = -0.01


def amount(cell: str, own_codes: frozenset[float] = frozenset()) -> tuple[Status, float]:
    """`own_codes` mean a gap in this file's format. A comma that may be a decimal one is read as one."""
    if (mark := folded(cell)) in _GAPS:
        return Status.MISSING, 0.0
    status, value = _number(cell)
    if mark in TRACE_MARKS or _TRACE.fullmatch(mark) or value in TRACE_CODES:
        return Status.TRACE, 0.0
    if value is None:
        return Status.UNREADABLE, 0.0
    if is_missing_code(value) or value in own_codes:
        return Status.MISSING, 0.0
    if _LOWEST_NOISE <= value < 0:
        return Status.NOISE, 0.0
    if not 0 <= value < _LOWEST_BUREAU_CODE or value in UNKNOWN_CODES:
        return Status.CODE, 0.0
    return status, abs(value)


def is_number(cell: str) -> bool:
    return _number(cell)[1] is not None


def typed_unit(cell: str) -> SnowUnit | None:
    """As in 23cm."""
    parts = _THEN_A_UNIT.fullmatch(half_width(cell))
    return SNOW_UNIT.find(parts[2]) if parts else None


def code_key(cell: str) -> float | str:
    """The same for each spelling of a code: -1, -1.0 and -1,0."""
    value = _number(cell)[1]
    return folded(cell) if value is None else value


def keyed(codes: Iterable[str]) -> dict[float | str, str]:
    return {code_key(code): code for code in codes}


def _number(cell: str) -> tuple[Status, float | None]:
    text = half_width(cell).removeprefix("'")
    if (parts := _THEN_A_UNIT.fullmatch(text)) and SNOW_UNIT.find(parts[2]):
        text = parts[1]
    if either := _GROUP_OF_THREE.fullmatch(text):
        return Status.EITHER_COMMA if either[1] == "," else Status.EITHER_POINT, float(text.replace(",", "."))
    if _DECIMAL_COMMA.fullmatch(text):
        return Status.DECIMAL_COMMA, float(text.replace(",", "."))
    status = Status.DECIMAL_POINT if "." in text else Status.NUMBER
    return status, bare_number(text.replace(",", "") if _GROUPED.fullmatch(text) else text)
