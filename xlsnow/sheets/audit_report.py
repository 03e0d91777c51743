"""The report of `xlsnow check`. All that comes from a checked workbook is written as text."""

from collections.abc import Iterable
from contextlib import suppress
from itertools import islice, pairwise
from pathlib import Path
from typing import NamedTuple

from xlsnow.office_files import is_ours
from xlsnow.sheets.book import RED, Book, text_points

_TITLE = "xlsnow 校核报告"
_COLUMNS = {"工作表": 80, "单元格": 65, "屋面和项目": 170, "类别": 85, "说明": 340}
_FILE_EDGES = (0, 4, 5)  # the columns at which its path and its verdict begin and end
_HEADING_ROW = 2
_MOST_ROWS = 100_000
_LONGEST_TEXT = 600


class File(NamedTuple):
    """Heads the rows that follow it."""

    path: str
    verdict: str
    is_finding: bool


class Row(NamedTuple):
    sheet: str
    cell: str
    caption: str
    kind: str
    message: str
    is_finding: bool


def build(summary: str, rows: Iterable[File | Row]) -> bytes:
    book, widths = Book(_TITLE), tuple(_COLUMNS.values())
    sheet, _ = book.page(
        "校核报告", _TITLE, f"{summary}。红色是问题，其余仅供参考；最多列出 {_MOST_ROWS} 行。", widths
    )
    sheet.write_row(_HEADING_ROW, 0, _COLUMNS, book.style("heading"))
    for number, row in enumerate(islice(rows, _MOST_ROWS), start=_HEADING_ROW + 1):
        texts = [text[:_LONGEST_TEXT].encode(errors="replace").decode() for text in row[:-1]]
        is_file = isinstance(row, File)
        colours = {"font_color": RED[0], "bg_color": RED[1]} if row.is_finding else {}
        style = book.style("heading" if is_file else "cell", align="left", num_format="@", **colours)
        spans = list(pairwise(_FILE_EDGES if is_file else range(len(widths) + 1)))
        for text, (left, right) in zip(texts, spans, strict=True):
            if right - left > 1:
                sheet.merge_range(number, left, number, right - 1, "", style)
            sheet.write_string(number, left, text, style)
        sheet.set_row(number, max(map(text_points, texts, (sum(widths[slice(*each)]) for each in spans))))
    sheet.repeat_rows(_HEADING_ROW)
    sheet.freeze_panes(_HEADING_ROW + 1, 0)
    return book.content()


def is_one(path: Path) -> bool:
    with suppress(OSError):
        return is_ours(path, _TITLE)
    return False
