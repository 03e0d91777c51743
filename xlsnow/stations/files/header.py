"""Finding the header among titles, prose and empty rows."""

import re
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from statistics import mode
from typing import NamedTuple

from xlsnow.core.text import Text
from xlsnow.functions.reading.records.lines import COMMENT_MARK, Row
from xlsnow.functions.reading.records.names import measure, time_part
from xlsnow.functions.reading.records.stamps import Form, stamp
from xlsnow.stations.layouts.time_columns import find_clock
from xlsnow.stations.snow.amounts import Status, amount, is_number
from xlsnow.stations.table import Header

ROWS_SEARCHED = 1000
_MOST_HEADER_ROWS = 4
_MOST_CANDIDATES = 30
SAMPLE_ROWS = 30

NO_TABLE = Text(
    "前 {n} 行中没有找到数据表；应有一行表头（如“日期, 积雪深度(cm)”），其下每天或每个冬季一行",
    'no table was found in the first {n} lines; it needs a header such as "date, snow depth (cm)", '
    "and under it a row for each day or each winter",
    n=ROWS_SEARCHED,
)


class Merit(NamedTuple):
    """How much a row looks like the header, the weightiest sign first."""

    tells_time: bool
    names_time: bool
    names_snow: bool
    spans_the_data: bool
    names: int


def find_header(rows: Sequence[Row]) -> tuple[Merit, Header] | None:
    return max(_candidates(rows), key=lambda candidate: candidate[0], default=None)


def _candidates(rows: Sequence[Row]) -> Iterator[tuple[Merit, Header]]:
    filled = [index for index, row in enumerate(rows) if any(row)]
    data = {index: rows[index] for index in filled if _is_data(rows[index])}
    if not data:
        return
    found = 0
    for place, index in enumerate(filled):
        nearby = filled[place : place + _MOST_HEADER_ROWS + 1]
        first = next((later for later in nearby if later in data), index)
        if first > index and (found := found + 1) <= _MOST_CANDIDATES:
            sample = [row for later, row in data.items() if later > index][:SAMPLE_ROWS]
            lower = [later for later in nearby if index < later < first and _continues(rows[later])]
            end = max([index, *lower]) + 1
            merit = _merit(Header(rows[index], (), sample, end))
            yield merit, Header(_joined([rows[part] for part in (index, *lower)]), rows[:index], sample, end)
    width = mode(len(row) for row in data.values())
    start = next(index for index, row in data.items() if len(row) == width)
    sample = [row for index, row in data.items() if index >= start][:SAMPLE_ROWS]
    nameless = Header([""] * width, rows[:start], sample, start)
    yield _merit(nameless), nameless


def _is_data(row: Row) -> bool:
    if re.match(COMMENT_MARK, row[0]) or any(time_part(cell) for cell in row if not cell[:1].isdigit()):
        return False
    return any(is_number(cell) or stamp(cell)[0] != Form.NONE for cell in row if cell)


def _continues(row: Row) -> bool:
    """Units or a second language under the names, as against a comment or a first value such as T."""
    return not re.match(COMMENT_MARK, row[0]) and (
        len(row) > 1 or (amount(row[0])[0] == Status.UNREADABLE and not row[0][0].isdigit())
    )


def _joined(rows: Sequence[Row]) -> Row:
    columns = zip_longest(*rows, fillvalue="")
    return [" ".join(" ".join(part for part in parts if part.strip("-=")).split()) for parts in columns]


def _merit(header: Header) -> Merit:
    names, times = header.names, find_clock(header).columns
    used = [column for column in range(max(map(len, header.sample))) if header.cells(column)]
    spans = used[-1] < len(names) and (not any(names) or all(names[column] for column in used[1:]))
    return Merit(
        tells_time=bool(times) and len(names) > 1,
        names_time=any(time_part(names[column]) for column in times),
        names_snow=any(measure(name) for name in names),
        spans_the_data=spans,
        names=sum(bool(names[column]) for column in used if column < len(names)),
    )
