"""Which columns to read: the time, the station, and those that may be the snow."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

from xlsnow.core.extremes.winters import SNOWY_MONTHS
from xlsnow.core.text import Text, quote
from xlsnow.functions.reading.observations import LIKELY_YEARS
from xlsnow.functions.reading.records.labels import is_part_of_a_year, only_part_of_a_year
from xlsnow.functions.reading.records.names import (
    is_flag,
    is_not_lying_snow,
    is_place,
    is_station_id,
    is_station_name,
    may_be_snow,
    measure,
    time_part,
    words,
)
from xlsnow.functions.reading.records.stamps import Form, stamp
from xlsnow.functions.reading.records.wide import NO_HEADING
from xlsnow.functions.reading.typed_text import folded
from xlsnow.stations.layouts.time_columns import Clock, find_clock, hour_columns
from xlsnow.stations.options import Answer, Question, StationError, asking
from xlsnow.stations.snow.amounts import Status, amount, is_number
from xlsnow.stations.table import Header, mostly

_MOST_SNOW_COLUMNS = 4
_FEWEST_ACROSS = 6
_EASILY_TYPED = re.compile(r"[^\W\d][\w ()（）\[\]/.-]{0,39}")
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
        clock = _unreadable_clock(header)
    stations = [column for column in names if _is_station_id(header, column)]
    stations += [column for column in names if is_station_name(names[column])]
    stations += [column for column in names if is_place(names[column])]
    free = [column for column in names if column not in (*clock.columns, *stations)]
    partial = [column for column in free if not clock.date and is_part_of_a_year(names[column])]
    free = [column for column in free if column not in partial]
    others = [at for at in free if any(map(is_number, header.cells(at))) and not is_flag(names[at])]
    offered = [column for column in free if _is_worth_offering(header, column)]
    if len(clock.date) in (0, 2):
        _require_not_wide(header, offered)
    if _has_second_clock(header, clock, free, offered):
        raise StationError(SEVERAL_TABLES)
    if any(_NOAA_ELEMENTS.intersection(header.cells(column)) for column in free):
        raise StationError(_MIXED_ELEMENTS)
    if wanted is not None:
        snow = [column for column in named_columns(header, wanted) if column in free]
    else:
        snow = [column for column in free if measure(names[column])] if any(header.names) else offered
    if not snow and partial and not offered:
        raise StationError(only_part_of_a_year(names[column] for column in partial))
    if not snow:
        raise StationError(_no_column(header, wanted), which_column(header, offered))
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
    cause = Text("有多列可能是积雪", "several columns may be the snow")
    return StationError(cause, which_column(header, columns))


def which_column(header: Header, columns: list[int]) -> Question | None:
    answers = (Answer("column", _chosen_by(header, column), _described(header, column)) for column in columns)
    return asking(Text("哪一列是地面积雪？", "Which column is the snow on the ground?"), answers)


def _chosen_by(header: Header, column: int) -> str:
    name, number = header.names[column], str(column + 1)
    is_handy = _EASILY_TYPED.fullmatch(name) and named_columns(header, name) == [column]
    return name if is_handy or named_columns(header, number) != [column] else number


def _described(header: Header, column: int) -> Text:
    if name := header.names[column]:
        return Text("{name}", "{name}", name=name)
    cells = tuple(dict.fromkeys(header.cells(column)))[:3]
    return Text("第 {n} 列：{cells}…", "column {n}: {cells}…", n=column + 1, cells=cells)


def _is_worth_offering(header: Header, column: int) -> bool:
    """A record that begins in summer may have only blanks or traces in the sample."""
    name, cells = header.names[column], header.cells(column)
    statuses = {amount(cell)[0] for cell in cells}
    is_station_number = statuses == {Status.CODE} and len(set(cells)) == 1 and len(cells[0]) == 5
    is_prose = statuses == {Status.UNREADABLE}
    return may_be_snow(name) and bool(name or cells) and not is_station_number and not is_prose


def _unreadable_clock(header: Header) -> Clock:
    """A column named as the time must be refused if it tells none, and not be passed over."""
    column = next((column for column, name in enumerate(header.names) if time_part(name)), None)
    if column is not None and time_part(header.names[column]) not in ("year", "winter"):
        stamps = [stamp(cell) for cell in header.cells(column)]
        if mostly([form == Form.NUMBER and number <= 366 for form, number, *_ in stamps]):
            raise StationError(
                Text(
                    "{name} 列只有日或月，没有年份；需要至少 10 个冬季的记录，并写明每行的年、月、日",
                    "column {name} has days or months, but no years; a record needs at least 10 winters, "
                    "with the year, month and day of each row",
                    name=quote(header.names[column]),
                )
            )
    return Clock(season=column)


def _require_not_wide(header: Header, offered: list[int]) -> None:
    """Many columns under no names, numbered ones or a dozen short ones are months or days that we missed."""
    names = [words(header.names[column]) for column in offered]
    stems = Counter(re.sub(r"(?<!\d)\d{1,4}(?!\d)|[一二三四五六七八九十]+", "", name) for name in names)
    short = sum(len(name) <= 4 and not re.search("[一-鿿]", name) for name in names)
    nameless = sum(not header.names[column] and len(set(header.cells(column))) > 1 for column in offered)
    is_a_dozen = short == len(names) and 12 <= short <= 14
    if max(stems.values(), default=0) >= _FEWEST_ACROSS or is_a_dozen or nameless >= len(SNOWY_MONTHS):
        cause = Text(
            "表中并排着许多列数值，但{why}", "the table has many columns of values, but {why}", why=NO_HEADING
        )
        raise StationError(cause)


def _has_second_clock(header: Header, clock: Clock, free: list[int], offered: list[int]) -> bool:
    """Other years than the rows' own, running on between values: a folded table that we missed."""
    own = [stamp(cell)[1] for column in clock.columns[:1] for cell in header.cells(column)]
    for column in free:
        if (
            column + 1 in offered
            and column > offered[0]
            and (not clock.date or measure(header.names[column + 1]))
        ):
            times = [stamp(cell)[1:] for cell in header.cells(column)]
            runs_on = mostly(
                [before[0] in LIKELY_YEARS and after > before for before, after in pairwise(times)]
            )
            if runs_on and mostly([abs(year - time[0]) > 1 for year, time in zip(own, times, strict=False)]):
                return True
    return False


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
    if wanted is not None:
        return Text("没有名为 {name} 的数值列", "no column of values is named {name}", name=quote(wanted))
    cause = Text("没有找到雪深、雪压或雪水当量列", "no column is named as snow depth, pressure or water")
    if unfit := tuple(quote(name) for name in header.names if is_not_lying_snow(name))[:5]:
        return Text(
            "{cause}（降雪量、降水和平均值等都不是积雪的最大值：{all}）",
            "{cause} (snowfall, precipitation, means and the like give no maximum of lying snow: {all})",
            cause=cause,
            all=unfit,
        )
    return cause
