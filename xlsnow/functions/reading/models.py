"""What the papers' methods take: a process model, a variable's three statistics, and a snow district."""

from xlsnow.cells import Grid
from xlsnow.core.research.districts import DISTRICT_LOADS
from xlsnow.core.research.process_model import MODEL_COLUMNS, ProcessModel
from xlsnow.core.text import Text
from xlsnow.functions.reading.base import CellReader, Filled, RangeReader
from xlsnow.functions.reading.blocks import Block, Field
from xlsnow.functions.reading.keywords import Keyword
from xlsnow.functions.reading.numbers import NUMBER, Quantity, listed_numbers

_DAYS = Quantity(Text("天", "days"), {"天": 1, "d": 1})
_A_DAY = Quantity(Text("1/天", "1/day"))
_REQUIRED = ("P0", "P1", "P2", "P3", "V", "A")
MODEL_FIELDS = {
    "start": Field(_DAYS, ("雪季开始", "起始日", "tn")),
    "end": Field(_DAYS, ("雪季结束", "终止日", "tk")),
    **{f"P{power}": Field(NUMBER, (f"趋势系数 P{power}",)) for power in range(4)},
    "V": Field(NUMBER, ("变异系数",)),
    "A": Field(NUMBER, ("偏度", "偏度系数")),
    "alpha": Field(_A_DAY, ("相关函数的参数", "相关参数", "α")),
    "omega": Field(_A_DAY, ("有效频率", "ωe", "omega_e")),
    "upper": Field(NUMBER, ("分布的上界", "上界")),
}


class _Model(Block):
    def read(self, name: str, grid: Grid, notes: list[Text]) -> ProcessModel:
        has_heading = tuple(grid[0]) == MODEL_COLUMNS and len(grid) > 1  # as SNOW_PROCESS_FIT gives it
        entries = self.entries(name, grid[has_heading:], notes)
        return ProcessModel(
            **entries.given(*self.fields) | {label: entries.required(label) for label in _REQUIRED}
        )


class _Statistics(RangeReader):
    @property
    def accepts(self) -> Text:
        return Text(
            "三个数：均值、变异系数 V、偏度 A", "three numbers: the mean, the variation V and the skew A"
        )

    def read(self, name: str, grid: Grid, notes: list[Text]) -> list[float]:
        return [
            number
            for row in listed_numbers(NUMBER, name, grid, notes)
            for number in row
            if number is not None
        ]


class _District(CellReader):
    _NAMES = Keyword({name: (f"{name}区",) for name in DISTRICT_LOADS})
    _LOAD = Quantity("kg/m²", {"kg/m2": 1, "千克/平方米": 1})

    @property
    def accepts(self) -> Text:
        return Text("I～VIII，或以 kg/m² 计的设计值", "I to VIII, or a design load in kg/m²")

    def read(self, name: str, cell: Filled, notes: list[Text]) -> str | float:
        is_word = isinstance(cell, str) and not any(letter.isdigit() for letter in cell)
        return (self._NAMES if is_word else self._LOAD).read(name, cell, notes)


MODEL = _Model(MODEL_FIELDS)
STATISTICS = _Statistics()
DISTRICT = _District()
