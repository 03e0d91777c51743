"""The polynomial-exponential distribution of a load that is never negative, in deviations from its mean."""

from typing import TYPE_CHECKING

from xlsnow.core.errors import OutOfRangeError
from xlsnow.core.limits import exceeds, out_of_range, require_between, require_finite
from xlsnow.core.research.sources import FOR_COMPARISON, PROCESS
from xlsnow.core.result import Result
from xlsnow.core.text import Text

if TYPE_CHECKING:
    from xlsnow.core.research.numerics.distribution import PolyExp

UPPER = 10

_PRINTED_PAIR, _READ_PAIR = (1.54, 0.811), (0.811, 1.54)
SWAPPED = Text(
    "原文表 1 印作 V = 1.540、A = 0.811，没有这样的非负分布；xlsnow 理解为两者印反，取 V = 0.811、A = 1.540",
    "the paper's table 1 prints V = 1.540 and A = 0.811, which no load that is never negative has; xlsnow "
    "reads them as swapped",
)
DEPENDS_ON_UPPER = Text(
    "密度在上界附近回升，很高的分位值主要取决于所取的上界",
    "the density rises again towards its upper end, so very high quantiles depend mostly on upper",
)


def distribution(V: float, A: float, upper: float = UPPER) -> "tuple[PolyExp, Result[tuple[float, ...]]]":
    """The distribution on [−1/V, upper], and its coefficients as a step of the working."""
    require_between("V", V, 0.02, 10)
    require_between("upper", upper, 1, 100)
    require_finite("A", A)
    least, most = V - 1 / V, upper - 1 / upper
    if not (exceeds(A, least) and exceeds(most, A)):
        allowed = Text(
            "没有这样的分布：V = {V}、上界为 {upper} 时，应有 V − 1/V = {least} < A < {most}{hint}",
            "no distribution has it: with V = {V} and upper = {upper}, V − 1/V = {least} < A < {most}{hint}",
            V=V,
            upper=upper,
            least=least,
            most=most,
            hint=Text("。{a}", "; {a}", a=SWAPPED) if (V, A) == _PRINTED_PAIR else "",
        )
        raise out_of_range("A", A, allowed)
    from xlsnow.core.research.numerics.distribution import fitted

    if (found := fitted(-1 / V, upper, A)) is None:
        raise OutOfRangeError(
            Text(
                "V = {V}、A = {A} 太靠近可能范围的边界，多项式指数分布的拟合不收敛",
                "V = {V} and A = {A} lie so near the edge of the possible that the fit does not converge",
                V=V,
                A=A,
            )
        )
    how = Text(
        "w(γ) = exp(C0 + C1·γ + C2·γ² + C3·γ³) 在 {a}～{b} 上的 0～3 阶矩为 1、0、1、{A}",
        "w(γ) = exp(C0 + C1·γ + C2·γ² + C3·γ³) has the moments 1, 0, 1, {A} from {a} to {b}",
        a=-1 / V,
        b=upper,
        A=A,
    )
    notes = (
        FOR_COMPARISON,
        *[SWAPPED] * ((V, A) == _READ_PAIR),
        *[DEPENDS_ON_UPPER] * found.rises_at_the_end,
    )
    return found, Result("C0～C3", tuple(found.coefficients.tolist()), "", PROCESS, how, notes=notes)


def polyexp_fit(V: float, A: float, upper: float = UPPER) -> Result[tuple[float, ...]]:
    """C0 to C3 for a coefficient of variation V and a skew A.

    >>> [round(c, 2) + 0 for c in polyexp_fit(1, 2, 20).value]
    [-1.0, -1.0, 0.0, 0.0]
    """
    return distribution(V, A, upper)[1]


def polyexp_inv(p: float, V: float, A: float, upper: float = UPPER) -> Result[float]:
    """The quantile, in deviations from the mean.

    >>> round(polyexp_inv(0.98, 1, 2, 20).value, 2)
    2.91
    """
    require_probability(p)
    found, coefficients = distribution(V, A, upper)
    how = Text("∫w dγ = {p}，数值积分", "∫w dγ = {p}, by integration", p=p)
    return Result("γ", float(found.ppf(p)), "", PROCESS, how, steps=(coefficients,))


def require_probability(p: float) -> None:
    if not 0 < p < 1:
        raise out_of_range("p", p, Text("概率应大于 0 且小于 1", "a probability must be above 0 and below 1"))
