"""The heading of a wide table: the row in which months, days or years run across."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise, zip_longest

from xlsnow.functions.reading.records.labels import Time, among_words, label
from xlsnow.functions.reading.records.lines import Row
from xlsnow.functions.reading.records.names import is_summary, measure, mentions_snow, says_what, time_words
from xlsnow.functions.reading.records.stamps import CHINESE_MONTHS
from xlsnow.functions.reading.typed_text import bare_number, half_width

# Each column's part of the time, and the words beside it.
Across = dict[int, tuple[Time, str]]

_NUMBERED = re.compile(r"(\D*)(\d\d?)(?:\.0+)?(\D*)")
_FEWEST, _FEWEST_DAYS, _FEWEST_BARE_MONTHS = 3, 10, 5


@dataclass(frozen=True, slots=True)
class Heading:
    names: Row
    across: Across

    @property
    def stub(self) -> Row:
        """The names of the columns before those that run across."""
        return self.names[: min(self.across)]

    @property
    def parts(self) -> frozenset[str]:
        return self.across[min(self.across)][0].parts


def first_heading(rows: Iterable[Row]) -> Heading | None:
    return next(filter(None, map(heading_of, rows)), None)


def heading_of(row: Row, before: Heading | None = None) -> Heading | None:
    """Under the same corner as `before`, however few labels go on with its table."""
    if before and before.parts and list(row[: len(before.stub)]) == list(before.stub):
        across = next((each for each in _labelled(row) if Heading(row, each).parts == before.parts), None)
        if across and min(across) == len(before.stub) and not _has_stray_numbers(Heading(row, across)):
            return Heading(row, across)
    if len(row) < _FEWEST:
        return None
    runs = [across for across in (*_labelled(row), *_numbered(row, before)) if _runs_on(across)]
    found = Heading(row, max(runs, key=len)) if runs else None
    return found if found and not _has_stray_numbers(found) and not _is_beside_the_snow(found) else None


def stacked(upper: Row, lower: Row, first: int) -> Row:
    """Two rows as one. From column `first` on, an upper cell also spans the blanks after it."""
    cells = [*upper, *[""] * (len(lower) - len(upper))]
    spanning = list(cells)
    for column in range(first + 1, len(cells)):
        spanning[column] = cells[column] or spanning[column - 1]
    return [
        f"{spans} {below}".strip() if below and below != above else above
        for above, spans, below in zip_longest(cells, spanning, lower, fillvalue="")
    ]


def plain_heading(row: Row) -> Heading | None:
    """Of a table in which nothing runs across: the time, and after it the snow."""
    first = next((at for at, name in enumerate(row) if time_words(name)), len(row))
    after = [at for at in range(first + 1, len(row)) if row[at] and not time_words(row[at])]
    snow = [at for at in after if mentions_snow(row[at])] or after[: len(after) == 1]
    is_names = snow and all(bare_number(cell) is None for cell in row)
    return Heading(row, {at: (Time(), row[at]) for at in snow}) if is_names else None


def has_dates_in_pieces(rows: Sequence[Row]) -> bool:
    """As 1月5日 or 199101 beside the rest of the date, or months whose year is in a title."""
    headings = ((at, heading) for at, row in enumerate(rows[:-2]) if (heading := plain_heading(row)))
    at, heading = next(headings, (0, None))
    if not heading:
        return False
    named = {part for name in heading.names for part in time_words(name)}
    times = [time for row in rows[at + 1 : at + 3] for time in map(label, row[: len(heading.stub)]) if time]
    kinds, years = {time.parts for time in times}, [time.year or time.winter for time in times]
    if named in ({"month"}, {"month", "day"}) and not any(years):
        return True
    # Excel adds the year of typing to 1月5日. Dates of maxima are in a new year on each row.
    is_typed = len(years) == 4 and years[:2] == years[2:] and abs(years[0] - years[1]) > 1 and all(years)
    is_daily = {"month", "day"} in kinds or ({"year", "month"} in kinds and "day" in named)
    return (is_daily and len(set(years) - {0}) < 2) or (is_typed and not times[0].month and times[1].day > 0)


def _labelled(row: Row) -> Iterable[Across]:
    """Of each kind."""
    has_months = any((time := label(cell)) and time.parts == {"year", "month"} for cell in row if cell)
    kinds: dict[frozenset[str], Across] = defaultdict(dict)
    for column, cell in enumerate(row):
        if cell and (found := among_words(cell, prefers_month=has_months)):
            kinds[found[0].parts][column] = found
    dates = kinds.get(frozenset(("year", "month", "day")), {})
    if len(dates) > 1 and all(time.day == 1 for time, _ in dates.values()):
        # Excel turns a typed 1991年1月 into its first day.
        return [{at: (time._replace(day=0), words) for at, (time, words) in dates.items()}]
    return kinds.values()


def _numbered(row: Row, before: Heading | None) -> Iterator[Across]:
    """1 to 12 or 1 to 31, alone or as M1 and D1; or a winter's months, as 11, 12, 1, 2 or 1, 2, 3, 12."""
    series: dict[str, dict[int, int]] = defaultdict(dict)
    for column, cell in enumerate(row):
        if cell in CHINESE_MONTHS:
            series[""][column] = CHINESE_MONTHS.index(cell) + 1
        elif match := _NUMBERED.fullmatch(half_width(cell)):
            series[f"{match[1]} {match[3]}".strip(" _-")][column] = int(match[2])
    is_data = any(label(cell) for cell in row[:2] if cell) or is_summary("".join(row[:1]))
    for words, numbers in series.items():
        values = list(numbers.values())
        goes_on = before and before.parts == {"day"} and list(row[: min(numbers)]) == list(before.stub)
        is_days = values == list(range(values[0], values[-1] + 1)) and 12 < values[-1] <= 31
        is_months = all(after == month % 12 + 1 for month, after in pairwise(values)) and 12 in values
        is_months &= (
            max(values) == 12 and 1 in values and len(values) >= (12 if is_data else _FEWEST_BARE_MONTHS)
        )
        if {12, 1, 2} < set(values) <= set(range(1, 13)) and any(map(time_words, row[: min(numbers)])):
            is_months = len(set(values)) == len(values)
        if (is_days and (values[0] == 1 or goes_on)) or is_months:
            kept = words if says_what(words) or "(" in words else ""
            yield {at: (Time(month=n) if is_months else Time(day=n), kept) for at, n in numbers.items()}


def _runs_on(across: Across) -> bool:
    """Most labels follow the one before, or all go backwards so."""
    times = [time for time, _ in across.values()]
    is_daily = bool(times[0].day)
    counts = [
        (12 * time.year + time.month) * (31 if is_daily else 1) + time.day
        if time.month or is_daily
        else time.year + time.winter
        for time in times
    ]
    steps = [after - before for before, after in pairwise(counts) if after != before]
    forwards = steps.count(1) + steps.count(-11) * (times[0].parts == {"month"})
    is_long = len(steps) + 1 >= (_FEWEST_DAYS if is_daily else _FEWEST)
    return is_long and 3 * max(forwards, steps.count(-1)) >= 2 * len(steps)


def _has_stray_numbers(heading: Heading) -> bool:
    """Then it is a row of data. The corner may hold the table's year."""
    return any(
        bare_number(name) is not None and not (column < len(heading.stub) and label(name))
        for column, name in enumerate(heading.names)
        if column not in heading.across
    )


def _is_beside_the_snow(heading: Heading) -> bool:
    """As the temperatures of three months, or NOAA's WT01 to WT12, in a table with a column of snow."""
    has_snow = any(measure(name) for column, name in enumerate(heading.names) if column not in heading.across)
    labels = [heading.names[column] for column in heading.across]
    return has_snow and not any(label(name) or name.isdigit() or mentions_snow(name) for name in labels)
