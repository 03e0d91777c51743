"""Whether the rows are days or winters, and which."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from xlsnow.core.extremes.winters import FIRST_MONTH
from xlsnow.core.text import Doubt, Text
from xlsnow.functions.reading.records.stamps import Form
from xlsnow.stations.layouts.rows import Rows
from xlsnow.stations.layouts.time_columns import Clock
from xlsnow.stations.record import StationError
from xlsnow.stations.table import Mask, at_line
from xlsnow.stations.time.days import Days, Stamps, century_note, to_days, with_century

Winters = NDArray[np.int64]

MOST_UNDATED_VALUES = 300
# Rows are annual or monthly if there is about one to a period: a few repeats must not hide that.
_ROWS_TO_A_PERIOD = 1.5

_MONTHLY = Text(
    "数据是逐月的，无法判断各冬季是否观测完整；请提供逐日数据，或每个冬季（7 月至次年 6 月）一行的最大值",
    "the rows are monthly, which does not tell whether a winter was fully observed; give daily values, "
    "or one maximum for each winter (July to June)",
)
_PLAIN_YEARS = Doubt(
    "文件只给出年份，已用作冬季的名称；B.3 要求按 7 月至次年 6 月取最大值，请核对",
    "the file gives plain years, kept as the winters' names; check that its maxima are from July to June, "
    "as B.3 wants",
)
_UNDATED = Doubt(
    "文件没有日期或年份，每个值按一个冬季的最大值计",
    "with no dates or years, each value is one winter's maximum",
)
_TOO_MANY_UNDATED = Text(
    "没有找到日期列，而数值多于 {n} 个，不像是年最大值；请加一列“日期”",
    'no dates were found, and over {n} values are too many for annual maxima; add a column named "date"',
    n=MOST_UNDATED_VALUES,
)


class Timeline(NamedTuple):
    """The days or the winters of the usable rows, or neither.

    `groups` has a number for every row, usable or not, that the rows of one winter share.
    """

    days: Days | None
    winters: Winters | None
    groups: NDArray[np.int64]


def timeline(rows: Rows, clock: Clock, usable: Mask, order: str | None, notes: list[Text]) -> Timeline:
    if not clock.columns:
        if usable.sum() > MOST_UNDATED_VALUES:
            raise StationError(_TOO_MANY_UNDATED)
        notes.append(_UNDATED)
        return Timeline(None, None, rows.lines)
    if clock.season is not None:
        seasons = rows.stamps[clock.season]
        if not clock.date or _one_to_each(len(seasons), seasons[:, 1]):
            winters = _named_winters(seasons, rows.lines, usable, notes)
            return Timeline(None, _unrepeated(winters, rows.lines[usable]), rows.lines)
    all_days = to_days(_date_stamps(rows, clock), rows.lines, usable, order, notes)
    days, distinct = all_days[usable], np.unique(all_days[~np.isnat(all_days)])
    if _one_to_each(len(distinct), _winters_of(distinct)):
        return Timeline(None, _unrepeated(_dated_winters(days, notes), rows.lines[usable]), rows.lines)
    if _one_to_each(len(distinct), distinct.astype("datetime64[M]")):
        raise StationError(_MONTHLY)
    if not _one_to_each(len(days), days):
        notes.append(
            Text(
                "多数日期有不止一行，每天取最大值",
                "most dates have several rows, of which each day's largest is taken",
            )
        )
    return Timeline(days, None, _winters_of(all_days))


def _one_to_each(count: int, periods: Days | Stamps | Winters) -> bool:
    return count <= _ROWS_TO_A_PERIOD * len(np.unique(periods))


def _date_stamps(rows: Rows, clock: Clock) -> Stamps:
    parts = [rows.stamps[column] for column in clock.date]
    if len(parts) == 1:
        return parts[0]
    whole = np.all([part[:, 0] == Form.NUMBER for part in parts], axis=0)
    form = Form.YMD if parts[0][:, 1].max() >= 100 else Form.SHORT_YMD
    return np.column_stack([(whole * form).astype(np.int16), *(part[:, 1] for part in parts)])


def _winters_of(days: Days) -> Winters:
    return (days.astype("datetime64[M]").astype(np.int64) + 1 - FIRST_MONTH) // 12 + 1970


def _named_winters(stamps: Stamps, lines: NDArray[np.int64], usable: Mask, notes: list[Text]) -> Winters:
    forms, years = stamps[:, 0], stamps[usable, 1].astype(np.int64)
    if (forms == Form.MONTH).any():
        raise at_line(int(lines[(forms == Form.MONTH).argmax()]), _MONTHLY)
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
    labels = {day[-5:] for day in np.datetime_as_string(days)} in ({"01-01"}, {"12-31"})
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
                "{winter} 年在第 {first} 行已出现；每个冬季只留一行。逐月数据不能用，逐日数据应有完整日期",
                "{winter} is already on line {first}; keep one maximum to a winter, since monthly rows "
                "cannot be used and daily ones need whole dates",
                winter=winter,
                first=first_lines[winter],
            )
            raise at_line(line, problem)
        first_lines[winter] = line
    return winters
