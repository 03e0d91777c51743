"""One heading of a wide table, and the rows under it."""

import calendar
import re
from collections.abc import Iterator
from typing import NamedTuple

from xlsnow.core.extremes.winters import FIRST_MONTH
from xlsnow.core.text import Doubt, Text, quote
from xlsnow.functions.reading.records.heading import Heading, heading_of, stacked
from xlsnow.functions.reading.records.labels import Time, label
from xlsnow.functions.reading.records.lines import COMMENT_MARK, MISALIGNED, Row, refused
from xlsnow.functions.reading.records.names import (
    is_flag,
    is_other_quantity,
    is_station,
    is_summary,
    says_what,
    time_words,
)
from xlsnow.functions.reading.records.stamps import YEAR_NAMES_WINTER, century_note
from xlsnow.functions.reading.records.stub import Key, Stub
from xlsnow.functions.reading.records.units import unit_of
from xlsnow.functions.reading.typed_text import bare_number

_AMOUNT = re.compile(r"[-+<]?\.?\d[\d.,]* ?[a-z厘毫米*]*")
_MARKED_YEAR = re.compile(r"\d{4}(?! ?年? ?[-~〜–—至])")
_NO_DATA = re.compile(f"{COMMENT_MARK}|.旬|[历累多]年")
_REMARKS = re.compile("注|说明|remark|note|comment", re.IGNORECASE)
_YEARS = {"year", "winter"}
_WHOLE = {"month": 12, "day": 31}
_NO_YEAR = Text(
    "表中没有注明年份；请写在表前的标题、工作表名或行首的一列中",
    "the table does not tell its year; put it in a title, the sheet's name or a first column",
)
_NO_MONTH = Text(
    "表中只有日，没有月份；请在行首加一列“月”", 'the table has days but no months; add a first column "month"'
)
_NO_STUB = Text(
    "行首没有时间；第一列应是年份、月或日，表头也应有这一列",
    "the row starts with no time; the first column, in the heading too, must be the year, month or day",
)
_ILL_MATCHED = Text(
    "行首的时间与表头或其他行配不上；每行应同样写明表头所缺的年、月或日",
    "the time at the start of the row does not go with the heading, or with the other rows; "
    "each must give the year, month or day that the heading lacks",
)


class Entry(NamedTuple):
    """A cell, with its time written out and the words that say what it holds."""

    time: str
    words: str
    cell: str


class _Column(NamedTuple):
    time: Time
    is_past_new_year: bool
    words: str


class Block:
    def __init__(self, line: int, heading: Heading, is_spaced: bool, notes: dict[Text, None]) -> None:
        self.heading = heading
        self._line, self._is_spaced, self._notes = line, is_spaced, notes
        self._stub, self._down = Stub(heading), _NewYear()
        self._columns: dict[int, _Column] = {}
        self._parts_down: frozenset[str] = frozenset()
        self._starts_a_year_before = bool(re.match("[上前去]一?年", heading.names[len(heading.stub)]))

    @property
    def is_empty(self) -> bool:
        return not self._columns

    def with_second_row(self, row: Row) -> Heading | None:
        """Days under their months, or a word under each label."""
        corner, rest = list(row[: len(self.heading.stub)]), row[len(self.heading.stub) :]
        joined = heading_of(stacked(self.heading.names, row, len(self.heading.stub)))
        if not joined or self._stub.read(row).time.parts:
            return None
        is_finer = joined.parts > self.heading.parts and len(joined.across) > len(self.heading.across)
        is_words = not any(map(str.isdigit, "".join(rest))) and (
            not any(corner) or corner == self.heading.stub
        )
        return joined if is_finer or is_words else None

    def key(self, line: int, row: Row) -> Key | None:
        """None for a title, a remark or a summary. A row that might be data is never passed over."""
        key = self._stub.read(row)
        if time_words(key.words) & ({"date", "day"} if key.time.parts else {"date", "day", *_YEARS}):
            return None  # when the maxima above it fell
        cells = [row[column] for column in self.heading.across if column < len(row) and row[column]]
        amounts = sum(bool(_AMOUNT.fullmatch(cell)) and not label(cell) for cell in cells)
        if key.time.parts and (key.time.parts == self._parts_down or (self.is_empty and amounts)):
            return key if cells else None
        if not amounts:
            return (
                key
                if self.is_empty and key.time.parts and 2 * len(cells) > len(self.heading.across)
                else None
            )
        is_worded = not key.time.parts and not key.words[:1].isdigit()
        if is_worded and self.heading.parts & _YEARS and not self._parts_down:
            return None if time_words(key.words) or is_station(key.words) else key
        is_total = is_summary(key.words) or is_other_quantity(key.words) or _NO_DATA.match(key.words)
        is_remark = is_worded and key.words and 2 * amounts < len(self.heading.across)
        if is_remark or (is_total and not _MARKED_YEAR.match(key.words)):
            return None
        problem = Text(
            "行首的 {cell} 不是完整的年、月或日；请改正，并在表头写明该列是“年份”“月”“日”还是“站号”",
            "{cell} at the start of the row is no whole year, month or day; correct it, and name its column "
            '"year", "month", "day" or "station"',
            cell=quote(" ".join(row[: len(self.heading.stub)])),
        )
        raise refused(line, problem if any(row[: len(self.heading.stub)]) else _NO_STUB)

    def needs_year(self, key: Key) -> bool:
        return not (self.heading.parts | key.time.parts) & _YEARS

    def entries(self, line: int, row: Row, key: Key, year: Time) -> Iterator[Entry]:
        if self.is_empty:
            self._columns, self._parts_down = self._read_columns(), key.time.parts
        self._stub.keep(key)
        down = key.time.over(year)
        _require_whole(line, self.heading.parts, down.parts)
        is_later = self._down.is_past(down.month, (key.stations, key.words, down.year, down.winter))
        times = {at: self._time(column, down, is_later) for at, column in self._columns.items()}
        said = key.words if says_what(key.words) or unit_of(key.words) or not key.time.parts else ""
        for at, cell in self._aligned(line, row, times).items():
            # A table of 31 days to a month pads the short ones.
            if _exists(times[at]) or (bare_number(cell) or 0) > 0:
                yield Entry(_written(times[at]), f"{said} {self._columns[at].words}".strip(), cell)
        if self._stub.has_short_years:
            self._notes[century_note()] = None

    def _read_columns(self) -> dict[int, _Column]:
        across = {at: found for at, found in self.heading.across.items() if not time_words(found[1])}
        self._require_known([at for at, name in enumerate(self.heading.names) if name and at not in across])
        is_uniform, turn = len({words for _, words in across.values()}) == 1, _NewYear()
        return {
            column: _Column(time, turn.is_past(time.month), words if is_uniform or says_what(words) else "")
            for column, (time, words) in across.items()
        }

    def _require_known(self, unused: list[int]) -> None:
        """A column that might be one more month or day is never passed over."""
        across, parts = self.heading.across, self.heading.parts
        names = {column: self.heading.names[column] for column in unused if column > min(across)}
        names = {column: name for column, name in names.items() if not is_station(name)}
        is_whole = len(across) >= _WHOLE.get("".join(parts), 0)
        for column, name in names.items():
            is_known = (
                is_summary(name)
                or is_flag(name)
                or time_words(name)
                or says_what(name)
                or _REMARKS.search(name)
            )
            may_go_on = column < max(across) or not is_whole or name[0].isdigit()
            if parts and column not in across and may_go_on and not is_known:
                problem = Text(
                    "表头的 {name} 不是年、月或日；请改正或删去该列",
                    "the heading {name} is no year, month or day; correct or remove it",
                    name=quote(name),
                )
                raise refused(self._line, problem)
        if listed := tuple(map(quote, dict.fromkeys(names.values())))[:5]:
            kind = Doubt if any(map(is_flag, names.values())) else Text
            self._notes[kind("未用到的列：{all}", "columns not used: {all}", all=listed)] = None

    def _time(self, column: _Column, down: Time, is_later: bool) -> Time:
        across = column.time
        # Excel adds the year of typing to 11月1日, so a whole date gives way to a year on the other side.
        year, winter, month, day = down.over(across) if across.month else across.over(down)
        is_dated = across.year and across.month and not down.parts & _YEARS
        is_later |= column.is_past_new_year and not is_dated
        year -= bool(year) and self._starts_a_year_before
        if winter and month:
            return Time(winter + (is_later or month < FIRST_MONTH), 0, month, day)
        if is_later:
            self._notes[YEAR_NAMES_WINTER] = None
        return Time(year + is_later, winter, month, day)

    def _aligned(self, line: int, row: Row, times: dict[int, Time]) -> dict[int, str]:
        names = self.heading.names
        if self._is_spaced and len(row) != len(names):
            # Only the days that do not exist may be left out.
            kept = [at for at in range(len(names)) if at not in times or _exists(times[at])]
            if len(kept) != len(row):
                raise refused(line, MISALIGNED)
            return {column: cell for column, cell in zip(kept, row, strict=True) if column in times}
        unnamed = (row[at] for at in range(min(times), len(row)) if at >= len(names) or not names[at])
        if any(map(_AMOUNT.fullmatch, unnamed)):
            raise refused(line, MISALIGNED)
        return {column: row[column] if column < len(row) else "" for column in times}


class _NewYear:
    """Follows months that begin in a year's second half, to tell when they have passed into the next."""

    def __init__(self) -> None:
        self._run: object = None
        self._first = self._last = 0
        self._has_turned = False

    def is_past(self, month: int, run: object = None) -> bool:
        """It starts afresh when `run` changes."""
        if run != self._run or not self._first:
            self._run, self._first, self._last, self._has_turned = run, month, 0, False
        self._has_turned |= (self._last, month) == (12, 1) and self._first >= FIRST_MONTH
        self._last = month
        return self._has_turned and month < self._first


def is_like_data(row: Row) -> bool:
    return sum(bool(_AMOUNT.fullmatch(cell)) for cell in row) > 6


def _require_whole(line: int, across: frozenset[str], down: frozenset[str]) -> None:
    parts = across | down
    if (across & down) - ({"year"} if {"month", "day"} in (across - _YEARS, down - _YEARS) else set()):
        raise refused(line, _ILL_MATCHED)
    if "day" in parts and "month" not in parts:
        raise refused(line, _NO_MONTH)
    if not parts & _YEARS:
        raise refused(line, _NO_YEAR)


def _exists(time: Time) -> bool:
    return not time.day or time.day <= calendar.monthrange(time.year, time.month)[1]


def _written(time: Time) -> str:
    if time.day:
        return f"{time.year}-{time.month:02}-{time.day:02}"
    if time.month:
        return f"{time.year}年{time.month}月"
    return f"{time.winter}-{time.winter + 1}" if time.winter else str(time.year)
