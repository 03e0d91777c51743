"""The shape of an entry in the catalogue."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum
from functools import cached_property
from typing import Any

from xlsnow.core.result import Result
from xlsnow.core.text import Text
from xlsnow.functions.reading.base import CellReader, RangeReader

VARIADIC = "arguments"
CATEGORY = Text("雪荷载", "Snow loads")


class _Required(Enum):
    REQUIRED = "required"


@dataclass(frozen=True, eq=False)
class Argument:
    """An argument with a `default` is optional; a default of None leaves it out of the calculation.

    Some hosts send a skipped argument as 0, so 0 takes the default too unless `zero_is_value`.
    """

    name: str
    reader: CellReader | RangeReader
    meaning: Text
    default: float | str | bool | _Required | None = _Required.REQUIRED
    zero_is_value: bool = False

    @cached_property
    def required(self) -> bool:
        return self.default is _Required.REQUIRED

    @property
    def label(self) -> Text:
        """The meaning with its unit."""
        if not self.reader.unit:
            return self.meaning
        return Text("{a}（{unit}）", "{a} ({unit})", a=self.meaning, unit=self.reader.unit)

    @property
    def help(self) -> Text:
        parts: list[Text | None] = [self.label, self.reader.accepts]
        if self.default is None:
            parts.append(Text("可省略", "optional"))
        elif not self.required:
            parts.append(Text("省略时为 {default}", "default {default}", default=self.default))
        filled = [part for part in parts if part]
        return Text("；".join(p.render("zh") for p in filled), "; ".join(p.render("en") for p in filled))


@dataclass(frozen=True)
class Function:
    """A SNOW_ function. `compute` gets the arguments in order, as their readers give them.

    `example` is the text between the brackets of a call, and `columns` the heading of a table result.
    `variadic` describes any further arguments, which only those that describe another function take.
    """

    name: str
    compute: Callable[..., Result[Any]]
    summary: Text
    arguments: tuple[Argument, ...]
    example: str
    columns: tuple[str, ...] = ()
    variadic: Text | None = None

    @cached_property
    def takes_single_values(self) -> bool:
        return all(isinstance(argument.reader, CellReader) for argument in self.arguments)

    @cached_property
    def least_arguments(self) -> int:
        """Those that are required come first."""
        return sum(argument.required for argument in self.arguments)

    @cached_property
    def defaults(self) -> tuple[object, ...]:
        return tuple(argument.default for argument in self.arguments)

    @property
    def signature(self) -> str:
        names = [argument.name if argument.required else f"[{argument.name}]" for argument in self.arguments]
        return f"{self.name}({', '.join([*names, f'{VARIADIC}…'] if self.variadic else names)})"

    @property
    def argument_help(self) -> dict[str, Text]:
        further = {VARIADIC: self.variadic} if self.variadic else {}
        return {argument.name: argument.help for argument in self.arguments} | further


@dataclass(frozen=True)
class Topic:
    title: Text
    functions: tuple[Function, ...]
