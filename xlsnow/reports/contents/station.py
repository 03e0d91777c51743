"""The book of station.xlsx."""

from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

from xlsnow.cells import Grid, Value
from xlsnow.core.db23.conditions import Condition, condition
from xlsnow.core.db23.site import BASIC_PERIOD
from xlsnow.core.figures import fixed
from xlsnow.core.result import Result, Table, in_order
from xlsnow.core.text import Doubt
from xlsnow.functions.reading.numbers import FACTOR, YEARS
from xlsnow.functions.reading.observations import SNOW_UNIT
from xlsnow.reports.book import Block, Book, Entry, Figure, Heading, Numbered, Paragraph, Schedule
from xlsnow.reports.contents import common
from xlsnow.reports.contents.common import Workings, entry, heading
from xlsnow.reports.contents.neighbours import neighbours_of
from xlsnow.reports.contents.saved import Saved, operands, result_of
from xlsnow.reports.drawings.chart import return_period_chart
from xlsnow.reports.wording import words

TITLE = "基本雪压统计计算书"
NAMES = {"sample", "in_values"}

_PERIODS = (10.0, 50.0, 100.0)


def book_of(saved: Saved) -> Book:
    record, workings = _Record(saved), Workings()
    winters = saved.result("TABLE_MAX" if saved.calls("TABLE_MAX") else "ANNUAL_MAX")
    pressure, homogeneity = record.pressure(record.R), result_of("HOMOGENEITY", record.sample)
    notes = [*winters.notes, *pressure.notes, *homogeneity.notes, *record.interval(BASIC_PERIOD).notes]
    notes += [Doubt("{text}", "{text}", text=text.rstrip("。")) for text in [saved.text("doubts")] if text]
    values = {"n": len(record.sample), "R": record.R, "s": pressure.value, "model": pressure.limit}
    conclusions = [
        words("由 {n} 个冬季统计，{R} 年重现期的雪压为 {s} kN/m²，由{model}分布控制。", **values),
        words("表 B.3 已列的地点仍应按表采用（6.2）。"),
    ]
    for_drawings = words(
        "本工程的雪压按{code} 附录 B，由 {n} 个冬季的观测记录统计确定：{R} 年重现期的雪压为 {s} kN/m²。",
        code=common.OUR_STANDARD,
        **values,
    )
    pressures = record.table()
    chart = return_period_chart(result_of("PLOT_POINTS", record.sample).value, record.unit_name)
    blocks = [
        *common.basis(),
        Heading("观测记录"),
        *(Paragraph(words("来源：{text}", text=text)) for text in [saved.text("source")] if text),
        common.conditions_table(list(record.conditions(winters.value, pressure))),
        Paragraph(words("{rule}（B.3）。", rule=winters.formula)),
        _winters(winters.value, record.unit_name),
        Heading("均一性检验"),
        common.schedule(homogeneity.value, dict.fromkeys(homogeneity.value.heading)),
        Heading("统计计算"),
        Paragraph(words("样本和分布参数的单位为{unit}。", unit=record.unit_name)),
        *workings.whole("", pressure),
        Figure(chart, "观测值和两种分布的重现期曲线"),
        Heading("各重现期的雪压"),
        pressures,
        *neighbours_of(saved),
        *common.closing(notes, conclusions, for_drawings),
    ]
    return Book(TITLE, saved.signature, blocks, [pressures, Numbered(conclusions), *common.doubts(notes)])


class _Record:
    def __init__(self, saved: Saved) -> None:
        self._saved = saved
        self.sample: Grid = [row for row in saved.read("sample") if isinstance(row[0], float)]
        self.unit_name = SNOW_UNIT.spellings[saved.value("unit", SNOW_UNIT)][0]
        self.R: float = saved.value("R", YEARS) or BASIC_PERIOD
        self._in_unit = saved.cell("unit"), saved.cell("gamma")

    def pressure(self, R: float) -> Result[Any]:
        return result_of("S0", self.sample, float(R), *self._in_unit)

    def interval(self, R: float) -> Result[Any]:
        return result_of("XR_INTERVAL", self.sample, float(R), self._saved.cell("level"))

    def conditions(self, winters: Table, pressure: Result[Any]) -> Iterator[Condition]:
        yield condition("记录的年份", f"{winters.rows[0][0]}～{winters.rows[-1][0]}")
        yield condition("参加统计的冬季", len(self.sample), "个")
        yield condition("数值的单位", self.unit_name)
        for step in in_order(pressure):
            if gamma := operands(step).get("γ"):
                yield condition("积雪重度 γ", gamma, "kN/m³")

    def table(self) -> Schedule:
        level, city = self._saved.value("level", FACTOR), self._saved.text("city")
        columns = ["重现期(年)", "极值 I 型(kN/m²)", "对数正态(kN/m²)", "采用值(kN/m²)"]
        columns += [
            f"{f'{100 * level:g}% ' if level else ''}置信区间(kN/m²)",
            *["表 B.3(kN/m²)"] * bool(city),
        ]
        rows = [
            [
                entry(R),
                *(
                    self._load(result_of(f"{model}_XR", self.sample, R).value)
                    for model in ("GUMBEL", "LOGNORMAL")
                ),
                fixed(self.pressure(R).value, 3),
                "～".join(map(self._load, self.interval(R).value)),
                *([fixed(result_of("CITY_S0", city, R).value, 3)] if city else []),
            ]
            for R in _PERIODS
        ]
        return Schedule(list(map(heading, columns)), rows, f"与表 B.3 中的{city}对比" if city else "")

    def _load(self, amount: Value) -> str:
        return fixed(result_of("TO_PRESSURE", amount, *self._in_unit).value, 3)


def _winters(winters: Table, unit: str) -> Block:
    """Folded, and without the columns that say the same of every winter."""
    told = [index for index in (2, 3, 5) if len({row[index] for row in winters.rows}) > 1]
    columns = [0, 1, *told]
    rows: list[list[Entry]] = [[entry(row[index]) for index in columns] for row in winters.rows]
    folds = max(2, 9 // len(columns))
    length = -(-len(rows) // folds)
    lengths = [rows[start : start + length] for start in range(0, len(rows), length)]
    blank: list[Entry] = [""] * len(columns)
    folded = [[each for row in line for each in row] for line in zip_longest(*lengths, fillvalue=blank)]
    titles = [winters.heading[index] for index in columns] * len(lengths)
    return Schedule(titles, folded, f"各冬季的最大值（{unit}），冬季以起始年份命名")
