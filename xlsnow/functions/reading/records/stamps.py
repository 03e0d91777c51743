"""One cell that tells the time: a date, a month, a year or a winter."""

import re
from datetime import date, timedelta
from enum import IntEnum
from typing import TYPE_CHECKING, TypeVar

from xlsnow.cells import SERIAL_ZERO
from xlsnow.core.text import Doubt, Text
from xlsnow.functions.reading.typed_text import half_width

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Years = TypeVar("Years", int, "NDArray[np.int64]")


class Form(IntEnum):
    NONE = 0
    NUMBER = 1  # a year, or the month or day in a column of its own
    WINTER = 2  # 2000-01 and 2011-12 keep their second number, since they may be months
    MONTH = 3
    SERIAL = 4
    YMD = 5
    YEAR_LAST = 6  # 01/02/2003
    SHORT = 7  # 01/02/03
    SHORT_YMD = 8  # 01-Feb-03, 03年2月1日


# The form, then up to three numbers: year, month and day where the form tells which is which.
Stamp = tuple[Form, int, int, int]
NO_STAMP: Stamp = (Form.NONE, 0, 0, 0)

# Where a stamp's year, month and day stand, if its form leaves that open.
ORDERS = {"ymd": [1, 2, 3], "dmy": [3, 2, 1], "mdy": [3, 1, 2]}
ORDER_NAMES = {
    "ymd": Text("年-月-日", "year, month, day"),
    "dmy": Text("日-月-年", "day, month, year"),
    "mdy": Text("月-日-年", "month, day, year"),
}
YEAR_NAMES_WINTER = Doubt(
    "同一年份下的月份由 12 月接到 1 月，已把它当作一个冬季，1 月起算次年；请核对",
    "under one year the months run on from December into January, so that was read as one winter; check it",
)

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
CHINESE_MONTHS = ("一", "二", "三", "四", "五", "六", "七", "八", "九", "十", "十一", "十二")
MONTH_NAME = rf"({'|'.join(_MONTHS)})(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?\.?"
_CLOCK = r"(?:(?:[ t_]+|(?<=日))\d{1,6}(?:[:时][\d:.分秒]*)? ?(?:[ap]m)? ?(?:z|utc|[-+]\d\d:?\d\d)?)?"
_ISO = re.compile(r"\d{4}-\d\d-\d\d")
_THREE_NUMBERS = re.compile(rf"(\d{{1,4}}) ?[-/.年 ] ?(\d\d?) ?[-/.月 ] ?(\d{{1,4}}) ?[日号.]??{_CLOCK}")
_COMPACT = re.compile(rf"(\d{{4}})(\d\d)(\d\d)(?:(?:t?\d\d){{1,3}}|\.0+|{_CLOCK})")
_NUMBER = re.compile(r"(\d{1,4})(?:\.0+)? ?(?:年度?|月份?|日|号)?")
_SERIAL = re.compile(r"([1-7]\d{4})(?:[.,]\d+)?")
_SPAN = re.compile(r"(\d{4}) ?年? ?(?:[-/~〜–—－_至.]+|to) ?(\d{4}|\d\d?) ?(?:年度?)?(?:冬季?)?")
_WINTER = re.compile(r"(\d{4}) ?年?冬季?")
_YEAR_THEN_MONTH = re.compile(r"(\d{4})(?:(0[1-9]|1[0-2])(?:\.0+)?| ?年 ?(\d\d?) ?月份?)")
_MONTH_THEN_YEAR = re.compile(rf"(?:(\d\d?)[-/.](?=\d{{4}})|{MONTH_NAME}[-/ ]*)(\d{{4}}|\d\d)")
_DAY_THEN_NAME = re.compile(rf"(\d\d?)[-/ .]*{MONTH_NAME}[-/ ,]*(\d{{4}}|\d\d){_CLOCK}")
_NAME_THEN_DAY = re.compile(rf"{MONTH_NAME}[-/ ]*(\d\d?)[-/ ,]+(\d{{4}}|\d\d){_CLOCK}")
_NAME_ALONE = re.compile(MONTH_NAME)
_AFTER_THE_DATE = re.compile(r"'?(?:\d{8}|\d{5}(?=[.,])|\d+\D+\d+\D+\d+)(.*)")


def stamp(cell: str) -> Stamp:
    if _ISO.fullmatch(cell):  # the commonest, and so worth a short cut
        return Form.YMD, int(cell[:4]), int(cell[5:7]), int(cell[8:])
    text = cell if cell.isascii() and " " not in cell else " ".join(half_width(cell).split())
    text = text.lower().removeprefix("'")
    if match := _THREE_NUMBERS.fullmatch(text):
        return _three_numbers(match[1], match[2], match[3], year_first="年" in text)
    if match := _COMPACT.fullmatch(text):
        return Form.YMD, int(match[1]), int(match[2]), int(match[3])
    if match := _NUMBER.fullmatch(text):
        return Form.NUMBER, int(match[1]), 0, 0
    if match := _SERIAL.fullmatch(text):
        day = SERIAL_ZERO + timedelta(int(match[1]))
        return Form.SERIAL, day.year, day.month, day.day
    if match := _SPAN.fullmatch(text):
        return _span(int(match[1]), match[2])
    if match := _WINTER.fullmatch(text):
        return Form.WINTER, int(match[1]), 0, 0
    if match := _YEAR_THEN_MONTH.fullmatch(text):
        return Form.MONTH, int(match[1]), int(match[2] or match[3]), 0
    if match := _MONTH_THEN_YEAR.fullmatch(text):
        year = int(match[3]) if len(match[3]) == 4 else with_century(int(match[3]))
        return Form.MONTH, year, int(match[1] or _MONTHS.index(match[2]) + 1), 0
    return _with_month_name(text)


def with_century(year: Years) -> Years:
    """The latest year with those two digits that is not in the future."""
    this_year = date.today().year
    return this_year - (this_year - year) % 100


def century_note() -> Text:
    last = date.today().year
    return Text("两位数年份按 {a}～{b} 年计", "two-digit years are read as {a} to {b}", a=last - 99, b=last)


def time_of_day(cell: str) -> str:
    """What follows the date in its cell, fit only for telling one time from another. Midnight is ""."""
    named = _DAY_THEN_NAME.fullmatch(text := cell.lower()) or _NAME_THEN_DAY.fullmatch(text)
    numeric = _AFTER_THE_DATE.match(text)
    rest = (text[named.end(3) :] if named else numeric[1] if numeric else "").strip(" t_日号")
    return rest.lstrip("0") if rest.strip("0:.") else ""


def _three_numbers(first: str, second: str, third: str, year_first: bool) -> Stamp:
    if len(third) <= 2:
        form = Form.YMD if len(first) > 2 else Form.SHORT_YMD if year_first else Form.SHORT
    elif len(first) <= 2 and len(third) == 4:
        form = Form.YEAR_LAST
    else:
        return NO_STAMP
    return form, int(first), int(second), int(third)


def _span(year: int, end: str) -> Stamp:
    month = int(end) if 1 <= int(end) <= 12 else 0
    if int(end) == (year + 1 if len(end) == 4 else (year + 1) % 100):
        return Form.WINTER, year, month, 0
    return (Form.MONTH, year, month, 0) if month else NO_STAMP


def _with_month_name(text: str) -> Stamp:
    if match := _DAY_THEN_NAME.fullmatch(text):
        day, name, year = match.groups()
    elif match := _NAME_THEN_DAY.fullmatch(text):
        name, day, year = match.groups()
    elif match := _NAME_ALONE.fullmatch(text):
        return Form.NUMBER, _MONTHS.index(match[1]) + 1, 0, 0
    elif text.endswith(("月", "月份")) and text.rstrip("月份") in CHINESE_MONTHS:
        return Form.NUMBER, CHINESE_MONTHS.index(text.rstrip("月份")) + 1, 0, 0
    else:
        return NO_STAMP
    return Form.YMD if len(year) == 4 else Form.SHORT_YMD, int(year), _MONTHS.index(name) + 1, int(day)
