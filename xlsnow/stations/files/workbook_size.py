"""Measuring a workbook before calamine opens it, since that holds every cell of a sheet's rectangle."""

import re
import struct
import zipfile
from pathlib import Path
from typing import IO

from xlsnow.core.text import Text
from xlsnow.stations.files import limits

_XML_CELL = re.compile(rb"""<(?:\w+:)?c\s[^>]*?\br=["']([A-Za-z]+)(\d{1,10})[^>]*(?<!/)>""")
# An .xls sheet's DIMENSIONS record: its first row, row after the last, and the same for columns.
_XLS_DIMENSIONS = re.compile(rb"\x00\x02\x0e\x00(..\x00\x00..[\x00\x01]\x00.\x00.[\x00\x01])\x00\x00", re.S)
_BYTES = Text("解压后的字节数", "its unpacked size in bytes")
_CELLS = Text(
    "到最远单元格为止的格数（远处多余的单元格请删去）",
    "the number of cells out to the farthest one (delete any stray cell far from the table)",
)


def require_small_xlsx(archive: zipfile.ZipFile) -> None:
    parts = archive.infolist()
    limits.require_within(sum(part.file_size for part in parts), limits.MOST_UNPACKED_BYTES, _BYTES)
    cells = 0
    for part in parts:
        if "sheet" in part.filename.lower():
            with archive.open(part) as stream:
                cells += _rectangle(stream)
    limits.require_within(cells, limits.MOST_CELLS, _CELLS)


def require_small_xls(path: Path) -> None:
    limits.require_within(path.stat().st_size, limits.MOST_UNPACKED_BYTES, _BYTES)
    sheets = (struct.unpack("<IIHH", record) for record in _XLS_DIMENSIONS.findall(path.read_bytes()))
    limits.require_within(sum(rows * columns for _, rows, _, columns in sheets), limits.MOST_CELLS, _CELLS)


def _rectangle(stream: IO[bytes]) -> int:
    """By the cells that hold something: the size that a sheet declares also counts mere formatting."""
    rows = columns = 0
    tail = b""
    while rows * columns <= limits.MOST_CELLS and (block := stream.read(limits.MEGABYTE)):
        if cells := _XML_CELL.findall(tail + block):
            rows = max(rows, *(int(row) for _, row in cells))
            columns = max(columns, *map(_column_number, {letters for letters, _ in cells}))
        tail = block[-200:]
    return rows * columns


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(letters.upper()[::-1][:7]))
