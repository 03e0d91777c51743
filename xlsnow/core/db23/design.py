"""The whole calculation for one roof, from its site to its design load."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, Literal, TypeVar, get_args

from xlsnow.core.db23 import loads
from xlsnow.core.db23.coefficients import angle
from xlsnow.core.db23.combinations import (
    GAMMA_VARIABLE,
    ROOF_LIVE_LOAD,
    CombinationKind,
    Combinations,
    combine,
    live_load,
    require_life,
)
from xlsnow.core.db23.local_effects import eave_load
from xlsnow.core.db23.pressures import Site
from xlsnow.core.db23.roofs.cases import Member
from xlsnow.core.db23.roofs.description import Roof
from xlsnow.core.db23.roofs.laying_out import lay_out
from xlsnow.core.db23.roofs.layout import Layout, Step
from xlsnow.core.db23.roofs.slopes import arch_doubts, portal_doubts
from xlsnow.core.db23.roofs.surface import gable_slopes
from xlsnow.core.db23.site import BASIC_PERIOD
from xlsnow.core.limits import exceeds, require_flags, require_one_of
from xlsnow.core.result import Clause, Result, Table, how, product
from xlsnow.core.text import Doubt, Text, show
from xlsnow.core.units import PRESSURE

ChainItem = Literal[
    "s0", "R", "s", "c", "cs", "sensitive", "amplify", "mu_max", "sk_uniform", "sk_max", "sd_max", "eave"
]
DesignItem = Literal[
    ChainItem, CombinationKind, "combinations", "steps", "sk_steps", "sk_sliding", "steepest", "drift_length"
]

V = TypeVar("V")

STEP_COLUMNS = ("项目", "符号", "算式", "数值", "单位", "依据")

_LONG_SPAN = 60
_CHAIN = Clause(Text("第 5～8 章", "chapters 5 to 8"))
_TABULATED = Text(
    "内插所用的雪压", "Pressure to interpolate from"
)  # the only steps that come nested and unlisted
_DESIGN_VALUE = Clause(Text("3.8、5.2、6.4", "3.8, 5.2, 6.4"))
_NOT_IMPORTANT = Result(
    "S", 1.0, "", Clause("6.4"), Text("不是重要的大跨度结构，不放大", "not an important long-span structure")
)
_DRIFT_LENGTHS = ("a", "ls")
_NO_DRIFT = Result("a", 0.0, "m", Clause("7.1"), Text("没有积雪堆积", "the roof has no drift"))
_CLEAR_THE_SNOW = Text(
    "雪荷载敏感结构，在冬季积雪不化的地区宜采取融雪或除雪措施（5.11）",
    "where snow lies all winter, 5.11 advises a sensitive roof to have means of melting or clearing it",
)


@dataclass(frozen=True, slots=True)
class DesignInputs:
    """`dead` and `live` are in kN/m², and a `live` of 0 is none. The roof takes the site's `s0`.

    On an `accessible` roof, `live` defaults to 2.0. An `important` of None is not stated.
    """

    roof: Roof
    site: Site
    dead: float
    life: float = BASIC_PERIOD
    steel: bool = False
    mountain: bool = False
    exposure: loads.Exposure = "normal"
    cold: bool = False
    cold_factor: float = loads.COLD_FACTOR
    important: bool | None = False
    clearing: bool = False
    live: float = ROOF_LIVE_LOAD
    gamma0: float = 1
    accessible: bool = False

    def __post_init__(self) -> None:
        object.__setattr__(self, "live", live_load(self.live, self.accessible))


def design(inputs: DesignInputs, item: DesignItem | None = None) -> Result[Any]:
    """The table of steps, or one item with the steps that lead to it.

    >>> harbin = DesignInputs(Roof("gable", l=12, alpha=30), Site("哈尔滨"), dead=4.5)
    >>> design(harbin, "sk_max").value
    0.53125
    """
    chain = _chain(inputs)
    result = _item(chain, inputs, item)
    return replace(result, notes=tuple(dict.fromkeys([*result.notes, *chain.doubts])))


def _item(chain: "Chain", inputs: DesignInputs, item: DesignItem | None) -> Result[Any]:
    if item is None or item == "steps":
        is_released = item is None and inputs.roof.type == "parapet"  # whose table keeps its rows
        return chain.table("eave" if inputs.roof.has_eaves or is_released else "sd_max")
    require_one_of("item", item, get_args(DesignItem))
    if item == "sk_steps":
        return chain.table("sk_max")
    if item == "sk_sliding":
        return _chain(replace(inputs, roof=replace(inputs.roof, guards=False))).up_to("sk_max")
    if item == "drift_length":
        lengths = (step.result for step in chain.steps if step.result.symbol in _DRIFT_LENGTHS)
        return max(lengths, key=lambda length: length.value, default=_NO_DRIFT)
    if item == "steepest":
        roof = inputs.roof
        if roof.need("alpha") == "不用":
            return angle(0)
        return angle(max(gable_slopes(roof)[1:]) if roof.type == "gable" else roof.given("alpha"))
    if item in chain.positions:
        return chain.up_to(item)
    kind = next((kind for kind in chain.combinations.cases if kind == item), None)
    combined = chain.combinations.governing(kind) if kind else chain.combinations.table()
    return replace(combined, steps=(*chain.up_to("sd_max").steps, *combined.steps))


class Chain:
    """Each step is listed once, with none nested in another.

    A part of a building gives its `layout` as it is there, and `drifted`, the largest μ that drifts bring.
    """

    def __init__(
        self, inputs: DesignInputs, layout: Layout | None = None, drifted: Result[float] | None = None
    ) -> None:
        require_flags(important=inputs.important or False)
        require_life(inputs.life)
        self._inputs = inputs
        self.steps: list[Step] = []
        self.positions: dict[str, int] = {}
        s0 = self._add(Text("基本雪压", "Basic pressure"), inputs.site.pressure(), "s0")
        c = self._add_factor()
        self._layout = layout or lay_out(replace(inputs.roof, s0=s0))
        for step in self._layout.steps:
            self._add(*step)
        uniform = self._add(Text("均匀分布的最大系数", "Largest uniform μ"), self._peak("μu", "frame"))
        largest = self._peak("μmax", "main")
        if drifted and exceeds(drifted.value, largest.value):
            largest = replace(drifted, symbol=largest.symbol)
        peak = self._add(Text("各工况的最大系数", "Largest μ"), largest, "mu_max")
        cs = self._add_pressure(s0, c, uniform)
        self.combinations = self._add_loads(s0, cs, uniform, peak)
        self.doubts = self._doubts()

    @property
    def pressure_steps(self) -> tuple[Result[Any], ...]:
        """Those that decide cs and S, without the roof's own coefficients or a factor that does not apply."""
        at, steps = self.positions, [step.result for step in self.steps]
        return (
            *steps[: at["c"] + (self.value("c") != 1)],
            *steps[at["mu_max"] + 1 : at["cs"] + 1],
            *(steps[at["sk_max"] + 1 : at["amplify"] + 1] if self._inputs.important else ()),
        )

    def result(self, item: ChainItem) -> Result[Any]:
        return self.steps[self.positions[item]].result

    def value(self, item: ChainItem) -> float:
        return float(self.result(item).value)

    def up_to(self, item: str) -> Result[Any]:
        *earlier, last = (step.result for step in self.steps[: self.positions[item] + 1])
        return replace(last, steps=tuple(earlier))

    def table(self, last: ChainItem) -> Result[Table]:
        steps = self.steps[: self.positions[last] + 1]
        return Result(
            Text("雪荷载计算", "Snow load calculation"),
            Table(STEP_COLUMNS, tuple(map(_row, steps))),
            "",
            _CHAIN,
            Text("自场地起逐步计算", "step by step from the site"),
            steps=tuple(step.result for step in steps),
        )

    def _doubts(self) -> tuple[Text, ...]:
        inputs, widest = self._inputs, max(end - start for start, end in self._layout.spans)
        doubts = [note for note in (*self._layout.notes, *self.combinations.notes) if isinstance(note, Doubt)]
        doubts += arch_doubts(inputs.roof)
        if inputs.roof.type == "multispan":
            doubts += portal_doubts(inputs.roof, inputs.roof.alpha or 0, inputs.steel)
        if inputs.important is None and not exceeds(_LONG_SPAN, widest):
            unstated = Doubt(
                "跨度达 {l} m，请填写是否为重要的大跨度结构：若是，设计值还要乘 S（6.4）",
                "the span is {l} m, so state `important`: if it is, the design load is multiplied by S (6.4)",
                l=float(widest),
            )
            doubts.append(unstated)
        return tuple(doubts)

    def _add(self, title: Text, result: Result[V], item: str = "") -> V:
        listed = [step.result for step in self.steps]
        self.steps += [Step(_TABULATED, each) for each in result.steps if each not in listed]
        self.positions[item] = len(self.steps)
        self.steps.append(Step(title, replace(result, steps=())))
        return result.value

    def _add_factor(self) -> float:
        inputs = self._inputs
        factors = loads.adjustments(inputs.mountain, inputs.exposure, inputs.cold, inputs.cold_factor)
        for factor in factors:
            self._add(Text("调整系数", "Factor"), factor)
        clause = Clause(Text("6.3、7.3、5.8", "6.3, 7.3, 5.8"))
        none = Result("c", 1.0, "", clause, Text("非山区，周边环境一般，非低温粗糙屋面", "no factor applies"))
        combined = product("c", {str(f.symbol): f.value for f in factors}, "", clause) if factors else none
        return self._add(Text("综合调整系数", "Combined factor"), combined, "c")

    def _peak(self, symbol: str, member: Member) -> Result[float]:
        cases = self._layout.chosen(None, member)
        top = max(cases, key=lambda case: case.profile.peak)
        found = Text(
            "{roof}，工况“{case}”的峰值",
            "{roof}, the peak of {case}",
            roof=self._inputs.roof.title,
            case=top.title,
        )
        return Result(symbol, top.profile.peak, "", top.clause, found, notes=self._layout.notes_on(cases))

    def _add_pressure(self, s0: float, c: float, uniform: float) -> float:
        inputs = self._inputs
        heavier = {"s0": s0}
        if inputs.life > BASIC_PERIOD:
            at_life = inputs.site.pressure(inputs.life)
            heavier = {
                str(at_life.symbol): self._add(Text("工作年限的雪压", "Pressure at the life"), at_life)
            }
        trial = product("sk", {"c": c, "μu": uniform, **heavier}, PRESSURE, Clause("3.9"))
        self._add(Text("判别用的均布雪荷载", "Uniform load, to judge by"), trial)
        judged = loads.is_sensitive(trial.value, inputs.dead)
        judged = replace(judged, notes=(_CLEAR_THE_SNOW,) if judged.value else ())
        sensitive = self._add(Text("是否敏感", "Sensitivity"), judged, "sensitive")
        R = self._add(
            Text("重现期", "Return period"), loads.return_period(inputs.life, inputs.steel, sensitive), "R"
        )
        s = self._add(
            Text("设计采用的雪压", "Design pressure"), replace(inputs.site.pressure(R), symbol="s"), "s"
        )
        adjusted = product("cs", {"c": c, "s": s}, PRESSURE, loads.CHARACTERISTIC)
        return self._add(Text("调整后的雪压", "Adjusted pressure"), adjusted, "cs")

    def _add_loads(self, s0: float, cs: float, uniform: float, peak: float) -> Combinations:
        inputs = self._inputs
        even = product("sk1", {"μu": uniform, "cs": cs}, PRESSURE, loads.CHARACTERISTIC)
        worst = product("sk,max", {"μmax": peak, "cs": cs}, PRESSURE, loads.CHARACTERISTIC)
        self._add(Text("均布雪荷载标准值", "Uniform load"), even, "sk_uniform")
        self._add(Text("最大雪荷载标准值", "Largest load"), worst, "sk_max")
        S = self._add(Text("雪荷载放大系数", "Amplification"), self._amplification(s0), "amplify")
        factored = product(
            "sd,max", {"γQ": GAMMA_VARIABLE, "S": S, "sk,max": worst.value}, PRESSURE, _DESIGN_VALUE
        )
        self._add(Text("最大雪荷载设计值", "Largest design load"), factored, "sd_max")
        self._add(Text("屋檐悬挂雪冰荷载", "Eave load"), eave_load(even.value), "eave")
        return combine(
            inputs.dead,
            worst.value,
            live=inputs.live,
            clearing=inputs.clearing,
            amplify=S,
            gamma0=inputs.gamma0,
            life=inputs.life,
            accessible=inputs.accessible,
        )

    def _amplification(self, s0: float) -> Result[float]:
        if not self._inputs.important:
            return _NOT_IMPORTANT
        if self._inputs.mountain:
            raised = product(
                "s0", {"c1": loads.MOUNTAIN.value, "s0,平地": s0}, PRESSURE, loads.MOUNTAIN.clause
            )
            s0 = self._add(Text("山区的基本雪压", "Basic pressure in mountains"), raised)
        self._add(Text("荷载效应比", "Load ratio"), loads.load_ratio(s0, self._inputs.dead))
        return loads.amplify(s0, self._inputs.dead)


@lru_cache(maxsize=256)
def _chain(inputs: DesignInputs) -> Chain:
    return Chain(inputs)


def _row(step: Step) -> tuple[float | str, ...]:
    result = step.result
    return (
        step.title.render("zh"),
        result.symbol if isinstance(result.symbol, str) else "",
        how(result).render("zh"),
        show(result.value, "zh") if isinstance(result.value, bool) else result.value,
        show(result.unit, "zh"),
        show(result.clause.place, "zh"),
    )
