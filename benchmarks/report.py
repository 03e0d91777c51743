"""`xlsnow report` on the building of the template, from the start of Python to the written file."""

from functools import partial
from pathlib import Path

from benchmarks.timing import by_turns, python
from xlsnow import shipped

_TARGET_SECONDS = 3


def run(scratch: Path) -> None:
    def seconds(name: str) -> float:
        book = str(shipped.workbook("building"))
        return python("-m", "xlsnow", "report", book, "-o", scratch / name, "--force").seconds

    word, plan = by_turns(partial(seconds, "book.docx"), partial(seconds, "plan.dxf"))
    verdict = "met" if word < _TARGET_SECONDS else "MISSED"
    print(f"A building's Word book: {word:.2f} s (< {_TARGET_SECONDS} s): {verdict}")
    print(f"Its plan as DXF: {plan:.2f} s")
