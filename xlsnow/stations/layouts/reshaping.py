"""Tables that must be rearranged before they are rows of time and value: wide, folded, or on many sheets."""

from collections.abc import Iterator, Sequence
from functools import partial

from xlsnow.core.errors import SnowError
from xlsnow.core.text import Text
from xlsnow.functions.reading.records.folded import folds, unfolded
from xlsnow.functions.reading.records.heading import first_heading, has_dates_in_pieces
from xlsnow.functions.reading.records.lines import Line, Page, Row
from xlsnow.functions.reading.records.names import may_be_snow, measure
from xlsnow.functions.reading.records.titles import clauses
from xlsnow.functions.reading.records.wide import Reshaped, reshaped
from xlsnow.stations.files.header import NO_TABLE, ROWS_SEARCHED, SAMPLE_ROWS, find_header
from xlsnow.stations.options import StationError
from xlsnow.stations.table import Block, Header, Progress, Table, in_blocks

_TIME, _VALUES = Text("时间", "time"), Text("表中数值", "values")
_WIDE = Text("整张表已逐格按时间读取", "the table was read whole, cell by cell")
_FOLDED = Text("并排的各栏已接成一张表", "the lengths side by side were read as one table")


def columns_to_reshape(rows: Sequence[Row]) -> int:
    """How many of them run across or are folded, by a table's first rows."""
    if starts := folds(rows):
        return len(starts) * starts.step
    heading = first_heading(rows)
    return len(heading.across) if heading else int(has_dates_in_pieces(rows))


def reshaped_table(pages: Sequence[Page]) -> Table:
    try:
        is_folded = any(folds(_first_rows(page)) for page in pages)
        pages = [unfolded(page, starts) if (starts := folds(_first_rows(page))) else page for page in pages]
        if first_heading(_first_rows(pages[0])) or has_dates_in_pieces(_first_rows(pages[0])):
            return _long(reshaped(pages))
    except SnowError as error:
        raise StationError(error.message) from None
    if not (found := find_header(_first_rows(pages[0]))):
        raise StationError(NO_TABLE)
    _, header = found
    lines = [line for page in pages for line in page.lines][header.end :]
    return Table(header, partial(_blocks, lines), notes=(_FOLDED,) * is_folded)


def _first_rows(page: Page) -> list[Row]:
    return [row for _, row in page.lines[:ROWS_SEARCHED]]


def _long(wide: Reshaped) -> Table:
    """The stations, the time, and a column for each quantity: those likeliest to be read come first."""
    if not wide.values:
        raise StationError(NO_TABLE)
    quantities = sorted(wide.values, key=lambda name: (measure(name) is None, measure(name) == "depth"))
    slots = {slot: line for name in reversed(quantities) for slot, (line, _) in wide.values[name].items()}
    stations = list(dict.fromkeys(name for slot in slots for name, _ in slot.stations))
    lines: list[Line] = []
    for slot, line in slots.items():
        cells = (wide.values[name].get(slot, (line, ""))[1] for name in quantities)
        lines.append((line, [*(dict(slot.stations).get(name, "") for name in stations), slot.time, *cells]))
    names = [*stations, str(_TIME), *(name or str(_VALUES) for name in quantities)]
    above = [[clause] for title in wide.titles for clause in clauses(title)]
    header = Header(names, above, [row for _, row in lines[:SAMPLE_ROWS]], 0)
    lines += [(line, [f"# {remark}"]) for line, remark in wide.remarks]
    only = str(len(names)) if len(quantities) == 1 and may_be_snow(names[-1]) else None
    return Table(header, partial(_blocks, lines), column=only, notes=(_WIDE, *wide.notes))


def _blocks(lines: Sequence[Line], columns: Sequence[int], progress: Progress) -> Iterator[Block]:
    cells = ((line, [row[at] if at < len(row) else "" for at in columns]) for line, row in lines)
    return in_blocks(cells, columns)
