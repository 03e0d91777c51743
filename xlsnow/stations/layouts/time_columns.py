"""Which columns tell the time."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from xlsnow.functions.reading.observations import LIKELY_YEARS
from xlsnow.functions.reading.records.names import TimePart, may_be_time_of_day, measure, time_part
from xlsnow.functions.reading.records.stamps import Form, Stamp, stamp
from xlsnow.stations.table import Header, mostly

_FEWEST_STEPS = 10
_HOUR = re.compile(r"\d{1,4}([:.时点]\d*){0,3}分? ?([ap]m|z|h)?", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Clock:
    """`date` is one column, or year, month and perhaps day, or none. `season` holds a year or a winter."""

    date: tuple[int, ...] = ()
    season: int | None = None

    @property
    def columns(self) -> tuple[int, ...]:
        return self.date if self.season is None else (*self.date, self.season)


def find_clock(header: Header) -> Clock:
    """By name where the cells bear the name out, and otherwise by the cells alone."""
    named: dict[TimePart, int] = {}
    dates, seasons = [], []
    for column, name in enumerate(header.names):
        part = time_part(name)
        stamps = [stamp(cell) for cell in header.cells(column)]
        if part:
            named.setdefault(part, column)
        elif measure(name) or len(header.names) == 1:
            continue
        # A station's number looks like a serial date, so that form needs the name.
        if _are_dates(stamps, is_named=bool(part)):
            dates.append((not part, column))
        elif mostly([_is_season(one, part) for one in stamps]):
            seasons.append((not part, part != "winter", column))
    season = min(seasons)[-1] if seasons else None
    return _chosen(header, named, [column for _, column in sorted(dates)], season)


def _chosen(header: Header, named: dict[TimePart, int], dates: list[int], season: int | None) -> Clock:
    year = named.get("year", None if dates else named.get("winter"))
    if year is not None and "month" in named:
        months = (year, named["month"])
        day = named.get("day", None if dates else named.get("date"))
        # In monthly rows a day or a date is that of the maximum, and a snowless month has none.
        if _run_on(header, months):
            return Clock(months, year)
        if day is not None and day not in dates:
            return Clock((*months, day), year)
        if not dates:
            return _by_values(header, year) or Clock(months, year)
    if dates:
        return Clock((dates[0],), season)
    return _by_values(header, season) or Clock(season=season)


def _are_dates(stamps: list[Stamp], *, is_named: bool) -> bool:
    """A station's number looks like a serial date or a month, so those need the name, or must vary."""
    months = [one for one in stamps if one[0] == Form.MONTH and one[1] in LIKELY_YEARS]
    if months and mostly([one in months or (one[0] == Form.WINTER and one[2] > 0) for one in stamps]):
        return is_named or 2 * len(set(months)) > len(months) > 2
    return mostly([form > Form.SERIAL or (form == Form.SERIAL and is_named) for form, *_ in stamps])


def _by_values(header: Header, year: int | None) -> Clock | None:
    """Columns beside the years, whatever their names, if they alone run on by days or by months."""
    if year is None:
        return None
    for offsets in (((1, 2), (2, 1), (-1, -2), (-2, -1)), ((1,), (-1,))):
        trials = [(year, *(year + offset for offset in each)) for each in offsets]
        found = [columns for columns in trials if _run_on(header, columns)]
        if len(found) == 1:
            return Clock(found[0], year)
    return None


def _run_on(header: Header, columns: Sequence[int]) -> bool:
    """Whether, as year, month and perhaps day, most of the sample's rows are next to the row before."""
    if not all(0 <= column < len(header.names) and not measure(header.names[column]) for column in columns):
        return False
    times, parts = [], [0] * len(columns)
    for row in header.sample:
        cells = [row[column] if column < len(row) else "" for column in columns]
        parts = [stamp(cell)[1] if cell else before for cell, before in zip(cells, parts, strict=True)]
        year, month, day = (*parts, 1)[:3]
        if 1 <= month <= 12 and 1 <= day <= 31:
            times.append(31 * (12 * year + month) + day if len(parts) > 2 else 12 * year + month)
    steps = [abs(after - before) == 1 for before, after in pairwise(times)]
    return len(steps) >= _FEWEST_STEPS and len(times) > 0.8 * len(header.sample) and mostly(steps)


def hour_columns(header: Header, clock: Clock) -> tuple[int, ...]:
    """Those beside the date that tell the time of day."""
    return tuple(
        column
        for column, name in enumerate(header.names)
        if column not in clock.columns
        and may_be_time_of_day(name)
        and mostly([bool(_HOUR.fullmatch(cell)) for cell in header.cells(column)])
    )


def _is_season(one: Stamp, part: TimePart | None) -> bool:
    form, year, *_ = one
    if form == Form.NUMBER:
        return part in ("year", "winter") or year in LIKELY_YEARS
    return form == Form.WINTER
