"""The working of each SNOW_ cell that a designer wrote, in sheet order."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any, NamedTuple

from xlsnow.cells import Cell, CellError, Value, shown
from xlsnow.core.canvas import DRAWING_COLUMNS
from xlsnow.core.db23.roofs.cases import CASE_TITLES
from xlsnow.core.errors import SnowError
from xlsnow.core.figures import figures
from xlsnow.core.result import Result, Table, amount, statement
from xlsnow.core.text import Text
from xlsnow.functions.broadcasting import Outcome, broadcast
from xlsnow.functions.definition import Function
from xlsnow.reports.book import Block, Book, Heading, Numbered, Paragraph, Schedule, Signature
from xlsnow.reports.contents import common
from xlsnow.reports.contents.common import Workings
from xlsnow.reports.wording import words

TITLE = "雪荷载计算书"

_MOST_WORKINGS = 1000
_MOST_ROWS = 300


class Calculated(NamedTuple):
    """A formula. `label` is the text beside it, and `caveat` why its values are not simply ours."""

    sheet: str
    address: str
    label: str
    calls: Sequence[tuple[Function, list[Value]]]
    values: Sequence[Cell]
    caveat: Text | None = None

    @property
    def title(self) -> str:
        return f"{self.label}（{self.address}）" if self.label else f"单元格 {self.address}"


def book_of(cells: Sequence[Calculated], signature: Signature) -> Book:
    pages = _Pages()
    blocks = [
        block
        for sheet, own in groupby(cells, key=lambda cell: cell.sheet)
        for block in (Heading(f"工作表“{sheet}”"), *pages.of(list(own)))
    ]
    summary = Schedule(("单元格", "项目", "结果"), pages.results)
    left_out = list(pages.left_out())
    return Book(
        TITLE,
        signature,
        [*common.basis(), *blocks, *left_out, *pages.remarks(1)],
        [summary, *left_out, *pages.failures, *common.doubts(pages.notes)],
    )


def appendix(cells: Sequence[Calculated]) -> list[Block]:
    """For those that were added to one of our sheets."""
    pages = _Pages()
    blocks = list(pages.of([cell._replace(address=f"{cell.sheet}!{cell.address}") for cell in cells]))
    return [Heading("工作簿中的其他计算"), *blocks, *pages.left_out(), *pages.remarks(2)] if blocks else []


def has_working(function: Function) -> bool:
    return bool(function.arguments) and not function.variadic and function.columns != DRAWING_COLUMNS


class _Pages:
    def __init__(self) -> None:
        self.notes: list[Text] = []
        self.results: list[tuple[str, str, str]] = []
        self.failures: list[Paragraph] = []
        self._workings, self._room, self._beyond = Workings(), _MOST_WORKINGS, 0

    def of(self, cells: Sequence[Calculated]) -> Iterator[Block]:
        for cell in cells:
            if self._room <= 0:
                self._beyond += 1
                continue
            yield Heading(cell.title, 2)
            yield from self._cell(cell)

    def left_out(self) -> Iterator[Paragraph]:
        if self._beyond:
            told = "一本计算书最多列出 {most} 项计算，其余 {n} 项未列出；请把工作簿分开。"
            yield Paragraph(words(told, most=_MOST_WORKINGS, n=self._beyond))

    def remarks(self, level: int) -> list[Block]:
        return [Heading("附注", level), Numbered(common.sentences(self.notes))] if self.notes else []

    def _cell(self, cell: Calculated) -> Iterator[Block]:
        outcomes = [outcome for call in cell.calls for outcome in _outcomes(*call) if outcome]
        listed, where = outcomes[: self._room], f"{cell.sheet}!{cell.address.rpartition('!')[2]}"
        self._room, self._beyond = (
            self._room - max(len(listed), 1),
            self._beyond + len(outcomes) - len(listed),
        )
        for outcome in listed:
            if isinstance(outcome, Result):
                yield from self._worked(outcome)
            else:
                yield self._failed(where, words("无法计算：{why}。", why=outcome.message))
        if cell.caveat:
            yield self._failed(where, words("{caveat}。", caveat=cell.caveat))
        last = outcomes[-1] if outcomes else None
        value = "、".join(map(_shown, cell.values[:3])) + "……" * (len(cell.values) > 3)
        if isinstance(last, Result) and isinstance(last.value, Table):
            value = amount(last).render("zh")
        elif len(cell.values) == 1 and isinstance(last, Result) and _shown(last.value) == value:
            value = statement(last).render("zh")
        elif len(cell.values) == 1 and not isinstance(cell.values[0], CellError):
            yield Paragraph(words("经工作簿中的其他运算，本格的值为 {value}。", value=value))
        self.results.append((where, cell.label, value))

    def _failed(self, where: str, why: tuple[Any, ...]) -> Paragraph:
        self.failures += [Paragraph((f"{where}　", *why))][: len(self.failures) < 5]
        return Paragraph(why)

    def _worked(self, result: Result[Any]) -> Iterator[Block]:
        self.notes += result.notes
        yield from self._workings.whole("", result)
        if isinstance(table := result.value, Table):
            rows = [
                [CASE_TITLES.get(str(v)) or common.entry(v) for v in row] for row in table.rows[:_MOST_ROWS]
            ]
            yield Schedule(list(map(common.heading, table.heading)), rows)
            if len(table.rows) > _MOST_ROWS:
                yield Paragraph(words("全表共 {n} 行，其余见工作簿。", n=len(table.rows)))


def _outcomes(function: Function, values: list[Value]) -> list[Outcome]:
    try:
        return [outcome for row in broadcast(function, values, lambda outcome: outcome) for outcome in row]
    except SnowError as error:
        return [CellError.of(error)]


def _shown(value: Any) -> str:  # noqa: ANN401
    if isinstance(value, bool):
        return "是" if value else "否"
    return (
        figures(value)
        if isinstance(value, int | float)
        else value
        if isinstance(value, str)
        else shown(value)
    )
