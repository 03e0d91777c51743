"""Holding a claimed value against the computed one."""

from typing import Literal

from xlsnow.core.limits import exceeds, out_of_range, require_finite
from xlsnow.core.result import Clause, Result
from xlsnow.core.text import Text

Verdict = Literal["符合", "偏小", "偏大", "待核"]

TOLERANCE = 0.01
AGREES: Verdict = "符合"
TOO_SMALL: Verdict = "偏小"
TOO_LARGE: Verdict = "偏大"
PENDING: Verdict = "待核"

_NO_CLAUSE = Clause(Text("的校核约定（非标准条文）", "convention (not in the standard)"), source="xlsnow")


def check(claimed: float, computed: float, tolerance: float = TOLERANCE) -> Result[Verdict]:
    """符合 (agrees), 偏小 (too small) or 偏大 (too large). The tolerance is relative to `computed`.

    >>> check(0.5, 0.6).value
    '偏小'
    """
    require_finite("claimed", claimed)
    require_finite("computed", computed)
    if not 0 <= tolerance < 1:
        allowed = Text("应不小于 0 且小于 1（1% 写作 0.01）", "must be at least 0 and below 1 (1% is 0.01)")
        raise out_of_range("tolerance", tolerance, allowed)
    margin = tolerance * abs(computed)
    lowest, highest = computed - margin, computed + margin
    verdict = AGREES
    if exceeds(lowest, claimed):
        verdict = TOO_SMALL
    elif exceeds(claimed, highest):
        verdict = TOO_LARGE
    comparison = Text(
        "待校核值 {claimed}；计算值 {computed} ± {percent}% 为 {lowest}～{highest}",
        "claimed {claimed}; computed {computed} ± {percent}% is {lowest} to {highest}",
        claimed=claimed,
        computed=computed,
        percent=100 * tolerance,
        lowest=lowest,
        highest=highest,
    )
    return Result(Text("校核结论", "Verdict"), verdict, "", _NO_CLAUSE, comparison)
