"""A table folded into halves, or more lengths, that stand side by side under the same names."""

from collections.abc import Iterable, Iterator

from xlsnow.functions.reading.records.heading import heading_of
from xlsnow.functions.reading.records.lines import MISALIGNED, Line, Page, Row, refused
from xlsnow.functions.reading.records.names import time_part, time_words
from xlsnow.functions.reading.typed_text import folded


def folds(rows: Iterable[Row]) -> range | None:
    """The column at which each length starts. Those before the first belong to all."""
    for row in rows:
        # Under months that run across, 深度 and 日期 repeat without being a fold.
        if (starts := _starts(row)) or ((heading := heading_of(row)) and "month" in heading.parts):
            return starts
    return None


def unfolded(page: Page, starts: range) -> Page:
    """Each length under the one before, with its own titles and header."""
    for line, row in page.lines:
        is_ragged = page.is_spaced and (len(row) - starts.start) % starts.step
        if (
            "".join(row)[:1].isdigit()
            and len(row) > 1
            and (is_ragged or any(row[starts[-1] + starts.step :]))
        ):
            raise refused(line, MISALIGNED)
    return page._replace(lines=list(_lengths(page, starts)))


def _lengths(page: Page, starts: range) -> Iterator[Line]:
    for start in starts:
        for line, row in page.lines:
            is_prose = page.is_spaced and not any(cell[:1].isdigit() or time_part(cell) for cell in row[:1])
            if is_prose and start == starts.start:
                yield line, row
            elif not is_prose and (start == starts.start or any(row[start : start + starts.step])):
                yield line, [*row[: starts.start], *row[start : start + starts.step]]


def _starts(row: Row) -> range | None:
    if len(row) < 4 or len(set(row)) == len(row):
        return None
    names = list(map(folded, row))
    time = next((at for at, name in enumerate(row) if time_words(name) and not name[0].isdigit()), None)
    if time is None or names[time] not in names[time + 1 :]:
        return None
    width = names.index(names[time], time + 1) - time
    end = max(at for at, name in enumerate(names) if name) + 1
    names += [""] * width
    for first in range(max(time - width + 1, 0), time + 1):
        starts = range(first, end, width)
        if width > 1 and len({tuple(names[start : start + width]) for start in starts}) == 1:
            return starts
    return None
