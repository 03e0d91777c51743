"""An .xlsx or .xls workbook, and the one sheet of it that holds the record."""

import zipfile
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import islice
from pathlib import Path

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetTypeEnum

from xlsnow.core.text import Text, quote
from xlsnow.functions.reading.records.names import measure
from xlsnow.functions.reading.typed_text import folded
from xlsnow.office_files import ZIP
from xlsnow.stations.files.header import NO_TABLE, ROWS_SEARCHED, find_header
from xlsnow.stations.files.workbook_size import require_small_xls, require_small_xlsx
from xlsnow.stations.layouts.columns import named_columns
from xlsnow.stations.options import Answer, Options, StationError, asking
from xlsnow.stations.table import Block, Progress, Table, in_blocks

CANNOT_OPEN = Text(
    "无法作为工作簿打开：文件已加密、已损坏或是其他格式；请去掉密码，另存为 .xlsx 或 CSV，压缩包请先解压",
    "it does not open as a workbook: it is encrypted, damaged or of another kind; save it as .xlsx or CSV "
    "without a password, and unpack an archive first",
)


def workbook_table(path: Path, signature: bytes, options: Options) -> Table:
    sheets = _sheets(path, signature)
    tables = {sheet.name: table for sheet in sheets if (table := _table(sheet))}
    if not tables:
        raise StationError(NO_TABLE)
    for name, table in tables.items():
        if options.station is not None and folded(name) == folded(options.station):
            return replace(table, station=name)
    likely = [name for name, table in tables.items() if _has_snow(table, options)] or list(tables)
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
    note = Text("只读取了工作表 {name}", "only the sheet {name} was read", name=quote(likely[0]))
    return replace(tables[likely[0]], notes=(note,) if len(sheets) > 1 else ())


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
        return [sheet for sheet in map(book.get_sheet_by_name, names) if sheet.height]
    except (CalamineError, zipfile.BadZipFile, zlib.error, KeyError, EOFError, RuntimeError, ValueError):
        raise StationError(CANNOT_OPEN) from None
    except BaseException as error:
        # A panic in calamine's Rust is no Exception, and its class cannot be imported.
        if type(error).__name__ == "PanicException":
            raise StationError(CANNOT_OPEN) from None
        raise


def _has_snow(table: Table, options: Options) -> bool:
    if options.column is None:
        return any(map(measure, table.header.names))
    return bool(named_columns(table.header, options.column))


def _table(sheet: CalamineSheet) -> Table | None:
    found = find_header([list(map(_text, row)) for row in islice(sheet.iter_rows(), ROWS_SEARCHED)])
    return Table(found[1], partial(_blocks, sheet, found[1].end)) if found else None


def _blocks(
    sheet: CalamineSheet, skipped: int, columns: Sequence[int], progress: Progress
) -> Iterator[Block]:
    body = islice(enumerate(sheet.iter_rows(), start=1), skipped, None)
    for block in in_blocks(((line, [_text(row[at]) for at in columns]) for line, row in body), columns):
        yield block
        progress(block.lines[-1] / (sheet.total_height + 1))


def _text(cell: object) -> str:
    """As it would stand in a CSV. A fourth decimal shows that 1.250 is not 1250."""
    if isinstance(cell, float):
        text = f"{cell:.15g}"
        return f"{text}0" if text[-4:-3] == "." else text
    return str(cell).strip()
