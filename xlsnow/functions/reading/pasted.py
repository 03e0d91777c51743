"""A station's whole table in one range, with its heading: wide, folded, or a column for each part."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from xlsnow.cells import Grid
from xlsnow.core.errors import WrongKindError
from xlsnow.core.extremes.pressure import SnowUnit, is_depth
from xlsnow.core.extremes.winters import COVERAGE, When, annual_max
from xlsnow.core.limits import wrong_kind
from xlsnow.core.result import Result, Table
from xlsnow.core.text import Text, quote
from xlsnow.functions.reading.base import RangeReader
from xlsnow.functions.reading.observations import amount_in, is_gap
from xlsnow.functions.reading.records.folded import folds, unfolded
from xlsnow.functions.reading.records.lines import Page, cell_text, where
from xlsnow.functions.reading.records.names import (
    is_maximum,
    is_other_quantity,
    may_be_water,
    measure,
    plain,
    says_what,
)
from xlsnow.functions.reading.records.stamps import stamp
from xlsnow.functions.reading.records.titles import clauses
from xlsnow.functions.reading.records.units import converted, unit_in_name, unit_in_titles
from xlsnow.functions.reading.records.wide import NO_HEADING, Reshaped, Slot, reshaped
from xlsnow.functions.reading.series import MONTHLY_AS_MAXIMA, as_meant, when_of


class _PastedTable(RangeReader):
    @property
    def accepts(self) -> Text:
        return Text(
            "年×月、日×月、冬季×日、年份横排或分栏的表",
            "year by month, day by month, winter by day, years across, or folded",
        )

    def read(self, name: str, grid: Grid, notes: list[Text]) -> Grid:
        return grid


def table_max(
    table: Sequence[Sequence[object]], coverage: float = COVERAGE, unit: SnowUnit | None = None
) -> Result[Table]:
    """Each winter's maximum, from rows of cells with their titles. Given `unit`, the table must agree.

    >>> rows = [["最大雪深", "12月", "1月", "2月", "3月"], ["2000-2001", 9, 12, 30, 4]]
    >>> table_max(rows).value.rows
    ((2000, 30.0, '2001-02', 121, 30.0, '观测完整，采用'),)
    """
    wide = _reshaped(table)
    quantity = _the_snow(wide)
    if unit:
        _require_unit(wide, quantity, unit)
    whens, amounts = zip(*_observations(wide.values[quantity]), strict=True)
    meant: list[Text] = []
    result = annual_max(as_meant(list(whens), meant), amounts, coverage)
    doubts = [note for note in meant if note != MONTHLY_AS_MAXIMA or not is_maximum(quantity)]
    return replace(result, notes=(*_notes(wide, quantity), *doubts, *result.notes))


def _observations(cells: dict[Slot, tuple[int, str]]) -> Iterator[tuple[When, float | None]]:
    for slot, (line, cell) in cells.items():
        place, when = partial(_place, line), when_of(stamp(slot.time))
        is_observed = cell and not is_gap(cell)
        if when is not None:
            yield when, amount_in(cell, place) if is_observed else None
        elif is_observed:
            raise wrong_kind(place(), cell, Text("{day} 不是有效的日期", "{day} is no date", day=slot.time))


def _require_unit(table: Reshaped, quantity: str, unit: SnowUnit) -> None:
    prose = [*table.titles, *(remark for _, remark in table.remarks)]
    said = [plain(clause) for line in prose for clause in clauses(line)]
    own = unit_in_name(quantity)
    titled = (unit_in_titles(quantity, [clause]) for clause in said if not (own and says_what(clause)))
    others = [one.text for one in (own, *titled) if one and converted(quantity, one) != (unit, 1)]
    if measure(quantity) and is_depth(unit) != (measure(quantity) == "depth") and not may_be_water(quantity):
        others.append(quantity)
    if others:
        problem = Text(
            "与表中注明的 {stated} 不符；请改选单位，没有这个单位的先换算",
            "the table says {stated}; choose that unit, or convert the table to one that is offered",
            stated=quote(others[0]),
        )
        raise wrong_kind("unit", unit, problem)


def _place(line: int) -> Text:
    return Text("table {at}", "table, {at}", at=where(line))


def _reshaped(grid: Sequence[Sequence[object]]) -> Reshaped:
    filled = [(line, row) for line, row in enumerate(grid, start=1) if row.count(None) < len(row)]
    width = max((at + 1 for _, row in filled for at, cell in enumerate(row) if cell is not None), default=0)
    page = Page([(line, [*map(cell_text, row[:width])]) for line, row in filled])
    if starts := folds(row for _, row in page.lines):
        page = unfolded(page, starts)
    return reshaped([page])


def _the_snow(table: Reshaped) -> str:
    """With no option to choose by, the range must hold one quantity of one station."""
    fit = [each for each in table.values if not is_other_quantity(each)]
    snow = [each for each in fit if measure(each)] or fit
    stations = {slot.stations for each in snow for slot in table.values[each]}
    if not table.values:
        problem = NO_HEADING
    elif not snow:
        problem = Text(
            "{all} 是降雪量、降水或平均值等，不是积雪的最大值",
            "{all} is snowfall, precipitation, a mean or the like, and no maximum of lying snow",
            all=tuple(map(quote, table.values))[:5],
        )
    elif len(snow) > 1 or len(stations) > 1:
        listed = snow if len(snow) > 1 else sorted(" ".join(dict(each).values()) for each in stations)
        problem = Text(
            "含有 {all}；请只留一个台站的一种观测",
            "it holds {all}; keep one quantity of one station",
            all=tuple(map(quote, listed))[:5],
        )
    else:
        return snow[0]
    raise WrongKindError(Text("table：{problem}", "table: {problem}", problem=problem))


def _notes(table: Reshaped, quantity: str) -> list[Text]:
    notes = [Text("读取的是 {name}", "{name} was read", name=quote(quantity))] * bool(quantity)
    if skipped := tuple(where(line) for line, _ in table.remarks):
        listed = (*skipped[:5], *["…"] * (len(skipped) > 5))
        notes.append(Text("跳过标题、说明或汇总：{all}", "skipped as titles or summaries: {all}", all=listed))
    return [*notes, *table.notes]


PASTED_TABLE = _PastedTable()
