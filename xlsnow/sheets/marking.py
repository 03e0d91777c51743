"""Naming a template's formulas, so that `xlsnow check` can tell when one has been typed over."""

from collections.abc import Iterable
from itertools import groupby

from xlsxwriter.worksheet import Worksheet

from xlsnow.saved_names import CALCULATED_PREFIX
from xlsnow.sheets.book import Book


def name_formulas(book: Book, sheet: Worksheet, cells: Iterable[tuple[int, int]]) -> None:
    """`cells` are each a column and a row. Each run of them down a column gets a hidden name."""
    runs = groupby(enumerate(sorted(cells)), key=lambda each: (each[1][0], each[1][1] - each[0]))
    for number, ((column, _), run) in enumerate(runs, start=1):
        rows = [row for _, (_, row) in run]
        book.define(
            f"{CALCULATED_PREFIX}{sheet.index + 1}_{number}", sheet, rows[0], column, rows[-1], column
        )
        book.hide_last_name()
