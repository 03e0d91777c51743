"""From what a station measures to a pressure (B.2)."""

from typing import Literal

from xlsnow.core.db23.drifts import SNOW_UNIT_WEIGHT
from xlsnow.core.limits import require_at_least, require_one_of, require_positive
from xlsnow.core.result import Clause, Formula, Result
from xlsnow.core.text import Text
from xlsnow.core.units import PRESSURE

SnowUnit = Literal["m", "cm", "mm", "in", "m water", "mm water", "in water", "kg/m2", "g/cm2", "Pa", "kPa"]

_GRAVITY = 9.8
_METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "in": 0.0254}
_KILOGRAMS_PER_SQUARE_METRE = {
    "m water": 1000.0,
    "mm water": 1.0,
    "in water": 25.4,
    "kg/m2": 1.0,
    "g/cm2": 10.0,
}
_KILOPASCALS = {"Pa": 0.001, "kPa": 1.0}
_UNITS = (*_METRES, *_KILOGRAMS_PER_SQUARE_METRE, *_KILOPASCALS)

_FROM_DEPTH = Clause(Text("B.2 式(B.1)", "B.2, formula (B.1)"))
_FROM_WEIGHT = Clause("B.2")


def is_depth(unit: SnowUnit) -> bool:
    return unit in _METRES


def to_pressure(value: float, unit: SnowUnit, gamma: float = SNOW_UNIT_WEIGHT) -> Result[float]:
    """A depth, water equivalent or weight of snow as kN/m². `gamma`, in kN/m³, is for depths only.

    >>> to_pressure(30, "cm").value
    0.54
    """
    require_at_least("value", value, 0)
    require_one_of("unit", unit, _UNITS)
    require_positive("gamma", gamma)
    written = unit.replace("m2", "m²")
    in_chinese = f"{written} ".replace("water ", "水当量")
    given = Text(f"由 {{value}} {in_chinese}换算", f"from {{value}} {written}", value=value)
    if is_depth(unit):
        depth = Result("hs", value * _METRES[unit], "m", _FROM_DEPTH, given)
        formula = Formula("{γ}×{hs}", {"γ": gamma, "hs": depth.value})
        return Result("s", gamma * depth.value, PRESSURE, _FROM_DEPTH, formula, steps=(depth,))
    if unit in _KILOGRAMS_PER_SQUARE_METRE:
        mass = Result("w", value * _KILOGRAMS_PER_SQUARE_METRE[unit], "kg/m²", _FROM_WEIGHT, given)
        formula = Formula("{g}×{w}/1000", {"g": _GRAVITY, "w": mass.value})
        return Result("s", _GRAVITY * mass.value / 1000, PRESSURE, _FROM_WEIGHT, formula, steps=(mass,))
    return Result("s", value * _KILOPASCALS[unit], PRESSURE, _FROM_WEIGHT, given)
