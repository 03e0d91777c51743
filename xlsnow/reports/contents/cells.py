"""The working of each SNOW_ cell that a designer wrote, in sheet order."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any, NamedTuple

from xlsnow.cells import Cell, CellError, Value
from xlsnow.core.canvas import DRAWING_COLUMNS
from xlsnow.core.db23.roofs.cases import CASE_TITLES
from xlsnow.core.errors import SnowError
from xlsnow.core.result import Result, Table, amount, statement
from xlsnow.core.text import Text, show
from xlsnow.functions.broadcasting import Outcome, broadcast
from xlsnow.functions.definition import Function
from xlsnow.reports.book import Block, Book, Heading, Numbered, Paragraph, Schedule, Signature
from xlsnow.reports.contents import common
from xlsnow.reports.contents.common import Workings
from xlsnow.reports.contents.saved import in_chinese
from xlsnow.reports.wording import Words, words

TITLE = "雪荷载计算书"

_MOST_WORKINGS = 1000
_MOST_ROWS = 300
_MOST_FAILURES = 5
_CASES = set(CASE_TITLES.values())


class Calculated(NamedTuple):
    """A formula. `label` is the text beside it, and `caveat` why its values are not simply ours."""

    sheet: str
    address: str
    label: str
    calls: Sequence[tuple[Function, list[Value]]]
    values: Sequence[Cell]
    caveat: Text | None = None

    @property
    def where(self) -> str:
        return f"{self.sheet}!{self.address.rpartition('!')[2]}"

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
        self._tables: dict[Table, str] = {}
        self._workings, self._room, self._beyond = Workings(), _MOST_WORKINGS, 0

    def of(self, cells: Sequence[Calculated]) -> Iterator[Block]:
        """Neighbours that make the same calls, as those that fetch from one table do, share a working."""
        for _, run in groupby(cells, key=lambda cell: (cell.calls or cell.address, cell.caveat)):
            first, *others = run
            if self._room <= 0:
                self._beyond += 1
                continue
            yield Heading(f"单元格 {first.address} 等 {len(others) + 1} 格" if others else first.title, 2)
            yield from self._cell(first, others)

    def left_out(self) -> Iterator[Paragraph]:
        if self._beyond:
            told = "一本计算书最多列出 {most} 项计算，其余 {n} 项未列出；请把工作簿分开。"
            yield Paragraph(words(told, most=_MOST_WORKINGS, n=self._beyond))

    def remarks(self, level: int) -> list[Block]:
        return [Heading("附注", level), Numbered(common.sentences(self.notes))] if self.notes else []

    def _cell(self, cell: Calculated, others: Sequence[Calculated]) -> Iterator[Block]:
        outcomes = [outcome for call in cell.calls for outcome in _outcomes(*call) if outcome]
        outcomes = [each for each, _ in groupby(outcomes)]
        listed = outcomes[: self._room]
        self._room -= max(len(listed), 1)
        self._beyond += len(outcomes) - len(listed)
        for outcome in listed:
            if isinstance(outcome, Result):
                yield from self._worked(outcome, cell)
            else:
                yield self._failed(cell, words("无法计算：{why}。", why=outcome.message))
        if cell.caveat:
            yield self._failed(cell, words("{caveat}。", caveat=cell.caveat))
        last = outcomes[-1] if outcomes else None
        if isinstance(last, Result) and isinstance(last.value, Table) and (others or cell.values[1:]):
            self.results.append((cell.where, cell.label, f"{last.symbol}，{amount(last)}"))
            return
        for each in (cell, *others):
            value = "、".join(map(_shown, each.values[:3])) + "……" * (len(each.values) > 3)
            if len(each.values) == 1 and isinstance(last, Result) and _shown(last.value) == value:
                value = statement(last).render("zh")
            elif len(each.values) == 1 and not isinstance(each.values[0], CellError):
                yield Paragraph(words("经工作簿中的其他运算，{at} 的值为 {x}。", at=each.address, x=value))
            self.results.append((each.where, each.label, value))

    def _failed(self, cell: Calculated, why: Words) -> Paragraph:
        self.failures += [Paragraph((f"{cell.where}　", *why))][: len(self.failures) < _MOST_FAILURES]
        return Paragraph(why)

    def _worked(self, result: Result[Any], cell: Calculated) -> Iterator[Block]:
        self.notes += result.notes
        if not isinstance(table := result.value, Table):
            yield from self._workings.whole("", result)
        elif table in self._tables:
            yield Paragraph(
                words("{what}，见 {where} 处的表。", what=result.symbol, where=self._tables[table])
            )
        else:
            self._tables[table] = cell.where
            yield from self._workings.whole("", result)
            yield _schedule(table)
            if len(table.rows) > _MOST_ROWS:
                yield Paragraph(words("全表共 {n} 行，其余见工作簿。", n=len(table.rows)))


def _schedule(table: Table) -> Schedule:
    """Without a column that gives the cases their English names beside their Chinese ones."""
    columns = [
        [CASE_TITLES.get(str(value)) or common.entry(value) for value in column]
        for column in zip(*table.rows[:_MOST_ROWS], strict=True)
    ] or [[] for _ in table.heading]
    kept = [at for at, each in enumerate(columns) if not (each in columns[:at] and {*each} <= _CASES)]
    rows = list(zip(*(columns[at] for at in kept), strict=True))
    return Schedule([common.heading(table.heading[at]) for at in kept], rows)


def _outcomes(function: Function, values: list[Value]) -> list[Outcome]:
    def worded(outcome: Outcome) -> Outcome:
        return in_chinese(function, outcome) if isinstance(outcome, Result) else outcome

    try:
        return [outcome for row in broadcast(function, values, worded) for outcome in row]
    except SnowError as error:
        return [CellError.of(error)]


def _shown(value: object) -> str:
    return str(value.code) if isinstance(value, CellError) else "" if value is None else show(value, "zh")
