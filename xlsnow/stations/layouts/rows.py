"""Going through a table once: telling its data from its other lines, and gathering the data."""

import re
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from xlsnow.core.text import Text, quote
from xlsnow.functions.reading.records.lines import COMMENT_MARK, MISALIGNED, where
from xlsnow.functions.reading.records.names import is_summary, measure, time_part
from xlsnow.functions.reading.records.stamps import Form, stamp, time_of_day
from xlsnow.functions.reading.typed_text import folded
from xlsnow.stations.layouts.columns import SEVERAL_TABLES, Layout
from xlsnow.stations.layouts.station_filter import StationFilter
from xlsnow.stations.options import Options, StationError
from xlsnow.stations.snow.amounts import Status, amount, is_number
from xlsnow.stations.snow.series import Series
from xlsnow.stations.table import Block, Header, Mask, Progress, Table, at_line, each

_UNSPLIT_ROW = re.compile(r"\d{4}[-/.\d]*[,;\s]+[-\d.,;\s]+")
_STARTS_AS_DATE = re.compile(r"\d{4}|\d\d?[-/.]\w")
_MOST_LISTED = 5


@dataclass(frozen=True, slots=True)
class Rows:
    """The data rows of one station. `stamps` has, for each column of the clock, a Stamp a row.

    `moments` has a number a row, the same wherever the time of day is the same or is not given.
    """

    lines: NDArray[np.int64]
    stamps: dict[int, NDArray[np.int16]]
    moments: NDArray[np.int64]
    series: list[Series]
    station: str | None
    dropped: list[tuple[Text, int]]


def gather(table: Table, layout: Layout, options: Options, progress: Progress) -> Rows:
    series = [Series(table.header, column, options) for column in layout.snow]
    stations = StationFilter(layout.stations, None if table.station else options.station)
    columns = {0, *layout.clock.columns, *layout.stations, *(at for one in series for at in one.columns)}
    columns.update(layout.hours)
    lines, moments = [], []
    passed_over: list[int] = []
    stamps: dict[int, list[NDArray[np.int16]]] = {column: [] for column in layout.clock.columns}
    not_data = elsewhere = 0
    for block in table.blocks(sorted(columns), progress):
        block = block.only(np.any([each(bool, cells, bool) for cells in block.cells.values()], axis=0))
        if not len(block.lines):
            continue
        read = {column: each(stamp, block.cells[column], np.int16) for column in stamps}
        data = _data_rows(block, read, table.header, layout)
        _require_aligned(block.only(data & block.misaligned), layout)
        kept = data.copy()
        kept[data] = stations.keeps(block.only(data))
        not_data, elsewhere = not_data + int((~data).sum()), elsewhere + int((data & ~kept).sum())
        passed_over += block.lines[~data][: _MOST_LISTED - len(passed_over)].tolist()
        for one in series:
            one.add_remarks(block.only(~data))
        if kept.any():
            lines.append(block.lines[kept])
            moments.append(_moments(block, layout)[kept])
            for column, parts in stamps.items():
                parts.append(read[column][kept])
            for one in series:
                one.add(block.only(kept))
    station = stations.station()
    if not lines:
        raise StationError(Text("文件中没有积雪数据", "the file holds no rows of snow"))
    not_data_reason = Text(
        "非数据行（表头、说明、汇总或不完整：{lines}）",
        "not data (a header, remark, summary or cut line: {lines})",
        lines=(*map(where, passed_over), *["…"] * (not_data > _MOST_LISTED)),
    )
    dropped = [(not_data_reason, not_data), (Text("其他台站", "of other stations"), elsewhere)]
    joined = {column: np.concatenate(parts) for column, parts in stamps.items()}
    return Rows(np.concatenate(lines), joined, np.concatenate(moments), series, station, dropped)


def _moments(block: Block, layout: Layout) -> NDArray[np.int64]:
    moments = np.zeros(len(block.lines), dtype=np.int64)
    if len(layout.clock.date) == 1:
        moments += each(_moment, block.cells[layout.clock.date[0]], np.int64)
    for column in layout.hours:
        moments = 31 * moments + each(_hour, block.cells[column], np.int64)
    return moments


def _moment(cell: str) -> int:
    # Nearly every cell is a bare date, too short to be worth a search.
    return hash(time_of_day(cell)) if len(cell) > 10 or cell.isdigit() or cell[5:6] in (".", ",") else 0


def _hour(cell: str) -> int:
    return hash(cell.lstrip("0"))


def _data_rows(block: Block, stamps: dict[int, NDArray[np.int16]], header: Header, layout: Layout) -> Mask:
    """A row with no time is left out only if it has no snow either, or says that it is a summary."""
    clock = layout.clock
    data = np.zeros(len(block.lines), dtype=bool)
    for columns in filter(None, (clock.date, () if clock.season is None else (clock.season,))):
        data |= np.all([stamps[column][:, 0] != Form.NONE for column in columns], axis=0)
    if len(clock.date) > 1:
        # A year or a month may be written only where it changes.
        *larger, smallest = clock.date
        is_told = [(stamps[at][:, 0] != Form.NONE) | ~each(bool, block.cells[at], bool) for at in larger]
        data |= np.all(is_told, axis=0) & (stamps[smallest][:, 0] == Form.NUMBER)
        data &= ~np.any([each(_is_summary, block.cells[column], bool) for column in clock.date], axis=0)
    for index in np.flatnonzero(~data):
        row = {column: cells[index].strip() for column, cells in block.cells.items()}
        data[index] = _is_undated_data(int(block.lines[index]), row, header, layout)
    return data


def _is_undated_data(line: int, row: dict[int, str], header: Header, layout: Layout) -> bool:
    snow = [row[column] for column in layout.snow]
    if all(_repeats(row[column], header.names[column]) for column in layout.snow):
        return False
    times = [row[column] for column in dict.fromkeys(layout.clock.columns)]
    if any(map(measure, snow)) or (any(map(time_part, snow)) and any(map(measure, times))):
        raise at_line(line, SEVERAL_TABLES)
    if any(map(_is_summary, row.values())) and not _has_marked_time(row, layout):
        return False
    if not times:
        # Only a remark may be passed over, not a mistyped number.
        return any(
            amount(cell)[0] != Status.UNREADABLE or is_number(cell[:1]) or len(cell) < 5 for cell in snow
        )
    if any(is_number(cell) and amount(cell)[0] != Status.MISSING for cell in snow) or any(
        map(_UNSPLIT_ROW.fullmatch, times)
    ):
        problem = Text(
            "{cell} 不是日期、年份或冬季；请写成 2001-01-05、2001 或 2000-2001，或删去此行",
            "{cell} is not a date, year or winter; write 2001-01-05, 2001 or 2000-2001, or remove the line",
            cell=quote(" ".join(times)),
        )
        raise at_line(line, problem)
    return False


def _repeats(cell: str, name: str) -> bool:
    """The name may have had its unit in a second row."""
    return folded(cell) == folded(name) or bool(measure(cell) and name.startswith(f"{cell} "))


def _has_marked_time(row: dict[int, str], layout: Layout) -> bool:
    """As "2010(最大)": likelier the record's highest winter than a summary."""
    starts = [row[column] for column in layout.clock.columns if _STARTS_AS_DATE.match(row[column])]
    starts += [row[column] for column in layout.clock.date[2:] if row[column][:1].isdigit()]
    return any(stamp(cell)[0] == Form.NONE for cell in starts)


def _is_summary(cell: str) -> bool:
    return bool(is_summary(cell) or re.match(COMMENT_MARK, cell))


def _require_aligned(misaligned: Block, layout: Layout) -> None:
    """A row that ends between its date and the snow's column is only a gap."""
    for index, line in enumerate(misaligned.lines):
        is_dated = all(misaligned.cells[column][index] for column in layout.clock.date[-1:])
        if not is_dated or any(misaligned.cells[column][index] for column in layout.snow):
            raise at_line(int(line), MISALIGNED)
