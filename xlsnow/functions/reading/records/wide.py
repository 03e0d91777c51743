"""A wide table, reshaped into times and values.

Each cell's time is put together from its column's label, its row's stub and the title above. So one walk
reads year by month, day by month, a month to a row, winter by day and years across, in any number of blocks.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from xlsnow.core.text import Text, quote
from xlsnow.functions.reading.records.block import Block, is_like_data
from xlsnow.functions.reading.records.heading import (
    Heading,
    first_heading,
    heading_of,
    plain_heading,
    stacked,
)
from xlsnow.functions.reading.records.labels import Time, label, only_part_of_a_year
from xlsnow.functions.reading.records.lines import Page, Row, refused, where
from xlsnow.functions.reading.records.names import (
    is_average,
    is_maximum,
    is_other_quantity,
    is_station,
    is_summary,
    mentions_snow,
    time_words,
)
from xlsnow.functions.reading.records.titles import means_noted, months_of, stations_of, subject_of, year_of
from xlsnow.functions.reading.typed_text import bare_number, folded

NO_HEADING = Text(
    "认不出表头；表头应写明各列是哪一月、日或年，如“年份、1月、2月…”",
    'the heading is unknown; it must name the month, day or year of each column, as "year, Jan, Feb"',
)


class Slot(NamedTuple):
    """`stations` are pairs of a column's name and its cell. `time` is a day, a month, a year or a winter."""

    stations: tuple[tuple[str, str], ...]
    time: str


@dataclass(slots=True)
class Reshaped:
    """`values` has for each quantity, by its name if it has one, each slot's line and cell.

    `titles` are the lines above the table, and `remarks` the later ones that are not data.
    `stations` are those that the latest titles name.
    """

    values: dict[str, dict[Slot, tuple[int, str]]] = field(default_factory=dict)
    titles: list[str] = field(default_factory=list)
    remarks: list[tuple[int, str]] = field(default_factory=list)
    notes: dict[Text, None] = field(default_factory=dict)
    stations: dict[str, str] = field(default_factory=dict)

    def add(self, name: str, slot: Slot, line: int, cell: str) -> None:
        slots = self.values.setdefault(name, {})
        first, known = slots.get(slot, (line, ""))
        if not known:
            slots[slot] = line, cell
        elif cell and folded(cell) != folded(known) and first == line:
            problem = Text(
                "{time} 有不止一列；每个时间只留一列，分旬的请先取各月的最大值",
                "{time} has several columns; keep one to a time, with the largest of a month's parts",
                time=slot.time,
            )
            raise refused(line, problem)
        elif cell and folded(cell) != folded(known):
            problem = Text(
                "{time} 在{first}已有另一个值；请核对各表的年份，每个时间只留一个值。"
                "若是多个台站，请分到不同的工作表，或加一列“站号”",
                "{time} has another value on {first}; check each table's year, and keep one value to a time. "
                'If there are several stations, give each a sheet, or add a column named "station"',
                time=slot.time,
                first=where(first),
            )
            raise refused(line, problem)

    def pass_over(self, line: int, text: str) -> None:
        if self.values:
            self.remarks.append((line, text))
        else:
            self.titles.append(text)


def reshaped(pages: Sequence[Page]) -> Reshaped:
    table, is_wide = Reshaped(), first_heading(row for _, row in pages[0].lines) is not None
    subject: tuple[str, ...] | None = None
    for page in pages:
        subject = _walk(page, table, subject, is_wide=is_wide)
    _require_rivals(table)
    if means := means_noted([remark for _, remark in table.remarks]):
        table.values = {
            name if is_maximum(name) else " ".join([name, *means]): slots
            for name, slots in table.values.items()
        }
    return table


def _walk(
    page: Page, table: Reshaped, subject: tuple[str, ...] | None, *, is_wide: bool
) -> tuple[str, ...] | None:
    """Returns the subject, which holds for the next page unless that names its own."""
    block, year = None, Time()
    titles: list[str] = []
    above: Row = ()
    for line, row in (each for each in page.lines if any(each[1])):
        second = block.with_second_row(row) if block and block.is_empty else None
        found = heading_of(row, block.heading if block else None) if is_wide else plain_heading(row)
        if heading := second or _with_the_row_above(found, above):
            block, above = Block(line, heading, page.is_spaced, table.notes), ()
            titles += [name for name in heading.stub if label(name) or mentions_snow(name)]
        elif block and (key := block.key(line, row)):
            if titles or block.is_empty:
                subject = subject_of(titles, page.name, subject)
                year = (year_of(line, titles, page.name) or year) if block.needs_year(key) else Time()
                table.stations |= stations_of(titles)
                if not (block.heading.parts | key.time.parts) & {"month", "day"} and (
                    months := months_of([page.name, *titles, *block.heading.names, key.words])
                ):
                    raise refused(line, only_part_of_a_year(months))
            titles, above, stations = [], (), (*(table.stations | dict(key.stations)).items(),)
            for time, words, cell in block.entries(line, row, key, year):
                table.add(_name(subject or (), words), Slot(stations, time), line, cell)
        elif not block and is_like_data(row):
            raise refused(line, NO_HEADING)
        else:
            text = (" " if page.is_spaced else "\t").join(filter(None, row))
            table.pass_over(line, text)
            is_total = (
                block and is_summary(text) and not mentions_snow(text) and any(map(bare_number, row[1:]))
            )
            is_total = is_total or is_like_data(row)
            titles, above = (titles, ()) if is_total else ([*titles, text], row)
    return subject


def _with_the_row_above(heading: Heading | None, above: Row) -> Heading | None:
    """That row may hold the corner's names, or tell apart two runs of the same months."""
    if not heading or not heading.parts:
        return heading
    first = len(heading.stub)
    if len(set(heading.across.values())) < len(heading.across):
        return heading_of(stacked(above, heading.names, first)) or heading
    upper = [name if time_words(name) or is_station(name) else "" for name in above[:first]]
    return Heading(stacked(upper, heading.names, first), heading.across)


@lru_cache(maxsize=256)
def _name(subject: tuple[str, ...], words: str) -> str:
    """Words that name a quantity of their own need of the title only that it speaks of means."""
    if mentions_snow(words) or (is_other_quantity(words) and not is_average(words)):
        subject = () if is_maximum(words) else tuple(filter(is_average, subject))
    return " ".join([*subject, words]).strip()


def _require_rivals(table: Reshaped) -> None:
    """Quantities that share no time are likelier pieces of one record, of which none may be fitted alone."""
    for name, other in pairwise(name for name in table.values if not is_other_quantity(name)):
        if table.values[name].keys().isdisjoint(table.values[other]):
            problem = Text(
                "这里是 {other}，前面却是 {name}；同一记录各表的名称和单位应一致",
                "this is {other}, but what came before is {name}; the pieces of one record must agree in "
                "name and unit",
                other=quote(other),
                name=quote(name),
            )
            raise refused(min(table.values[other].values())[0], problem)
