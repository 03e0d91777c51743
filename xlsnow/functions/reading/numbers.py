"""Quantities and slopes."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from xlsnow.cells import Grid
from xlsnow.core import units
from xlsnow.core.db23.coefficients import angle_of
from xlsnow.core.limits import LARGEST, SMALLEST, out_of_range, refusal, wrong_kind
from xlsnow.core.text import Doubt, Text
from xlsnow.functions.reading.base import CellReader, Filled, is_filled
from xlsnow.functions.reading.typed_text import bare_number, folded, half_width, split_number


@dataclass(frozen=True)
class Quantity(CellReader):
    """A number in `unit`, or text in any unit of which `per_unit` says how many make one."""

    unit: Text | str = ""
    per_unit: Mapping[str, float] = field(default_factory=dict)
    implausible_above: float = math.inf

    def read(self, name: str, cell: Filled, notes: list[Text]) -> float:
        value = cell if type(cell) is float else bare_number(cell)
        if value is None:
            value = self._converted(name, cell, notes)
        if value > self.implausible_above:
            doubt = Text(
                "大得反常，请核对单位是否为 {unit}", "is unusually large; is it in {unit}?", unit=self.unit
            )
            notes.append(Doubt.of(refusal(name, value, doubt)))
        return value

    def _converted(self, name: str, cell: Filled, notes: list[Text]) -> float:
        parts = split_number(cell) if isinstance(cell, str) else None
        if parts is None or parts[1] not in self.per_unit:
            allowed = Text("应为数值", "must be a number")
            if self.unit:
                allowed = Text("应为数值，单位 {unit}", "must be a number, in {unit}", unit=self.unit)
            raise wrong_kind(name, cell, allowed)
        number, unit = parts
        value = number / self.per_unit[unit]
        if value != number:
            notes.append(
                refusal(name, cell, Text("读作 {x} {unit}", "read as {x} {unit}", x=value, unit=self.unit))
            )
        return value


NUMBER = Quantity()
FACTOR = Quantity(per_unit={"%": 100})
LENGTH = Quantity("m", {"m": 1, "米": 1, "cm": 100, "厘米": 100, "mm": 1000, "毫米": 1000}, 500)
HEIGHT = replace(LENGTH, implausible_above=100)
POSITION = replace(LENGTH, implausible_above=math.inf)  # the roof's own width is the check
PRESSURE = Quantity(
    units.PRESSURE,
    {"kn/m2": 1, "kn/平方米": 1, "千牛/平方米": 1, "kpa": 1, "千帕": 1, "n/m2": 1000, "pa": 1000, "帕": 1000},
    20,
)
UNIT_WEIGHT = Quantity(units.UNIT_WEIGHT, {"kn/m3": 1, "kn/立方米": 1, "千牛/立方米": 1, "n/m3": 1000}, 10)
SPEED = Quantity("m/s", {"m/s": 1, "米/秒": 1}, 50)
YEARS = Quantity(units.YEARS, dict.fromkeys(("年", "年一遇", "a", "y", "yr", "year", "years"), 1))


def listed_numbers(quantity: Quantity, name: str, grid: Grid, notes: list[Text]) -> list[list[float | None]]:
    """Those of a range, with None for a blank; or as a column, those of one text with commas in it."""
    if len(grid) == len(grid[0]) == 1 and isinstance(grid[0][0], str):
        grid = [[part] for part in re.split("[,;、\n]", half_width(grid[0][0]))]
    return [[quantity.read(name, cell, notes) if is_filled(cell) else None for cell in row] for row in grid]


class _LoadOrNone(CellReader):
    """A load that may be absent. It takes a word to say so, since 0 stands for an omitted argument."""

    unit = units.PRESSURE

    @property
    def accepts(self) -> Text:
        return Text("不计时填 无（none），不要填 0", "none (无), not 0, to leave it out")

    def read(self, name: str, cell: Filled, notes: list[Text]) -> float:
        if isinstance(cell, str) and folded(cell) in ("none", "无", "不计"):
            return 0.0
        return PRESSURE.read(name, cell, notes)


LOAD_OR_NONE = _LoadOrNone()

_DEGREES = ("°", "度", "deg", "degree", "degrees")
_SLOPE_FORMS = Text(
    '数值一律按度；文本可写 "30°"、"1:10"、"1/10" 或 "5%"',
    'a number is always degrees; text may be "30°", "1:10", "1/10" or "5%"',
)
_SLIP = Text(
    "Excel 会把键入的 30% 或 1:2 变成小于 1 的数，而数值一律按度读取。"
    "请以文本输入（前面加 '），如 '30%、'1:2；确为角度时写 {x}°",
    "Excel turns a typed 30% or 1:2 into a number below 1, and a number is read as degrees. "
    "Enter it as text, such as '30% or '1:2; if degrees are meant, write {x}°",
)


@dataclass(frozen=True)
class Slope(CellReader):
    """Degrees. `slip_lowers_load` refuses the small bare numbers that are otherwise only noted."""

    slip_lowers_load: bool
    unit = "°"

    @property
    def accepts(self) -> Text:
        return _SLOPE_FORMS

    def read(self, name: str, cell: Filled, notes: list[Text]) -> float:
        degrees = cell if type(cell) is float else bare_number(cell)
        if degrees is None:
            return self._from_text(name, cell, notes)
        if 0 < degrees <= 1:
            slip = Text(_SLIP.zh, _SLIP.en, x=degrees)
            if self.slip_lowers_load:
                raise out_of_range(name, degrees, slip)
            notes.append(Doubt.of(refusal(name, degrees, slip)))
        return degrees

    def _from_text(self, name: str, cell: Filled, notes: list[Text]) -> float:
        parts = split_number(cell) if isinstance(cell, str) else None
        if parts is None:
            raise wrong_kind(name, cell, _SLOPE_FORMS)
        rise, rest = parts
        if rest in _DEGREES:
            return rise
        run = 100.0 if rest == "%" else _run(str(cell))
        if run is None:
            raise wrong_kind(name, cell, _SLOPE_FORMS)
        if not (0 <= rise <= LARGEST and SMALLEST <= run <= LARGEST):
            allowed = Text("高度不应为负，水平长度应大于 0", "needs a rise of at least 0 and a run above 0")
            raise out_of_range(name, cell, allowed)
        slope = angle_of(rise, run)
        reading = Text("读作 {how} = {x}°", "read as {how} = {x}°", how=slope.formula, x=slope.value)
        notes.append(refusal(name, cell, reading))
        return slope.value


def _run(ratio: str) -> float | None:
    terms = re.split("[:/]", half_width(ratio))
    return bare_number(terms[1]) if len(terms) == 2 and bare_number(terms[0]) is not None else None


SLOPE = Slope(slip_lowers_load=False)
EXACT_SLOPE = Slope(slip_lowers_load=True)
