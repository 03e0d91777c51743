"""NOAA's GHCN-Daily .dly: one line of fixed width for each month of each element."""

import re
from calendar import monthrange
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import groupby

from xlsnow.core.text import Text, quote
from xlsnow.functions.reading.records.lines import Row
from xlsnow.stations.files import limits
from xlsnow.stations.files.decoding import TextFile
from xlsnow.stations.table import Block, Header, Progress, Table, at_line, in_blocks

_LINE = re.compile(r"[A-Z]{2}[\w-]{9}(?!0000)\d{4}(0[1-9]|1[0-2])[A-Z\d*]{4}[ \d-]{4}\d", re.ASCII)
_ELEMENTS = ("SNWD", "WESD")
_FIRST_DAY, _DAY_WIDTH, _VALUE_WIDTH = 21, 8, 5
_HEADER = Header(
    names=("STATION", "DATE", "SNWD", "SNWD_ATTRIBUTES", "WESD", "WESD_ATTRIBUTES"),
    above=(("SNWD: snow depth in 1 mm",), ("WESD: water equivalent in 0.1 mm",)),
    sample=(("", "20000101"),),
    end=0,
)


def is_ghcn(start: str) -> bool:
    return any(_LINE.match(line) for line in start.split("\n", 10)[:10])


def ghcn_table(file: TextFile) -> Table:
    return Table(_HEADER, partial(_blocks, file))


def _blocks(file: TextFile, columns: Sequence[int], progress: Progress) -> Iterator[Block]:
    days = _days(_snow_lines(file, progress))
    return in_blocks(((line, [row[column] for column in columns]) for line, row in days), columns)


def _snow_lines(file: TextFile, progress: Progress) -> Iterator[tuple[int, str]]:
    lines = (line for text in file.blocks(progress) for line in text.removesuffix("\n").split("\n"))
    for number, line in enumerate(lines, start=1):
        if not any(element in line[:30] for element in _ELEMENTS) or len(line) < _FIRST_DAY + _VALUE_WIDTH:
            continue
        if not _LINE.match(line):
            problem = Text(
                "{line} 不符合 .dly 的定宽格式", "{line} is not laid out as .dly", line=quote(line)
            )
            raise at_line(number, problem)
        yield number, line


def _days(lines: Iterator[tuple[int, str]]) -> Iterator[tuple[int, Row]]:
    count = 0
    for key, group in groupby(lines, key=lambda numbered: numbered[1][:17]):
        numbers, texts = zip(*group, strict=True)
        by_element = {text[17:_FIRST_DAY]: text for text in texts}
        length = monthrange(int(key[11:15]), int(key[15:]))[1]
        limits.require_within(count := count + length, limits.MOST_LINES, Text("天数", "its number of days"))
        for day in range(length):
            cells = (cell for element in _ELEMENTS for cell in _cells(by_element.get(element, ""), day))
            yield numbers[0], (key[:11], f"{key[11:]}{day + 1:02}", *cells)


def _cells(line: str, day: int) -> tuple[str, str]:
    """The value, and its flags as NOAA's CSV writes them."""
    field = line[_FIRST_DAY + day * _DAY_WIDTH :][:_DAY_WIDTH]
    return (field[:_VALUE_WIDTH], ",".join(field[_VALUE_WIDTH:])) if len(field) >= _VALUE_WIDTH else ("", "")
