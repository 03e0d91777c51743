"""Text whose cells are parted by commas, semicolons, tabs or spaces."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise

import numpy as np
import pandas as pd

from xlsnow.core.text import Text
from xlsnow.functions.reading.records.lines import COMMENT_MARK, Line, Page, Row
from xlsnow.stations.files import limits
from xlsnow.stations.files.decoding import TextFile
from xlsnow.stations.files.header import NO_TABLE, ROWS_SEARCHED, find_header
from xlsnow.stations.layouts.reshaping import columns_to_reshape, reshaped_table
from xlsnow.stations.options import StationError
from xlsnow.stations.table import Block, Progress, Table, at_line

_SEPARATORS = ("\t", ";", ",", "|", " ")
_COMMENT = re.compile(rf"^ *{COMMENT_MARK}.*", re.MULTILINE)
_UNIT_WORD = re.compile(r"单位|unit", re.IGNORECASE)
_SPACES = re.compile(r"[^\S\n]+")
_SPACED_NAME = re.compile(
    r"(?:max\w* |new )?snow (?:depth|water equivalent|pressure|load)\S*|station (?:id|name)|water year"
    r'|"[^"]*"|\S+',
    re.IGNORECASE,
)
_OPEN_QUOTE = Text(
    "引号没有闭合，其后的行会被并入一个单元格；请删去或补全引号",
    "a quotation mark is not closed, and would swallow the lines after it; remove or close it",
)


def delimited_table(file: TextFile, start: str) -> Table:
    """Read by the separator that makes the best header of the file's `start`."""
    readings, widths = [], {}
    for separator in _SEPARATORS:
        lines = _tidied(start, separator).split("\n", ROWS_SEARCHED)[:ROWS_SEARCHED]
        records = list(_records(lines, separator))
        widths[separator] = columns_to_reshape([row for _, row in records])
        if found := find_header([row for _, row in records]):
            merit, header = found
            readings.append((merit, header, separator, records[header.end - 1][0] if header.end else 0))
    if any(widths.values()):
        return reshaped_table([_page(file, max(widths, key=widths.__getitem__))])
    if not readings:
        raise StationError(NO_TABLE)
    _, header, separator, skipped = max(readings, key=lambda reading: reading[0])
    return Table(header, partial(_blocks, file, separator, len(header.names), skipped))


def _page(file: TextFile, separator: str) -> Page:
    lines = "".join(_tidied(text, separator) for text in file.blocks()).removesuffix("\n").split("\n")
    cells = sum(line.count(separator) + 1 for line in lines)
    limits.require_within(cells, limits.MOST_CELLS, Text("格数", "its number of cells"))
    records = list(_records(lines, separator))
    ends = [0, *(end for end, _ in records), len(lines) + 1]
    for before, end in pairwise(ends):
        if end > before + 1 and (
            end > len(lines) or sum(line[:1].isdigit() for line in lines[before:end]) > 1
        ):
            raise at_line(before + 1, _OPEN_QUOTE)
    return Page(records, is_spaced=separator == " ")


def _tidied(text: str, separator: str) -> str:
    if separator == " ":
        return _SPACES.sub(" ", text).replace(" \n", "\n").replace("\n ", "\n").strip(" ")
    return text.replace({",": "，", ";": "；"}.get(separator, separator), separator)


def _records(lines: Sequence[str], separator: str) -> Iterator[Line]:
    """Each row with the number of its last line."""
    reader = csv.reader((f"{line}\n" for line in lines), delimiter=separator, skipinitialspace=True)
    try:
        for row in reader:
            line = lines[reader.line_num - 1]
            cells = _spaced_cells(line) if separator == " " else [cell.strip() for cell in row]
            yield reader.line_num, cells
    except csv.Error:
        return


def _spaced_cells(line: str) -> Row:
    """Spaces also stand within a name, and before its unit."""
    line = re.sub(r" (?=[(\[（])", "", line if re.match(r"#[ \d]*\d", line) else line.removeprefix("# "))
    return [cell.strip('"') for cell in _SPACED_NAME.findall(line)]


def _blocks(
    file: TextFile, separator: str, width: int, skipped: int, columns: Sequence[int], progress: Progress
) -> Iterator[Block]:
    done = 0
    for text in file.blocks(progress):
        tidied = _COMMENT.sub(partial(_one_cell, separator), _tidied(text, separator))
        lines = tidied.removesuffix("\n").split("\n")
        first, body = max(done, skipped) + 1, lines[max(skipped - done, 0) :]
        done += len(lines)
        if (
            not text.endswith("\n")
            and _is_cut_short(body, separator, width)
            and not _UNIT_WORD.search(body[-1])
        ):
            body[-1] = "#"
        if body:
            yield _block(body, first, separator, width, columns)


def _one_cell(separator: str, comment: re.Match[str]) -> str:
    """A comment's words matter only if they may state a unit."""
    if not _UNIT_WORD.search(comment[0]):
        return "#"
    return comment[0].strip().replace('"', "").replace(separator, "\N{NO-BREAK SPACE}")


def _is_cut_short(lines: Sequence[str], separator: str, width: int) -> bool:
    """The last line has fewer cells than any of those just before it."""
    widths = [len(row) for _, row in _records(lines[-20:], separator) if row]
    return len(widths) > 1 and widths[-1] < min(width, *widths[:-1])


def _block(lines: Sequence[str], first: int, separator: str, width: int, columns: Sequence[int]) -> Block:
    # One name too many, under which a row that is too long shows itself.
    names = separator.join(map(str, range(width + 1)))
    wanted = {*columns, width, *(range(width) if separator == " " else ())}
    try:
        frame = pd.read_csv(
            io.StringIO("\n".join((names, *lines, ""))),
            sep=separator,
            usecols=sorted(wanted),
            index_col=False,
            dtype=object,
            na_filter=False,
            skip_blank_lines=False,
            skipinitialspace=True,
        )
    except pd.errors.ParserError:
        opened = next((index for index, line in enumerate(lines) if line.count('"') % 2), 0)
        raise at_line(first + opened, _OPEN_QUOTE) from None
    cells = {column: frame[str(column)].to_numpy() for column in wanted}
    misaligned = cells[width] != ""
    if separator == " " and width > 1:
        # Spaces leave no trace of an empty cell, so a short row does not tell which one it lacks.
        misaligned |= cells[width - 1] == ""
    whole = len(frame) == len(lines)
    offsets = np.arange(len(lines)) if whole else np.array(_row_starts(lines, first, separator, width))
    if len(offsets) != len(frame):
        raise at_line(first, _OPEN_QUOTE)
    return Block(first + offsets, {column: cells[column] for column in columns}, misaligned)


def _row_starts(lines: Sequence[str], first: int, separator: str, width: int) -> list[int]:
    """Where quoted cells hold line breaks, which must not be whole rows between two stray quotes."""
    starts = [0]
    for end, _ in _records(lines, separator):
        spanned = lines[starts[-1] : end]
        if len(spanned) > 1 and sum(line.count(separator) for line in spanned) >= 2 * (width - 1):
            raise at_line(first + starts[-1], _OPEN_QUOTE)
        starts.append(end)
    return starts[:-1]
