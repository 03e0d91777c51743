"""Load combinations (5.1 to 5.3), with the factors of GB 55001-2021 and GB 50009-2012 that 5.2 calls for."""

import math
from dataclasses import dataclass
from typing import Literal

from xlsnow.core.db23.site import BASIC_PERIOD
from xlsnow.core.interpolation import linear
from xlsnow.core.limits import exceeds, require_at_least, require_between, require_flags, require_one_of
from xlsnow.core.result import Clause, Formula, Result, Table
from xlsnow.core.text import Doubt, Text, show
from xlsnow.core.units import PRESSURE, YEARS_AFTER_NUMBER

PsiKind = Literal["c", "f", "q"]
Zone = Literal["I", "II", "III"]
CombinationKind = Literal["basic", "characteristic", "frequent", "quasi"]


class _ByUse(float):
    """A live load that nobody has stated. The released default is 0.5, and an accessible roof has more."""


ROOF_LIVE_LOAD: float = _ByUse(0.5)
COMBINATION_COLUMNS = ("组合", "工况", "算式", "荷载(kN/m²)", "控制")

_GAMMA_DEAD = 1.3
GAMMA_VARIABLE = 1.5
_SNOW_PSI_Q = {"I": 0.5, "II": 0.2, "III": 0.0}
_SNOW_PSI = {"c": 0.7, "f": 0.6, "q": _SNOW_PSI_Q["I"]}
_LIVE_PSI = {"c": 0.7, "f": 0.5, "q": 0.0}
_ACCESSIBLE_LIVE_LOAD, _ACCESSIBLE_PSI = 2.0, {"c": 0.7, "f": 0.5, "q": 0.4}
_LIFE_FACTORS = ((5, 0.9), (50, 1.0), (100, 1.1))

_PSI = Clause(Text("5.2（GB 50009-2012 7.1.5）", "5.2 (GB 50009-2012, 7.1.5)"))
_COMBINING = Clause(
    Text("5.1～5.3（GB 55001-2021、GB 50009-2012）", "5.1 to 5.3 (GB 55001-2021, GB 50009-2012)")
)
_WORKING_LIFE = Clause("3.2.5", source="GB 50009-2012")
_NAMES = {
    "basic": Text("基本组合", "Basic combination"),
    "characteristic": Text("标准组合", "Characteristic combination"),
    "frequent": Text("频遇组合", "Frequent combination"),
    "quasi": Text("准永久组合", "Quasi-permanent combination"),
}
# The ψ of the leading load and of the load beside it; None is the full value.
_PSI_KINDS: dict[CombinationKind, tuple[PsiKind | None, PsiKind]] = {
    "basic": (None, "c"),
    "characteristic": (None, "c"),
    "frequent": ("f", "q"),
    "quasi": ("q", "q"),
}
_SCOPE = Text(
    "荷载组合只计恒荷载、雪荷载和屋面活荷载，均向下作用",
    "only dead, snow and roof live loads are combined, all acting downwards",
)
_ZONE = Text(
    "雪荷载的 ψq 按 I 区取值（表 B.3 各地均为 I 区）",
    "snow's ψq is that of zone I, which holds every row of table B.3",
)
_ACCESSIBLE = Text(
    "上人屋面的活荷载与雪荷载同时组合，ψc = 0.7，ψf = 0.5，ψq = 0.4（GB 50009-2012 5.3.1、5.3.3）",
    "an accessible roof's live load acts with the snow, with ψc 0.7, ψf 0.5 and ψq 0.4 (GB 50009-2012, "
    "5.3.1 and 5.3.3)",
)


def psi(kind: PsiKind, zone: Zone = "I") -> Result[float]:
    """Snow's combination (c), frequent (f) or quasi-permanent (q) factor.

    >>> psi("q", "II").value
    0.2
    """
    require_one_of("kind", kind, _SNOW_PSI)
    require_one_of("zone", zone, _SNOW_PSI_Q)
    if kind == "q":
        return Result("ψq", _SNOW_PSI_Q[zone], "", _PSI, Text("{zone} 区", "zone {zone}", zone=zone))
    return Result(f"ψ{kind}", _SNOW_PSI[kind], "", _PSI, Text("各分区相同", "the same in every zone"))


@dataclass(frozen=True, slots=True)
class _VariableLoad:
    name: Text
    symbol: str
    value: float
    psi: dict[str, float]
    design_factors: dict[str, float]

    def term(self, kind: CombinationKind, psi_kind: PsiKind | None) -> dict[str, float]:
        """The numbers, by symbol, whose product is this load's share of a combination."""
        factors = self.design_factors if kind == "basic" else {}
        reduction = {f"ψ{psi_kind},{self.symbol[0]}": self.psi[psi_kind]} if psi_kind else {}
        return {**factors, **reduction, self.symbol: self.value}


@dataclass(frozen=True, slots=True)
class Combinations:
    """Every case of each kind of combination, and the steps that the basic ones rest on."""

    cases: dict[CombinationKind, tuple[Result[float], ...]]
    basic_steps: tuple[Result[float], ...]
    notes: tuple[Text, ...] = ()

    @property
    def remarks(self) -> tuple[Text, ...]:
        """The notes that doubt no input."""
        return _SCOPE, *(note for note in self.notes if not isinstance(note, Doubt))

    def governing(self, kind: CombinationKind) -> Result[float]:
        """The largest case of one kind, in kN/m²."""
        require_one_of("field", kind, self.cases)
        cases = self.cases[kind]
        largest = max(cases, key=lambda case: case.value)
        return Result(
            _NAMES[kind],
            largest.value,
            PRESSURE,
            _COMBINING,
            Text("取各工况的最大值", "the largest of the cases"),
            Text("{case}", "{case}", case=largest.symbol),
            (_SCOPE, _ZONE, *self.notes),
            (*self.basic_steps, *cases) if kind == "basic" else cases,
        )

    def table(self) -> Result[Table]:
        """Every case as a row, the governing ones marked."""
        governing = {kind: self.governing(kind) for kind in self.cases}
        rows = tuple(
            (
                _NAMES[kind].zh,
                show(case.symbol, "zh"),
                str(case.formula),
                case.value,
                "否" if exceeds(governing[kind].value, case.value) else "是",
            )
            for kind, cases in self.cases.items()
            for case in cases
        )
        how = Text("列出全部工况", "every case")
        table = Table(COMBINATION_COLUMNS, rows)
        return Result(
            Text("荷载组合", "Combinations"), table, "", _COMBINING, how, steps=(*governing.values(),)
        )


def combine(
    dead: float,
    sk: float,
    *,
    live: float = ROOF_LIVE_LOAD,
    clearing: bool = False,
    amplify: float = 1,
    gamma0: float = 1,
    life: float = BASIC_PERIOD,
    accessible: bool = False,
) -> Combinations:
    """Combine dead, snow and live loads, in kN/m². A `live` of 0 is none.

    Live load is an alternative to snow, unless the roof is cleared (5.3) or `accessible`, when it defaults
    to 2.0. `amplify` is S of 6.4, `gamma0` the importance factor, and `life` the working life of 5 to 100
    years, which scales the live load alone.

    >>> round(combine(0.3, 0.6).governing("basic").value, 3)
    1.29
    """
    require_at_least("dead", dead, 0)
    require_at_least("sk", sk, 0)
    require_at_least("live", live, 0)
    require_flags(clearing=clearing, accessible=accessible)
    live = live_load(live, accessible)
    require_at_least("amplify", amplify, 1)
    require_at_least("gamma0", gamma0, 0.9)
    life_factor = _live_load_life_factor(life)
    snow = _VariableLoad(Text("雪", "snow"), "sk", sk, _SNOW_PSI, {"γQ": GAMMA_VARIABLE, "S": amplify})
    live_psi, factors = (
        _ACCESSIBLE_PSI if accessible else _LIVE_PSI,
        {"γQ": GAMMA_VARIABLE, "γL": life_factor.value},
    )
    roof = _VariableLoad(Text("活", "live"), "qk", live, live_psi, factors)

    def arrangements(kind: CombinationKind) -> list[list[_VariableLoad]]:
        if not live:
            return [[snow]]
        if not (clearing or accessible):
            return [[snow], [roof]]
        return [[snow, roof]] if kind == "quasi" else [[snow, roof], [roof, snow]]

    cases = {k: tuple(_case(k, dead, loads, gamma0) for loads in arrangements(k)) for k in _PSI_KINDS}
    notes = (*live_load_doubts(live, accessible), *([_ACCESSIBLE] if accessible and live else []))
    return Combinations(cases, (life_factor,) if live and life != BASIC_PERIOD else (), notes)


def live_load(live: float, accessible: bool) -> float:
    return _ACCESSIBLE_LIVE_LOAD if accessible and isinstance(live, _ByUse) else float(live)


def live_load_doubts(live: float, accessible: bool) -> tuple[Doubt, ...]:
    least = live_load(ROOF_LIVE_LOAD, accessible)
    if live > 0 and exceeds(least, live):
        too_light = Doubt(
            "活荷载 {live} kN/m² 小于 GB 55001-2021 4.2.8 规定的 {least} kN/m²",
            "the live load of {live} kN/m² is below the {least} kN/m² of GB 55001-2021 4.2.8",
            live=live,
            least=least,
        )
        return (too_light,)
    if not accessible and not exceeds(_ACCESSIBLE_LIVE_LOAD, live):
        looks_accessible = Doubt(
            "活荷载 {live} kN/m² 像是上人屋面的，却按不上人屋面组合；若能上人，“上人屋面”请填“是”",
            "a live load of {live} kN/m² suggests an accessible roof, but is combined as on an inaccessible "
            "one; state `accessible`",
            live=live,
        )
        return (looks_accessible,)
    return ()


def require_life(life: float) -> None:
    require_between("life", life, _LIFE_FACTORS[0][0], _LIFE_FACTORS[-1][0], YEARS_AFTER_NUMBER)


def _live_load_life_factor(life: float) -> Result[float]:
    require_life(life)
    value, formula = linear(_LIFE_FACTORS, life, "T")
    return Result("γL", value, "", _WORKING_LIFE, formula)


def _case(kind: CombinationKind, dead: float, loads: list[_VariableLoad], gamma0: float) -> Result[float]:
    """The dead load with the variable loads, of which the first leads."""
    terms = [{"γG": _GAMMA_DEAD, "SG": dead} if kind == "basic" else {"SG": dead}]
    terms += [load.term(kind, psi_kind) for load, psi_kind in zip(loads, _PSI_KINDS[kind], strict=False)]
    value = sum(math.prod(term.values()) for term in terms)
    template = " + ".join("×".join(f"{{{symbol}}}" for symbol in term) for term in terms)
    numbers = {symbol: number for term in terms for symbol, number in term.items()}
    if kind == "basic":
        value, template, numbers = gamma0 * value, f"{{γ0}}×({template})", {**numbers, "γ0": gamma0}
    name = Text("恒+{first}", "dead + {first}", first=loads[0].name)
    if len(loads) > 1:
        role = "" if kind == "quasi" else Text("（主导）", " (leading)")
        name = Text(
            "{name}{role}+{second}", "{name}{role} + {second}", name=name, role=role, second=loads[1].name
        )
    return Result(name, value, PRESSURE, _COMBINING, Formula(template, numbers))
