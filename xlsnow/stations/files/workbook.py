"""An .xlsx or .xls workbook, and the sheet or sheets of it that hold the record."""

import re
import zipfile
import zlib
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import count, islice
from pathlib import Path
from typing import NamedTuple

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetTypeEnum

from xlsnow.core.text import Text, quote
from xlsnow.functions.reading.records.heading import first_heading
from xlsnow.functions.reading.records.lines import LINES_TO_A_SHEET, Page, Row, cell_text
from xlsnow.functions.reading.records.names import is_other_quantity, measure, time_words
from xlsnow.functions.reading.records.titles import YEARS
from xlsnow.functions.reading.typed_text import folded
from xlsnow.office_files import ZIP
from xlsnow.stations.files.header import NO_TABLE, ROWS_SEARCHED, SAMPLE_ROWS, find_header
from xlsnow.stations.files.workbook_size import require_small_xls, require_small_xlsx
from xlsnow.stations.layouts.columns import named_columns
from xlsnow.stations.layouts.reshaping import columns_to_reshape, reshaped_table
from xlsnow.stations.options import Answer, Options, StationError, asking
from xlsnow.stations.table import Block, Header, Progress, Table, in_blocks

CANNOT_OPEN = Text(
    "无法作为工作簿打开：文件已加密、已损坏或是其他格式；请去掉密码，另存为 .xlsx 或 CSV，压缩包请先解压",
    "it does not open as a workbook: it is encrypted, damaged or of another kind; save it as .xlsx or CSV "
    "without a password, and unpack an archive first",
)


class _Sheet(NamedTuple):
    number: int
    cells: CalamineSheet
    first_rows: list[Row]
    header: Header


def workbook_table(path: Path, signature: bytes, options: Options) -> Table:
    sheets = _sheets(path, signature)
    records = _records(filter(None, map(_with_table, count(1), sheets)))
    if not records:
        raise StationError(NO_TABLE)
    for name, record in records.items():
        if options.station is not None and folded(name) == folded(options.station):
            return replace(_table(record), station=name)
    likely = [name for name, record in records.items() if _has_snow(record[0], options)] or list(records)
    if len(likely) > 1:
        raise StationError(
            Text(
                "有多个工作表含数据（同一台站的请合并到一个工作表，或以年份为工作表命名）",
                "several sheets hold data (put one station's on one sheet, or name the sheets by year)",
            ),
            asking(
                Text("若各是一个台站，用哪个？", "If each is a station, which one?"),
                (Answer.named("station", name, name) for name in likely),
            ),
        )
    table, is_all = (
        _table(records[likely[0]]),
        len(records[likely[0]]) == sum(bool(sheet.height) for sheet in sheets),
    )
    note = Text("只读取了工作表 {name}", "only the sheet {name} was read", name=quote(likely[0]))
    return table if is_all else replace(table, notes=(note, *table.notes))


def _with_table(number: int, sheet: CalamineSheet) -> _Sheet | None:
    first = islice(sheet.iter_rows(), ROWS_SEARCHED) if sheet.height else ()
    rows: list[Row] = [[*map(cell_text, row)] for row in first]
    found = find_header(rows)
    return _Sheet(number, sheet, rows, found[1]) if found else None


def _records(sheets: Iterable[_Sheet]) -> dict[str, list[_Sheet]]:
    """Sheets are one record if their names differ only in the year, or in the number of a table of days."""
    alike = defaultdict(list)
    for sheet in sheets:
        heading = first_heading(sheet.first_rows)
        has_no_years = heading and not any(map(_tells_years, (*heading.stub, *heading.parts)))
        stem = YEARS.sub("*", re.sub(r" \(\d\)$", "", sheet.cells.name)).strip()
        alike[re.sub(r"(?<!\d)\d\d?(?!\d)", "*", stem) if has_no_years else stem].append(sheet)
    return {
        "～".join(dict.fromkeys([each[0].cells.name, each[-1].cells.name])): each for each in alike.values()
    }


def _tells_years(name: str) -> bool:
    return not time_words(name).isdisjoint(("year", "winter"))


def _sheets(path: Path, signature: bytes) -> list[CalamineSheet]:
    try:
        if signature == ZIP:
            with zipfile.ZipFile(path) as archive:
                archive.getinfo("xl/workbook.xml")
                require_small_xlsx(archive)
        else:
            require_small_xls(path)
        # From a stream, so that the contents decide the format and not the file's ending.
        with path.open("rb") as stream:
            book = CalamineWorkbook.from_filelike(stream)
        names = [sheet.name for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
        return list(map(book.get_sheet_by_name, names))
    except (CalamineError, zipfile.BadZipFile, zlib.error, KeyError, EOFError, RuntimeError, ValueError):
        raise StationError(CANNOT_OPEN) from None
    except BaseException as error:
        # A panic in calamine's Rust is no Exception, and its class cannot be imported.
        if type(error).__name__ == "PanicException":
            raise StationError(CANNOT_OPEN) from None
        raise


def _has_snow(sheet: _Sheet, options: Options) -> bool:
    if columns_to_reshape(sheet.first_rows):
        words = [cell for row in sheet.first_rows[:SAMPLE_ROWS] for cell in row if not cell.isdigit()]
        words.append(sheet.cells.name)
        return any(map(measure, words)) or not any(map(is_other_quantity, words))
    if options.column is None:
        return any(map(measure, sheet.header.names))
    return bool(named_columns(sheet.header, options.column))


def _table(sheets: list[_Sheet]) -> Table:
    first = sheets[0]
    if len(sheets) == 1 and not columns_to_reshape(first.first_rows):
        header = replace(first.header, above=[[first.cells.name], *first.header.above])
        return Table(header, partial(_blocks, first.cells, first.header.end))
    return reshaped_table(
        [_page(sheet, sheet.number * LINES_TO_A_SHEET * (len(sheets) > 1)) for sheet in sheets]
    )


def _page(sheet: _Sheet, first: int) -> Page:
    rows = ([*map(cell_text, row)] for row in sheet.cells.iter_rows())
    return Page(list(enumerate(rows, start=first + 1)), sheet.cells.name)


def _blocks(
    sheet: CalamineSheet, skipped: int, columns: Sequence[int], progress: Progress
) -> Iterator[Block]:
    body = islice(enumerate(sheet.iter_rows(), start=1), skipped, None)
    for block in in_blocks(((line, [cell_text(row[at]) for at in columns]) for line, row in body), columns):
        yield block
        progress(block.lines[-1] / (sheet.total_height + 1))
