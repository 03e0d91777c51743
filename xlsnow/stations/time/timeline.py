"""Whether the rows are days, months or winters, and which."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from xlsnow.core.extremes.maxima import FEWEST_WINTERS
from xlsnow.core.extremes.winters import FIRST_MONTH
from xlsnow.core.text import Doubt, Text
from xlsnow.functions.reading.records.lines import where
from xlsnow.functions.reading.records.stamps import Form, century_note, with_century
from xlsnow.stations.layouts.rows import Rows
from xlsnow.stations.layouts.time_columns import Clock
from xlsnow.stations.table import Mask, at_line
from xlsnow.stations.time.days import Days, Stamps, to_days
from xlsnow.stations.time.parts import joined

Winters = NDArray[np.int64]

# Rows are annual or monthly if there is about one to a period: a few repeats must not hide that.
_ROWS_TO_A_PERIOD = 1.5

_PLAIN_YEARS = Doubt(
    "文件只给出年份，已用作冬季的名称；B.3 要求按 7 月至次年 6 月取最大值，请核对",
    "the file gives plain years, kept as the winters' names; check that its maxima are from July to June, "
    "as B.3 wants",
)
_SAME_DAY = Doubt(
    "各年的日期都是同一天；若是当天的观测值，而不是一冬的最大值，结果会偏小",
    "the date is the same in every year; if the values are that day's and no maxima, the result is too low",
)
_UNDATED = Doubt(
    "文件没有日期或年份，每个值按一个冬季的最大值计",
    "with no dates or years, each value is one winter's maximum",
)


class Timeline(NamedTuple):
    """The days, the months or the winters of the usable rows, or none of them.

    `groups` has a number for every row, usable or not, that the rows of one winter share.
    """

    groups: NDArray[np.int64]
    days: Days | None = None
    months: Days | None = None
    winters: Winters | None = None


def timeline(rows: Rows, clock: Clock, usable: Mask, order: str | None, notes: list[Text]) -> Timeline:
    if not clock.columns:
        notes.append(_UNDATED)
        return Timeline(rows.lines)
    parts = [rows.stamps[column] for column in clock.date]
    is_one_month = bool(parts) and _is_one_month(parts)
    if (
        clock.season is not None
        and not is_one_month
        and (not parts or _name_one_each(rows.stamps[clock.season]))
    ):
        winters = _named_winters(rows.stamps[clock.season], rows.lines, usable, notes)
        return Timeline(rows.lines, winters=_unrepeated(winters, rows.lines[usable]))
    stamps = joined(parts, rows.lines, notes) if len(parts) > 1 else parts[0]
    if are_months := _are_months(stamps):
        stamps = np.column_stack([np.full_like(stamps[:, 0], Form.YMD), stamps[:, 1:3], stamps[:, 3] + 1])
    all_days = to_days(stamps, rows.lines, usable, order, notes)
    days, distinct = all_days[usable], pd.unique(all_days[~np.isnat(all_days)])
    if is_one_month:
        return Timeline(_winters_of(all_days), months=days)
    if _one_to_each(len(distinct), _winters_of(distinct)):
        return Timeline(rows.lines, winters=_unrepeated(_dated_winters(days, notes), rows.lines[usable]))
    if are_months or _one_to_each(len(distinct), distinct.astype("datetime64[M]")):
        return Timeline(_winters_of(all_days), months=days)
    if not _one_to_each(len(days), days):
        notes.append(
            Text(
                "多数日期有不止一行，每天取最大值",
                "most dates have several rows, of which each day's largest is taken",
            )
        )
    return Timeline(_winters_of(all_days), days=days)


def _one_to_each(count: int, periods: Days | Stamps | Winters) -> bool:
    return count <= _ROWS_TO_A_PERIOD * len(pd.unique(periods))


def _name_one_each(seasons: Stamps) -> bool:
    """A year that comes twice is that of a date: one maximum in its January, the next in its December."""
    years = seasons[:, 1]
    if (seasons[:, 0] == Form.WINTER).all():
        return _one_to_each(len(years), years)
    return len(np.unique(years)) == len(years)


def _is_one_month(parts: list[Stamps]) -> bool:
    """Each January, say, with no day: a piece of a monthly record, and not the months of annual maxima."""
    if len(parts) == 2:
        months = parts[1][:, 1]
    elif len(parts) == 1 and _are_months(parts[0]):
        months = parts[0][:, 2]
    else:
        return False
    return len(months) >= FEWEST_WINTERS and len(np.unique(months)) == 1


def _are_months(stamps: Stamps) -> bool:
    """Among months, 2011-12 is one too."""
    forms = stamps[:, 0]
    return bool(((forms == Form.MONTH) | ((forms == Form.WINTER) & (stamps[:, 2] > 0))).all())


def _winters_of(days: Days) -> Winters:
    return (days.astype("datetime64[M]").astype(np.int64) + 1 - FIRST_MONTH) // 12 + 1970


def _named_winters(stamps: Stamps, lines: NDArray[np.int64], usable: Mask, notes: list[Text]) -> Winters:
    forms, years = stamps[:, 0], stamps[usable, 1].astype(np.int64)
    for row in np.flatnonzero(usable & (forms != Form.NUMBER) & (forms != Form.WINTER))[:1]:
        problem = Text(
            "应为年份或冬季，如 2001 或 2000-2001", "a year or winter is wanted, as 2001 or 2000-2001"
        )
        raise at_line(int(lines[row]), problem)
    if (forms == Form.NUMBER).any():
        notes.append(_PLAIN_YEARS)
    if years.max() < 100:
        notes.append(century_note())
        return with_century(years)
    return years


def _dated_winters(days: Days, notes: list[Text]) -> Winters:
    """Dates of maxima name their winters, unless they merely stand for calendar years."""
    winters, years = _winters_of(days), days.astype("datetime64[Y]").astype(np.int64) + 1970
    within = {day[-5:] for day in np.datetime_as_string(days)}
    labels = within in ({"01-01"}, {"12-31"})
    notes += [_SAME_DAY] * (len(within) == 1 < len(days) and not labels)
    if labels or len(np.unique(winters)) < len(np.unique(years)) == len(days):
        notes.append(_PLAIN_YEARS)
        return years
    notes.append(
        Text(
            "每个冬季一个日期，按年最大值计", "with one date to a winter, the rows are read as annual maxima"
        )
    )
    return winters


def _unrepeated(winters: Winters, lines: NDArray[np.int64]) -> Winters:
    first_lines: dict[int, int] = {}
    for winter, line in zip(map(int, winters), map(int, lines), strict=True):
        if winter in first_lines:
            problem = Text(
                "{winter} 年在{first}已出现；每个冬季只留一行，逐日或逐月的数据应有“月”“日”列或完整日期",
                "{winter} is already on {first}; keep one maximum to a winter, or give the rows their months "
                "and days",
                winter=winter,
                first=where(first_lines[winter]),
            )
            raise at_line(line, problem)
        first_lines[winter] = line
    return winters
