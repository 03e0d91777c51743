"""What both models ask of a sample of annual maxima (B.3), and of a return period."""

import math
import operator
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from xlsnow.core.errors import OutOfRangeError
from xlsnow.core.limits import exceeds, out_of_range, require_finite, require_positive
from xlsnow.core.text import Doubt, Text

FEWEST_WINTERS = 10
ADVISED_WINTERS = 25
MOST_WINTERS = 10_000
LONGEST_RECORD = 200

# Independent values differ from each other by no less, on average, than they differ from their mean.
_CLOSE_STEPS = 0.7

DEVIATION = Text("其标准差（按 n − 1 计）", "their deviation (divisor n − 1)")


@dataclass(frozen=True, slots=True)
class Maxima:
    """A sample that may be fitted."""

    values: tuple[float, ...]
    notes: tuple[Text, ...]


def checked_maxima(sample: Iterable[float]) -> Maxima:
    values = tuple(sample)
    for position, value in enumerate(values, start=1):
        if value < 0:
            raise out_of_range(f"sample[{position}]", value, Text("不应为负数", "must not be negative"))
        if value != 0:
            require_positive(f"sample[{position}]", value)
    n = len(values)
    if n < FEWEST_WINTERS:
        raise OutOfRangeError(
            Text(
                "sample 只有 {n} 年的数据：B.3 规定不应少于 {fewest} 年",
                "sample holds {n} winters: B.3 requires at least {fewest}",
                n=n,
                fewest=FEWEST_WINTERS,
            )
        )
    if not has_spread(values):
        raise OutOfRangeError(
            Text(
                "sample 的 {n} 个数都是 {x}：各年应有差别才能统计",
                "all {n} values of sample are {x}: a fit needs winters that differ",
                n=n,
                x=values[0],
            )
        )
    require_annual(values)
    return Maxima(tuple(map(float, values)), tuple(_notes(values)))


def checked_record(sample: Iterable[float]) -> Maxima:
    """For work that grows faster than the sample, or lists it."""
    maxima = checked_maxima(sample)
    if len(maxima.values) > MOST_WINTERS:
        allowed = Text(
            "不应多于 {n} 年；是否选了逐日数据？",
            "at most {n} winters; are these daily values?",
            n=MOST_WINTERS,
        )
        raise out_of_range("n", len(maxima.values), allowed)
    return maxima


def require_annual(values: Sequence[float]) -> None:
    if runs_like_days(values):
        raise OutOfRangeError(
            Text(
                "sample 有 {n} 个值，且前后相近，像是逐日或逐月的记录，而不是年最大值；"
                "请先用 SNOW_ANNUAL_MAX 求各冬季的最大值",
                "the {n} values of sample each lie close to the last, as days or months do and annual maxima "
                "do not; find each winter's maximum with SNOW_ANNUAL_MAX first",
                n=len(values),
            )
        )


def runs_like_days(values: Sequence[float]) -> bool:
    """Longer than any record of winters, with each value close to the last, though they are not sorted."""
    if len(values) <= LONGEST_RECORD:
        return False
    steps = list(map(operator.sub, values[1:], values))
    if min(steps) >= 0 or max(steps) <= 0:
        return False
    mean = math.fsum(values) / len(values)
    travelled = sum(map(abs, steps)) + abs(values[0] - values[-1])
    return travelled < _CLOSE_STEPS * sum(abs(value - mean) for value in values)


def _notes(values: Sequence[float]) -> Iterable[Text]:
    if len(values) < ADVISED_WINTERS:
        yield Text(
            "只有 {n} 年的数据；B.3 规定宜采用 {advised} 年以上",
            "only {n} winters; B.3 advises {advised} or more",
            n=len(values),
            advised=ADVISED_WINTERS,
        )
    if (edge := top_of_the_rest(values)) < max(values):
        yield Doubt(
            "有 {n} 个值远高于其余的（最大 {x}，其余不超过 {edge}），"
            "已参加统计；请核对是否为缺测代码或单位有误",
            "{n} values, up to {x}, are far above the rest (at most {edge}) and were fitted; are they codes?",
            n=sum(value > edge for value in values),
            x=max(values),
            edge=edge,
        )
    if snowless := values.count(0):
        yield Text(
            "有 {n} 年无雪。标准未作规定，xlsnow 的处理是：极值 I 型保留这些 0；"
            "对数正态只拟合有雪年份，按概率 (p − p0)/(1 − p0) 取值，p0 为无雪年份的比例",
            "{n} winters had no snow. The standard is silent; xlsnow keeps them in the Gumbel sample, "
            "fits the lognormal to the others, and reads it at (p − p0)/(1 − p0), p0 being their share",
            n=snowless,
        )


def top_of_the_rest(values: Sequence[float]) -> float:
    """The largest value that is not far above the others; a few false ones do not move it.

    Far above is over twice the edge of the highest tenth, or beyond a doubling within the highest third.
    """
    ranked = sorted(filter(None, values), reverse=True)
    if len(ranked) < 3:
        return max(values, default=0)
    gaps = [rank for rank in range(1, len(ranked) // 3 + 1) if exceeds(ranked[rank - 1], 2 * ranked[rank])]
    edge = ranked[math.ceil(len(ranked) / 10)]
    return next(value for value in ranked[max(gaps, default=0) :] if not exceeds(value, 2 * edge))


def has_spread(values: Sequence[float]) -> bool:
    return len(values) > 1 and exceeds(max(values), min(values))


def mean_and_deviation(values: Sequence[float]) -> tuple[float, float]:
    """The mean, and the standard deviation with divisor n − 1."""
    mean = math.fsum(values) / len(values)
    return mean, math.sqrt(math.fsum((value - mean) ** 2 for value in values) / (len(values) - 1))


def require_return_period(R: float) -> None:
    require_finite("R", R)
    if not exceeds(R, 1):
        raise out_of_range("R", R, Text("重现期应大于 1 年", "the return period must be more than 1 year"))
