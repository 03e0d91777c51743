"""A value together with its working, so that the two cannot disagree."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping
from copy import copy
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from xlsnow.core.expression import evaluate, parse
from xlsnow.core.figures import FIGURES, MOST_FIGURES, figures, told_apart, with_point
from xlsnow.core.glossary import Glossary
from xlsnow.core.limits import exceeds
from xlsnow.core.text import Language, Text, current_language, show
from xlsnow.core.units import YEARS

V_co = TypeVar("V_co", covariant=True)

STANDARD = "DB23/T 4000-2026"

_CALCULATOR_AGREES_WITHIN = 1e-3
_COEFFICIENT = re.compile(r"(?<![/^\d.])([\d.]+)×(?=\{)")


@dataclass(frozen=True, slots=True)
class Clause:
    """Where a rule stands."""

    place: Text | str
    source: str = STANDARD

    def render(self, language: Language) -> str:
        return f"{self.source} {show(self.place, language)}".strip()

    def __str__(self) -> str:
        return self.render(current_language())


@dataclass(frozen=True, slots=True)
class Formula:
    """One template that prints both as symbols and with the numbers put in.

    >>> print(Formula("{γ}×{h}/{s0}", {"γ": 1.8, "h": 0.6, "s0": 0.5}))
    γ·h/s0 = 1.8×0.6/0.5
    """

    template: str
    values: Mapping[str, float] = field(hash=False)

    @property
    def symbols(self) -> str:
        template = _COEFFICIENT.sub(r"\1", self.template).replace("}°", "}")
        return template.format_map({name: name for name in self.values}).replace("×", "·")

    @property
    def numbers(self) -> str:
        return self.template.format_map(operands(self))

    @property
    def has_working(self) -> bool:
        """Whether its numbers say more than its symbols and its result do."""
        return bool(self.values) and self.template.strip("{}") not in self.values

    def __str__(self) -> str:
        if self.has_working:
            return f"{self.symbols} = {self.numbers}"
        return self.symbols if self.values else self.numbers


@dataclass(frozen=True, slots=True)
class Bounded(Formula):
    """A formula that the standard keeps within bounds. It comes to `unbounded`."""

    unbounded: float
    lowest: float | None
    highest: float | None


def operands(formula: Formula) -> dict[str, str]:
    """Four figures of each number, or more where a calculator would then come to something else."""
    for count in range(FIGURES, MOST_FIGURES):
        printed = {name: figures(value, count) for name, value in formula.values.items()}
        if _comes_to_the_same(formula, {name: float(text) for name, text in printed.items()}):
            break
    return {name: f"({text})" if text.startswith("-") else text for name, text in printed.items()}


def _comes_to_the_same(formula: Formula, rounded: dict[str, float]) -> bool:
    if all(math.isclose(rounded[name], value, rel_tol=1e-11) for name, value in formula.values.items()):
        return True
    try:
        tree = parse(formula.template)
        exact = evaluate(tree, formula.values)
    except (ArithmeticError, ValueError):
        return True  # no number of figures would help
    try:
        return math.isclose(evaluate(tree, rounded), exact, rel_tol=_CALCULATOR_AGREES_WITHIN)
    except (ArithmeticError, ValueError):
        return False


@dataclass(frozen=True, slots=True)
class Table:
    """`is_raw` marks long tables of floats and text that nobody will compare, which cells take unrounded."""

    heading: tuple[str, ...]
    rows: tuple[tuple[float | str, ...], ...]
    is_raw: bool = False


@dataclass(frozen=True, init=False)
class Result(Generic[V_co]):
    """What every calculation returns.

    `formula` is words where a value is looked up or decided. `limit` is the bound or branch that governed,
    if one did. `steps` are the results that lead to this one; `notes` includes theirs.
    """

    symbol: Text | str
    value: V_co
    unit: Text | str
    clause: Clause
    formula: Formula | Text
    limit: Text | None = None
    notes: tuple[Text, ...] = ()
    steps: tuple["Result[Any]", ...] = ()

    def __init__(
        self,
        symbol: Text | str,
        value: V_co,
        unit: Text | str,
        clause: Clause,
        formula: Formula | Text,
        limit: Text | None = None,
        notes: tuple[Text, ...] = (),
        steps: tuple["Result[Any]", ...] = (),
    ) -> None:
        if steps and (inherited := [note for step in steps for note in step.notes]):
            notes = tuple(dict.fromkeys([*inherited, *notes]))
        # A frozen dataclass's own __init__ would take a third of a simple function's time.
        own = self.__dict__
        own["symbol"], own["value"], own["unit"], own["clause"] = symbol, value, unit, clause
        own["formula"], own["limit"], own["notes"], own["steps"] = formula, limit, notes, steps

    def with_notes(self, notes: Iterable[Text]) -> "Result[V_co]":
        """With these alone, whatever its steps have."""
        noted = copy(self)
        object.__setattr__(noted, "notes", tuple(dict.fromkeys(notes)))
        return noted

    def explain(self, language: Language | None = None) -> str:
        """The working: result, clause, each step with its governing limit, then the notes."""
        language = language or current_language()
        lines = [
            statement(self),
            Text("依据：{clause}", "Clause: {clause}", clause=self.clause.render(language)),
            *self._lines(self.clause, Glossary()),
            *(Text("注：{note}", "Note: {note}", note=note) for note in self.notes),
        ]
        return "\n".join(line.render(language) for line in lines)

    def _lines(self, cited: Clause, glossary: Glossary) -> Iterator[Text]:
        for step in in_order(self):
            text = line(step)
            if meaning := step.clause.source == STANDARD and glossary.meaning(step.symbol):
                text = Text("{meaning}：{line}", "{meaning}: {line}", meaning=meaning, line=text)
            if step.clause != cited:
                text = Text("{line}　[{clause}]", "{line}  [{clause}]", line=text, clause=cite(step, cited))
            yield text
            if where := new_symbols(step, glossary):
                yield where


def in_order(result: Result[Any]) -> Iterator[Result[Any]]:
    """Each step after those that lead to it, and last the result itself."""
    for step in result.steps:
        yield from in_order(step)
    yield result


def cite(result: Result[Any], beside: Clause) -> Text:
    """Its clause, without the source if the reader has just seen that."""
    clause = result.clause
    shown = Clause(clause.place, "") if clause.source == beside.source else clause
    return Text("{a}", "{b}", a=shown.render("zh"), b=shown.render("en"))


def new_symbols(result: Result[Any], glossary: Glossary) -> Text | None:
    if result.clause.source == STANDARD and isinstance(result.formula, Formula):
        return glossary.where(*result.formula.values)
    return None


def amount(result: Result[Any]) -> Text:
    value = result.value
    if isinstance(value, Table):
        return Text("{n} 行", "{n} rows", n=len(value.rows))
    if isinstance(value, float) and result.unit not in (YEARS, "°"):
        value = with_point(figures(value))
    return _with_unit(value, result.unit)


def _with_unit(value: object, unit: Text | str) -> Text:
    template = "{value}{unit}" if unit in ("", "°") else "{value} {unit}"
    return Text(template, template, value=value, unit=unit)


def statement(result: Result[Any]) -> Text:
    values = {"symbol": result.symbol, "amount": amount(result)}
    if isinstance(result.value, str | bool | Table):
        return Text("{symbol}：{amount}", "{symbol}: {amount}", **values)
    return Text("{symbol} = {amount}", "{symbol} = {amount}", **values)


def line(result: Result[Any]) -> Text:
    """One step as an engineer writes it. Every sheet, book and explanation prints this or its parts.

    >>> print(line(clamped("a", 10.0, "m", Clause("7.1"), Formula("2×{h}", {"h": 5}), (4, 8))))
    a = 2h = 2×5 = 10 m > 8.0 m，取 8.0 m
    """
    if isinstance(result.formula, Formula):
        template = "{symbol} = {formula} = {outcome}"
        return Text(template, template, symbol=result.symbol, formula=result.formula, outcome=outcome(result))
    if isinstance(result.value, Table | bool):  # the words of a decision say what was decided
        return _governed(result.formula, result)
    found = Text("{how}，{what}", "{how}: {what}", how=result.formula, what=statement(result))
    return _governed(found, result)


def how(result: Result[Any]) -> Text:
    """The same, for a table whose other columns hold the symbol and the value."""
    if isinstance(result.formula, Bounded):
        return Text("{a} = {b}", "{a} = {b}", a=result.formula, b=outcome(result))
    return _governed(Text("{a}", "{a}", a=result.formula), result)


def outcome(result: Result[Any]) -> Text:
    """What follows a formula's last equals sign."""
    formula = result.formula
    if not isinstance(formula, Bounded):
        return _governed(amount(result), result)
    if result.limit:
        return result.limit
    terms = (formula.lowest, result.symbol, formula.highest)
    spelt = [with_point(figures(t)) if isinstance(t, float | int) else t for t in terms if t is not None]
    bounds = " ≤ ".join(show(term, "en") for term in spelt)
    return Text("{amount}（{bounds}）", "{amount} ({bounds})", amount=amount(result), bounds=bounds)


def _governed(text: Text, result: Result[Any]) -> Text:
    if not result.limit:
        return text
    return Text("{text}（{limit}）", "{text} ({limit})", text=text, limit=result.limit)


def product(symbol: str, terms: Mapping[str, float], unit: str, clause: Clause) -> Result[float]:
    formula = Formula("×".join(f"{{{name}}}" for name in terms), terms)
    return Result(symbol, math.prod(terms.values()), unit, clause, formula)


@dataclass(frozen=True, slots=True)
class _Overruling:
    """Finding the figures that tell a value from its bound is slow, so it waits until somebody reads it."""

    value: float
    bound: float
    unit: str

    def render(self, language: Language) -> str:
        x, y = (_with_unit(with_point(number), self.unit) for number in told_apart(self.value, self.bound))
        sign = ">" if self.value > self.bound else "<"
        return Text("{x} {sign} {y}，取 {y}", "{x} {sign} {y}, so {y}", x=x, sign=sign, y=y).render(language)


def clamped(
    symbol: str,
    value: float,
    unit: str,
    clause: Clause,
    formula: Formula,
    bounds: tuple[float | None, float | None],
    notes: tuple[Text, ...] = (),
) -> Result[float]:
    """The result of a formula that the standard keeps within bounds, saying which bound governed."""
    lowest, highest = bounds
    kept, limit = value, None
    if lowest is not None and value < lowest:
        kept = lowest
    if highest is not None and kept > highest:
        kept = highest
    if kept != value and (exceeds(value, kept) or exceeds(kept, value)):
        limit = Text("{overruling}", "{overruling}", overruling=_Overruling(value, kept, unit))
    bounded = Bounded(formula.template, formula.values, value, lowest, highest)
    return Result(symbol, float(kept), unit, clause, bounded, limit, notes)
