"""A station's whole table in one range, with its heading: wide, folded, or a column for each part."""

from functools import partial

from xlsnow.cells import Grid
from xlsnow.core.errors import WrongKindError
from xlsnow.core.extremes.winters import When
from xlsnow.core.limits import wrong_kind
from xlsnow.core.text import Text, quote
from xlsnow.functions.reading.base import RangeReader
from xlsnow.functions.reading.observations import amount_in, is_gap
from xlsnow.functions.reading.records.folded import folds, unfolded
from xlsnow.functions.reading.records.heading import Heading, first_heading, heading_of, plain_heading
from xlsnow.functions.reading.records.lines import Page, Row, cell_text, where
from xlsnow.functions.reading.records.names import is_maximum, is_other_quantity, measure
from xlsnow.functions.reading.records.stamps import stamp
from xlsnow.functions.reading.records.wide import NO_HEADING, Reshaped, reshaped
from xlsnow.functions.reading.series import MONTHLY_AS_MAXIMA, as_meant, when_of


class _PastedTable(RangeReader):
    @property
    def accepts(self) -> Text:
        return Text(
            "年×月、日×月、冬季×日、年份横排或分栏的表",
            "year by month, day by month, winter by day, years across, or folded",
        )

    def read(self, name: str, grid: Grid, notes: list[Text]) -> tuple[list[When], list[float | None]]:
        table = _reshaped(grid)
        quantity = _the_snow(name, table)
        whens: list[When] = []
        amounts: list[float | None] = []
        for slot, (line, cell) in table.values[quantity].items():
            place = partial(_place, name, line)
            when, is_observed = when_of(stamp(slot.time)), cell and not is_gap(cell)
            if when is None and is_observed:
                raise wrong_kind(
                    place(), cell, Text("{day} 不是有效的日期", "{day} is no date", day=slot.time)
                )
            if when is not None:
                whens.append(when)
                amounts.append(amount_in(cell, place) if is_observed else None)
        notes += _notes(table, quantity)
        meant: list[Text] = []
        whens = as_meant(whens, meant)
        notes += [note for note in meant if note != MONTHLY_AS_MAXIMA or not is_maximum(quantity)]
        return whens, amounts


def _place(name: str, line: int) -> Text:
    return Text("{name} {at}", "{name}, {at}", name=name, at=where(line))


def _reshaped(grid: Grid) -> Reshaped:
    filled = [(line, row) for line, row in enumerate(grid, start=1) if row.count(None) < len(row)]
    width = max(max(at for at, cell in enumerate(row) if cell is not None) for _, row in filled) + 1
    page = Page([(line, [*map(cell_text, row[:width])]) for line, row in filled])
    if starts := folds(row for _, row in page.lines):
        page = unfolded(page, starts)
    return reshaped([page], heading_of if first_heading(row for _, row in page.lines) else _plain)


def _plain(row: Row, before: Heading | None) -> Heading | None:
    return plain_heading(row)


def _the_snow(name: str, table: Reshaped) -> str:
    """With no option to choose by, the range must hold one quantity of one station."""
    snow = [each for each in table.values if measure(each)]
    snow = snow or [each for each in table.values if not is_other_quantity(each)]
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
        listed = snow if len(snow) > 1 else sorted(each[0][1] for each in stations)
        problem = Text(
            "含有 {all}；请只留一个台站的一种观测",
            "it holds {all}; keep one quantity of one station",
            all=tuple(map(quote, listed))[:5],
        )
    else:
        return snow[0]
    raise WrongKindError(Text("{name}：{problem}", "{name}: {problem}", name=name, problem=problem))


def _notes(table: Reshaped, quantity: str) -> list[Text]:
    notes = [Text("读取的是 {name}", "{name} was read", name=quote(quantity))] * bool(quantity)
    if skipped := tuple(where(line) for line, _ in table.remarks):
        listed = (*skipped[:5], *["…"] * (len(skipped) > 5))
        notes.append(Text("跳过标题、说明或汇总：{all}", "skipped as titles or summaries: {all}", all=listed))
    return [*notes, *table.notes]


PASTED_TABLE = _PastedTable()
