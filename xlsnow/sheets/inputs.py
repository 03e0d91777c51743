"""An input of a calculation sheet: what it is, what it holds at first, and what may be typed into it."""

from dataclasses import dataclass
from typing import Any

from xlsnow.core.limits import LARGEST
from xlsnow.functions.reading.base import Reader
from xlsnow.functions.reading.keywords import YES_NO, Keyword
from xlsnow.functions.reading.numbers import Quantity, Slope
from xlsnow.saved_names import INPUT_PREFIX


@dataclass(frozen=True)
class Input:
    """Its cell has the defined name `in_` + `label`. `choices`, a list or a range, replace the reader's."""

    label: str
    title: str
    reader: Reader | None = None
    example: float | str | None = None
    hint: str = ""
    choices: tuple[str, ...] | str = ()
    is_signed: bool = False

    @property
    def name(self) -> str:
        return INPUT_PREFIX + self.label

    @property
    def unit(self) -> str:
        unit = self.reader.unit if self.reader else ""
        return unit if isinstance(unit, str) else unit.zh

    @property
    def number_format(self) -> str:
        """Text for a slope, so that Excel leaves a typed 1:10 or 5% as it is."""
        return "@" if self.reader is None or isinstance(self.reader, Slope) else "General"

    @property
    def validation(self) -> dict[str, Any] | None:
        """It warns and does not forbid: the functions read more forms, and give the final word."""
        if isinstance(self.choices, str):
            return {"validate": "list", "source": self.choices, "show_error": False}
        warning = {"error_type": "warning", "error_title": "请核对"}
        if choices := list(self.choices) or choices_of(self.reader):
            return {"validate": "list", "source": choices, "error_message": "请从下拉列表中选择。", **warning}
        if isinstance(self.reader, Slope):
            return {"validate": "any", "input_title": "坡度", "input_message": "填角度，如 5；或 1:10、5%。"}
        if isinstance(self.reader, Quantity):
            kind, least = ("数值", -LARGEST) if self.is_signed else ("不小于 0 的数", 0)
            message = f"应为{kind}{'，单位 ' + self.unit if self.unit else ''}。"
            return {
                "validate": "decimal",
                "criteria": ">=",
                "value": least,
                "error_message": message,
                **warning,
            }
        return None


def choices_of(reader: Reader | None) -> list[str]:
    if isinstance(reader, Keyword):
        return [chinese for chinese, *_ in reader.spellings.values()]
    return ["是", "否"] if reader is YES_NO else []
