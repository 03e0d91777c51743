"""Which columns tell the time."""

import re
from dataclasses import dataclass

from xlsnow.functions.reading.observations import LIKELY_YEARS
from xlsnow.functions.reading.records.names import TimePart, may_be_time_of_day, measure, time_part
from xlsnow.functions.reading.records.stamps import Form, Stamp, stamp
from xlsnow.stations.table import Header

_HOUR = re.compile(r"\d{1,4}([:.时点]\d*){0,3}分? ?([ap]m|z|h)?", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Clock:
    """`date` is one column, or year, month and day, or none. `season` holds a year or a winter."""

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
        if _mostly([form > Form.SERIAL or (form == Form.SERIAL and bool(part)) for form, *_ in stamps]):
            dates.append((not part, column))
        elif _mostly([_is_season(one, part) for one in stamps]):
            seasons.append((not part, part != "winter", column))
    season = min(seasons)[-1] if seasons else None
    if "year" in named and "month" in named:
        day = named.get("day", None if dates else named.get("date"))
        if day is not None and day not in (column for _, column in dates):
            return Clock((named["year"], named["month"], day), named["year"])
    if dates:
        return Clock((min(dates)[-1],), season)
    return Clock(season=season)


def hour_columns(header: Header, clock: Clock) -> tuple[int, ...]:
    """Those beside the date that tell the time of day."""
    return tuple(
        column
        for column, name in enumerate(header.names)
        if column not in clock.columns
        and may_be_time_of_day(name)
        and _mostly([bool(_HOUR.fullmatch(cell)) for cell in header.cells(column)])
    )


def _is_season(one: Stamp, part: TimePart | None) -> bool:
    form, year, *_ = one
    if form == Form.NUMBER:
        return part in ("year", "winter") or year in LIKELY_YEARS
    return form == Form.WINTER or (form == Form.MONTH and part is not None)


def _mostly(facts: list[bool]) -> bool:
    return 2 * sum(facts) > len(facts)
