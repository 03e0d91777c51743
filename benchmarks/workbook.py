"""`xlsnow calc -o` and `check`, beside formualizer loading, evaluating and saving with an empty function."""

from pathlib import Path
from typing import NamedTuple

import xlsxwriter

from benchmarks.timing import at_most, by_turns, python

_BARE = """
import pathlib, sys, formualizer
book = formualizer.Workbook.from_bytes(pathlib.Path(sys.argv[1]).read_bytes())
book.register_function("SNOW_DRIFT_MU", lambda *arguments: 0.0)
book.evaluate_all()
pathlib.Path(sys.argv[2]).write_bytes(book.to_xlsx_bytes())
"""


class _Figures(NamedTuple):
    seconds: float
    check_seconds: float
    bare_seconds: float
    megabytes: float


def run(scratch: Path) -> None:
    few, many = (_measured(scratch / "book.xlsx", scratch / "out.xlsx", cells) for cells in (10_000, 100_000))
    at_most("calc -o on 100000 cells", many.seconds, many.bare_seconds, 1.5)
    at_most("The same beside 10000 cells", many.seconds, few.seconds, 10)
    print(f"Its peak memory: {many.megabytes:.0f} MB (< 300)")
    print(f"check on its copy: {many.check_seconds:.3g} s")


def _measured(book: Path, out: Path, cells: int) -> _Figures:
    with xlsxwriter.Workbook(book) as workbook:
        sheet = workbook.add_worksheet()
        for row in range(cells):
            sheet.write_row(row, 0, [1 + 5 * row / cells, f"=SNOW_DRIFT_MU(A{row + 1},12,6)"])
    calc = ("-m", "xlsnow", "calc", book, "-o", out, "--force")
    ours, check, bare = by_turns(
        lambda: python(*calc).seconds,
        lambda: python("-m", "xlsnow", "check", out).seconds,
        lambda: python("-c", _BARE, book, out).seconds,
    )
    return _Figures(ours, check, bare, python(*calc).megabytes)
