"""One cell that tells the snow: a number, a trace, a gap or something else."""

import re
from enum import IntEnum

from xlsnow.functions.reading.observations import MISSING_CODES, MISSING_MARKS, TRACE_CODES, TRACE_MARKS
from xlsnow.functions.reading.typed_text import bare_number, folded, half_width


class Status(IntEnum):
    NUMBER = 0
    TRACE = 1
    DECIMAL_POINT = 2  # 12.5
    DECIMAL_COMMA = 3  # 12,5
    EITHER_POINT = 4  # 1.250
    EITHER_COMMA = 5  # 1,250
    UNREADABLE = 6
    CODE = 7
    MISSING = 8  # those before it are cells that hold something
    WRONG = 9
    SUSPECT = 10


_GAPS = MISSING_MARKS | {"", "/", "m", "na", "n/a", "#n/a", "nan", "null", "none", "missing", "缺", "缺失"}
_GROUP_OF_THREE = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_DECIMAL_COMMA = re.compile(r"[-+]?\d+,\d+")
_GROUPED = re.compile(r"-?[1-9]\d{0,2}(,\d{3})+\.\d+")
_CODE_LIKE = {999.9, 999.99, 8888, 9998, 9999, 9999.9, 9999.99}
_LOWEST_BUREAU_CODE = 30_000


def amount(cell: str, own_codes: frozenset[float] = frozenset()) -> tuple[Status, float]:
    """`own_codes` mean a gap in this file's format. A comma that may be a decimal one is read as one."""
    if (mark := folded(cell)) in _GAPS:
        return Status.MISSING, 0.0
    status, value = _number(half_width(cell).removeprefix("'"))
    if mark in TRACE_MARKS or mark == "trace" or value in TRACE_CODES:
        return Status.TRACE, 0.0
    if value is None:
        return Status.UNREADABLE, 0.0
    if value in MISSING_CODES or value in own_codes:
        return Status.MISSING, 0.0
    if not 0 <= value < _LOWEST_BUREAU_CODE or value in _CODE_LIKE:
        return Status.CODE, 0.0
    return status, abs(value)


def is_number(cell: str) -> bool:
    return _number(half_width(cell).removeprefix("'"))[1] is not None


def _number(text: str) -> tuple[Status, float | None]:
    if either := _GROUP_OF_THREE.fullmatch(text):
        return Status.EITHER_COMMA if either[1] == "," else Status.EITHER_POINT, float(text.replace(",", "."))
    if _DECIMAL_COMMA.fullmatch(text):
        return Status.DECIMAL_COMMA, float(text.replace(",", "."))
    status = Status.DECIMAL_POINT if "." in text else Status.NUMBER
    return status, bare_number(text.replace(",", "") if _GROUPED.fullmatch(text) else text)
