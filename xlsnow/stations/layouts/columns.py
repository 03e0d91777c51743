"""Which columns to read: the time, the station, and those that may be the snow."""

from dataclasses import dataclass

from xlsnow.core.text import Text, quote
from xlsnow.functions.reading.records.names import (
    is_flag,
    is_place,
    is_station_id,
    is_station_name,
    measure,
    time_part,
    words,
)
from xlsnow.functions.reading.records.stamps import Form, stamp
from xlsnow.functions.reading.typed_text import folded
from xlsnow.stations.layouts.time_columns import Clock, find_clock, hour_columns
from xlsnow.stations.record import StationError
from xlsnow.stations.snow.amounts import is_number
from xlsnow.stations.table import Header

_MOST_SNOW_COLUMNS = 4
_NOAA_ELEMENTS = {"SNWD", "SNOW", "WESD", "PRCP", "TMAX", "TMIN"}
_MIXED_ELEMENTS = Text(
    "各要素混排在同一列中；请改用 .dly 文件，或每个要素一列的 CSV",
    "the elements share one column; give the .dly file, or a CSV with a column for each element",
)
SEVERAL_TABLES = Text(
    "文件中有不止一张表，或表头前后不一致；请整理成一张表，一列时间、一列积雪",
    "the file holds more than one table, or its headers differ; make it one table, with the times in one "
    "column and the snow in another",
)


@dataclass(frozen=True, slots=True)
class Layout:
    """`stations` has numbers, then names, then places. `others` are the numbers that are not the date."""

    clock: Clock
    stations: tuple[int, ...]
    snow: tuple[int, ...]
    others: tuple[int, ...]
    hours: tuple[int, ...]


def find_layout(header: Header, wanted: str | None) -> Layout:
    names = dict(enumerate(header.names))
    clock = find_clock(header)
    if not clock.columns:
        # A column named as the time, but unreadable, must be refused and not passed over.
        clock = Clock(season=next((column for column in names if time_part(names[column])), None))
    stations = [column for column in names if _is_station_id(header, column)]
    stations += [column for column in names if is_station_name(names[column])]
    stations += [column for column in names if is_place(names[column])]
    free = [column for column in names if column not in (*clock.columns, *stations)]
    others = [at for at in free if any(map(is_number, header.cells(at))) and not is_flag(names[at])]
    if any(_NOAA_ELEMENTS.intersection(header.cells(column)) for column in free):
        raise StationError(_MIXED_ELEMENTS)
    if wanted is not None:
        snow = [column for column in named_columns(header, wanted) if column in free]
    else:
        snow = [column for column in free if measure(names[column])] if any(header.names) else others
    if not snow:
        raise StationError(_no_column(header, wanted))
    layout = Layout(clock, tuple(stations), tuple(snow), tuple(others), hour_columns(header, clock))
    if _has_another_table(header, layout):
        raise StationError(SEVERAL_TABLES)
    if len(snow) > (_MOST_SNOW_COLUMNS if wanted is None else 1):
        raise several_columns(header, snow)
    return layout


def named_columns(header: Header, wanted: str) -> list[int]:
    """By the whole name, else the name without its unit, else the position from 1."""
    for key in (folded, words):
        if found := [at for at, name in enumerate(header.names) if key(name) == key(wanted) != ""]:
            return found
    return [column for column in range(len(header.names)) if str(column + 1) == folded(wanted)]


def several_columns(header: Header, columns: list[int]) -> StationError:
    return StationError(
        Text(
            "有多列可能是积雪：{all}；请用 --column 指定列名或列号",
            "several columns may be the snow: {all}; choose with --column and its name or number",
            all=_listed(header, columns),
        )
    )


def _is_station_id(header: Header, column: int) -> bool:
    """A column named only "ID" may number the rows."""
    name, cells = header.names[column], header.cells(column)
    return is_station_id(name) or (words(name) == "id" and len(set(cells)) < len(cells))


def _has_another_table(header: Header, layout: Layout) -> bool:
    """One beside this, with the same names, or rows of one above its header."""
    if not layout.clock.columns:
        return False
    time, snow = layout.clock.columns[0], layout.snow[0]
    names = [words(name) for name in header.names]
    beside = all(names[column] and names.count(names[column]) > 1 for column in (time, snow))
    above = [row for row in header.above if len(row) > max(time, snow) and is_number(row[snow])]
    return beside or sum(stamp(row[time])[0] != Form.NONE for row in above) > 1


def _no_column(header: Header, wanted: str | None) -> Text:
    cause = Text(
        "没有找到雪深、雪压或雪水当量列（降雪量、新雪和降水不是积雪）",
        "no column is named as snow depth, pressure or water equivalent "
        "(snowfall, new snow and precipitation are none of these)",
    )
    if wanted is not None:
        cause = Text("没有名为 {name} 的数值列", "no column of values is named {name}", name=quote(wanted))
    return Text(
        "{cause}；现有 {all}，请用 --column 指定列名或列号",
        "{cause}; there are {all}: choose with --column and its name or number",
        cause=cause,
        all=_listed(header, list(range(len(header.names)))),
    )


def _listed(header: Header, columns: list[int]) -> tuple[str, ...]:
    return tuple(f"{column + 1} {quote(header.names[column])}" for column in columns[:30])
