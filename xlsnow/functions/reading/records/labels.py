"""The part of a time that heads a row or a column of a wide table: 1993, 1月, 15日, 11-01."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from xlsnow.core.text import Text, quote
from xlsnow.functions.reading.observations import LIKELY_YEARS
from xlsnow.functions.reading.records.names import plain
from xlsnow.functions.reading.records.stamps import MONTH_NAME, Form, stamp

_MONTH = rf"(?:\d\d?|十?[一二三四五六七八九十]) ?月份?|(?<![a-z]){MONTH_NAME}(?![a-z])"
_MONTH_THEN_DAY = re.compile(rf"(?P<month>{_MONTH}|\d\d?(?=[-/ ]|\d\d$))[-/ ]*(?P<day>\d\d?) ?[日号]?")
_DAY_THEN_MONTH = re.compile(rf"(?P<day>\d\d?)[-/ ]*(?P<month>{MONTH_NAME})")
_YEAR_THEN_MONTH = re.compile(rf"(?P<year>\d{{4}}) ?年? (?P<month>{_MONTH}|\d\d?)")
_AMONG_WORDS = re.compile(rf"(\D*?)({_MONTH}|\d\d?日|\d{{4}}(?:[-/~]\d+)?(?:年度?)?)(\D*)")


class Time(NamedTuple):
    """0 for each part that is not told. A winter is named by its first year."""

    year: int = 0
    winter: int = 0
    month: int = 0
    day: int = 0

    @property
    def parts(self) -> frozenset[str]:
        return frozenset(name for name, value in zip(self._fields, self, strict=True) if value)

    def over(self, other: "Time") -> "Time":
        """With the other's parts where it has none."""
        return Time(*(own or others for own, others in zip(self, other, strict=True)))


@lru_cache(maxsize=4096)
def label(cell: str, *, prefers_month: bool = False) -> Time | None:
    """A bare 1 to 31 tells nothing by itself. `prefers_month` settles 2011-12."""
    form, first, second, third = stamp(cell)
    if form == Form.NUMBER and first in LIKELY_YEARS:
        return Time(year=first)
    if form == Form.NUMBER and not cell[-1].isdigit():
        is_day = cell.endswith(("日", "号"))
        time = Time(day=first) if is_day else None if cell.endswith(("年", "度")) else Time(month=first)
    elif form == Form.WINTER and not (second and prefers_month):
        time = Time(winter=first)
    elif form in (Form.WINTER, Form.MONTH, Form.YMD, Form.SERIAL):
        time = Time(year=first, month=second, day=third)
    else:
        time = _in_two_parts(plain(cell))
    return time if time and time.parts and time.month <= 12 and time.day <= 31 else None


@lru_cache(maxsize=4096)
def among_words(cell: str, *, prefers_month: bool = False) -> tuple[Time, str] | None:
    """The label, and the words around it: "1月最大雪深" is January's 最大雪深."""
    if time := label(cell, prefers_month=prefers_month):
        return time, ""
    match = _AMONG_WORDS.fullmatch(plain(cell))
    time = label(match[2]) if match else None
    return (time, f"{match[1]}{match[match.re.groups]}".strip(" _-")) if match and time else None


def is_part_of_a_year(name: str) -> bool:
    """As "1月最大雪深" or "春季"."""
    found = among_words(name)
    return bool(found and found[0].parts == {"month"}) or bool(re.search("[春夏秋]季|季度|[上下]半年", name))


def only_part_of_a_year(names: Iterable[str]) -> Text:
    return Text(
        "{all} 只是一年中的一部分，其中未必有一冬的最大值；请把 12～3 月各月的值放在一张表中",
        "{all} is only part of a year, and may miss the winter's maximum; put December to March in one table",
        all=tuple(map(quote, names))[:5],
    )


def _in_two_parts(text: str) -> Time | None:
    for pattern in (_MONTH_THEN_DAY, _DAY_THEN_MONTH, _YEAR_THEN_MONTH):
        if match := pattern.fullmatch(text):
            parts = {name: stamp(part)[1] for name, part in match.groupdict().items()}
            return Time(**parts) if all(parts.values()) else None
    return None
