"""A site's pressures: those of table B.3, or the designer's own."""

from dataclasses import dataclass
from itertools import pairwise

from xlsnow.core.db23.site import BASIC_PERIOD, at_period, city_s0, pressure_symbol
from xlsnow.core.errors import WrongKindError
from xlsnow.core.limits import exceeds, out_of_range, require_positive
from xlsnow.core.result import Clause, Result
from xlsnow.core.text import Text
from xlsnow.core.units import PRESSURE

_TYPED = Text("由设计人给定", "the pressure on flat ground, as typed")
_NEEDS_A_BASIS = Text(
    "雪压由设计人给定，未取自表 B.3；应按 6.2 另附依据",
    "the pressures were typed and are not those of table B.3; 6.2 calls for their basis",
)


@dataclass(frozen=True, slots=True)
class Site:
    """A typed `s0` replaces all three of the city's pressures, in kN/m², and may not fall below them."""

    city: str | None = None
    s0: float | None = None
    s10: float | None = None
    s100: float | None = None

    def pressure(self, R: float = BASIC_PERIOD) -> Result[float]:
        if self.s0 is not None:
            self._require_consistent()
            return at_period(R, "life", lambda period: self._typed(period, R))
        if self._given():
            raise WrongKindError(
                Text("填了 s10 或 s100，就还要填写 s0（基本雪压）", "s10 and s100 do not stand without s0")
            )
        if self.city is None:
            raise WrongKindError(
                Text("请填写 city（地点）或 s0（基本雪压）", "give the city, or the basic pressure s0")
            )
        return city_s0(self.city, R)

    def _given(self) -> dict[float, float]:
        typed = {10: self.s10, BASIC_PERIOD: self.s0, 100: self.s100}
        return {period: value for period, value in typed.items() if value is not None}

    def _typed(self, period: float, wanted: float) -> Result[float]:
        symbol = pressure_symbol(period)
        if period not in self._given():
            raise WrongKindError(
                Text(
                    "计算要用 {R} 年的雪压：填了 s0，就还要填写 {symbol}",
                    "the pressure at {R} years is needed: with s0 typed, {symbol} must be typed too",
                    R=wanted,
                    symbol=symbol,
                )
            )
        return Result(symbol, self._given()[period], PRESSURE, Clause("6.2"), _TYPED, notes=(_NEEDS_A_BASIS,))

    def _require_consistent(self) -> None:
        given = self._given()
        for period, value in given.items():
            require_positive(pressure_symbol(period), value)
            if self.city is not None and exceeds(tabulated := city_s0(self.city, period).value, value):
                allowed = Text(
                    "小于表 B.3 中 {city} 的 {x} kN/m²；按 6.2，表列地点不应低于表列值",
                    "is below the {x} kN/m² of {city} in table B.3, which 6.2 makes binding",
                    city=self.city,
                    x=tabulated,
                )
                raise out_of_range(pressure_symbol(period), value, allowed)
        for (_, lower), (period, higher) in pairwise(given.items()):
            if exceeds(lower, higher):
                allowed = Text("应满足 s10 ≤ s0 ≤ s100", "breaks s10 ≤ s0 ≤ s100")
                raise out_of_range(pressure_symbol(period), higher, allowed)
