"""What every book has: its basis, its steps, its tables, its notes and its conclusion."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import zip_longest
from typing import Any, TypeVar

from xlsnow.core.db23.borrowed import as_checked
from xlsnow.core.db23.conditions import CONDITION_COLUMNS, Condition
from xlsnow.core.figures import figures, fixed
from xlsnow.core.glossary import OUR_SYMBOLS, Glossary
from xlsnow.core.result import (
    STANDARD,
    Clause,
    Formula,
    Result,
    Table,
    cite,
    in_order,
    line,
    new_symbols,
    statement,
)
from xlsnow.core.text import Doubt, Text
from xlsnow.reports.book import Block, Entry, Heading, Numbered, Paragraph, Schedule, Working
from xlsnow.reports.wording import Prose, Words, joined, plain, words
from xlsnow.version import __version__

_Item = TypeVar("_Item")
_Key = TypeVar("_Key")

OUR_STANDARD = f"《建筑屋面结构雪荷载设计标准》{STANDARD}"
LOAD_CODES = ("《工程结构通用规范》GB 55001-2021", "《建筑结构荷载规范》GB 50009-2012")
# The standard's own symbols. A cell's explanation leaves them to its clause.
_CONSTANTS = {
    "γ": Text("积雪重度（kN/m³）", ""),
    "γi": Text("悬挂雪冰的重度（kN/m³）", ""),
    "k": Text("积雪不规则形状系数", ""),
}
_LONG_FORMULA = 60  # letters; such a one is worked out only once
_TITLES: Mapping[str, Text | str] = {
    **OUR_SYMBOLS,
    "μr": "积雪分布系数",
    "μr,m": "最大积雪分布系数",
    "a": "堆积宽度",
    "ls": "堆积宽度",
    "le": "有效宽度",
    "h": "高出屋面的高度",
    "sk": "雪荷载标准值",
    "Rs/g": "荷载效应比",
    "Se": "悬挂雪冰荷载",
    "Fs": "挡雪装置上的侧向力",
}


def basis(*other_codes: str) -> Iterator[Block]:
    yield Heading("设计依据")
    yield Numbered([(each,) for each in (f"黑龙江省地方标准{OUR_STANDARD}", *other_codes)])
    yield Paragraph((f"条文号和表号未注明出处的，均指 {STANDARD}。计算程序为 xlsnow {__version__}。",))


class Workings:
    """The steps of one book, which defines each symbol of ours once."""

    def __init__(self) -> None:
        self._glossary = Glossary(OUR_SYMBOLS | _CONSTANTS)
        self._long_formulas: set[str] = set()

    def step(self, title: Text | str, result: Result[Any]) -> Working:
        """Without the steps that lead to it."""
        is_ours, formula = result.clause.source.startswith((STANDARD, "GB")), result.formula
        title = (is_ours and self._glossary.meaning(result.symbol)) or title
        if not title and isinstance(formula, Formula) and isinstance(result.symbol, str):
            sought = Text("求 {symbol}", "", symbol=result.symbol)
            title = _TITLES.get(result.symbol, sought) if is_ours else sought
        shown, clause = words(line(result)), cite(result, Clause("")).render("zh")
        if isinstance(formula, Formula) and len(worked := str(formula)) > _LONG_FORMULA:
            if worked in self._long_formulas:
                shown = words("算式同前，{found}", found=statement(result))
            self._long_formulas.add(worked)
        return Working(words(title), shown, clause, words(new_symbols(result, self._glossary) or ""))

    def whole(self, title: Text | str, result: Result[Any]) -> list[Working]:
        *earlier, _ = in_order(result)
        return [*(self.step("", each) for each in earlier), self.step(title, result)]

    def combination(self, governing: Result[float]) -> Iterator[Working]:
        """Each of its cases, and which governs."""
        cases = [step for step in governing.steps if step.clause == governing.clause]
        yield from (self.step("", step) for step in governing.steps if step not in cases)
        symbols = (
            symbol for case in cases if isinstance(case.formula, Formula) for symbol in case.formula.values
        )
        where = words(self._glossary.where(*symbols) or "")
        for case in cases:
            told = "{formula} = {value} kN/m²" + "（控制）" * (
                len(cases) > 1 and case.value == governing.value
            )
            yield Working(
                words("{kind}，{case}", kind=governing.symbol, case=case.symbol),
                words(told, formula=case.formula, value=case.value),
                cite(case, Clause("")).render("zh").partition("（")[0],
                where if case is cases[-1] else (),
            )


def grouped(items: Iterable[_Item], key: Callable[[_Item], _Key]) -> dict[_Key, list[_Item]]:
    """Neighbours or not, in the order of each group's first."""
    groups: dict[_Key, list[_Item]] = {}
    for item in items:
        groups.setdefault(key(item), []).append(item)
    return groups


def conditions_table(conditions: Sequence[Condition]) -> Schedule:
    """Folded in two."""
    entries = [(Prose(title), value) for title, value in conditions]
    half = (len(entries) + 1) // 2
    pairs = zip_longest(entries[:half], entries[half:], fillvalue=("", ""))
    return Schedule(CONDITION_COLUMNS * 2, [(*left, *right) for left, right in pairs])


def schedule(table: Table, columns: Mapping[str, int | None], merged: int = 0) -> Schedule:
    """Of those columns, each with the decimals of its numbers, or None for four figures."""
    at = [table.heading.index(name) for name in columns]
    rows = [
        [entry(row[i], places) for i, places in zip(at, columns.values(), strict=True)] for row in table.rows
    ]
    return Schedule(list(map(heading, columns)), rows, merged=merged)


def heading(column: str) -> Words:
    """With its unit on a line of its own."""
    return words(column.replace("(", "\n("))


def entry(value: float | str, decimals: int | None = None) -> Entry:
    if isinstance(value, str):
        return value
    return figures(value) if decimals is None else fixed(value, decimals)


def readings(notes: Sequence[Text]) -> Iterator[Block]:
    """How the inputs were read, for under their table."""
    if told := [
        (note.render("zh"),) for note in dict.fromkeys(as_checked(notes)) if not isinstance(note, Doubt)
    ]:
        yield Paragraph((*joined("；", told), Prose("。")))


def sentences(notes: Iterable[Text], told: Sequence[Text] = ()) -> list[Words]:
    """Each once, the doubts first. Those that were `told` as readings are left out."""
    said = {note.render("zh") for note in as_checked(told) if not isinstance(note, Doubt)}
    kept = sorted(
        (note for note in notes if note.render("zh") not in said),
        key=lambda note: not isinstance(note, Doubt),
    )
    each = (words("请核对：{note}。" if isinstance(note, Doubt) else "{note}。", note=note) for note in kept)
    return list({plain(sentence): sentence for sentence in each}.values())


def doubts(notes: Iterable[Text]) -> list[Numbered]:
    """For a summary."""
    doubted = sentences(note for note in notes if isinstance(note, Doubt))
    return [Numbered(doubted)] if doubted else []


def closing(
    notes: Sequence[Text], conclusions: Sequence[Words], for_drawings: Words, told: Sequence[Text] = ()
) -> Iterator[Block]:
    if remarks := sentences(notes, told):
        yield from (Heading("附注"), Numbered(remarks))
    warning = [words("附注中有需要核对的输入，请核对后再采用。")] if doubts(notes) else []
    yield from (Heading("结论"), Numbered([*conclusions, *warning]))
    yield from (Heading("结构设计总说明用文字"), Paragraph(for_drawings))
