"""The floor under a special assessment (A.3)."""

from xlsnow.core.limits import exceeds, require_at_least
from xlsnow.core.result import Clause, Formula, Result
from xlsnow.core.text import Text
from xlsnow.core.units import PRESSURE


def assessed(code_value: float, first: float, second: float | None = None) -> Result[float]:
    """The load to use in kN/m², from the standard's value and one or two independent assessments.

    >>> assessed(1, 0.6).value, assessed(1, 0.6, 0.65).value
    (0.8, 0.7)
    """
    require_at_least("code_value", code_value, 0)
    require_at_least("first", first, 0)
    if second is None:
        clause, share, assessments = "A.3 a)", 0.8, {"sA": first}
    else:
        require_at_least("second", second, 0)
        clause, share, assessments = "A.3 b)", 0.7, {"sA": first, "sB": second}
    floor, highest = share * code_value, max(assessments.values())
    limit = Text("评估结果控制", "the assessment governs")
    if exceeds(floor, highest):
        limit = Text("不低于本标准计算值的 {share}%", "{share}% of the standard's value", share=100 * share)
    terms = ", ".join(f"{{{symbol}}}" for symbol in assessments)
    formula = Formula(f"max({terms}, {share}×{{sk}})", {**assessments, "sk": code_value})
    return Result("s", max(floor, highest), PRESSURE, Clause(clause), formula, limit)
