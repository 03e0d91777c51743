"""The formulas that every workbook wraps around a call."""

from string import Formatter
from typing import NamedTuple

from xlsnow.core.text import Text

REFUSED = "不能计算"
UNLOADED = "未加载 xlsnow，无法重算"
# Without the add-in, Calc recalculates a formula that has stored "", and so loses it. It keeps this space.
BLANK = '"\u3000"'


class Call(NamedTuple):
    function: str
    arguments: str = ""

    def __str__(self) -> str:
        return f"{self.function}({self.arguments})"

    def plus(self, more: object) -> "Call":
        return Call(self.function, f"{self.arguments},{more}")

    def described_by(self, function: str) -> str:
        arguments = ",".join(filter(None, [f'"{self.function}"', self.arguments]))
        return f"{function}({arguments})"

    @property
    def value(self) -> str:
        return f'=IFERROR({self},"{REFUSED}")'

    @property
    def working(self) -> str:
        return f'=IFERROR({self.described_by("SNOW_EXPLAIN")},"{UNLOADED}")'

    def working_without(self, *said: Text) -> str:
        """Less the notes that the page has elsewhere."""
        working = self.working.removeprefix("=")
        for note in said:
            working = f'SUBSTITUTE({working},CHAR(10)&"注：{note.zh}","")'
        return f"={working}"

    @property
    def notes(self) -> str:
        return f'=IFERROR({self.described_by("SNOW_NOTES")},"{UNLOADED}")'


def only_if(condition: str, formula: str, otherwise: str = BLANK) -> str:
    return f"=IF({condition},{formula.removeprefix('=')},{otherwise})"


def figure(expression: object, digits: int = 3) -> str:
    """A number within a sentence."""
    return f'TEXT({expression},"{"0." + "0" * digits if digits else "0"}")'


def sentence(template: str, **expressions: object) -> str:
    """An expression for the text, with each `{field}` filled by the expression of that name."""
    parts = []
    for words, field, _, _ in Formatter().parse(template):
        parts += ["&CHAR(10)&".join(f'"{line}"' for line in words.split("\n"))] if words else []
        parts += [str(expressions[field])] if field else []
    return "&".join(parts)
