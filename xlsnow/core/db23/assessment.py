"""The floor under a special assessment (A.3)."""

from xlsnow.core.figures import figures, told_apart
from xlsnow.core.limits import exceeds, require_at_least
from xlsnow.core.result import Bounded, Clause, Formula, Result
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
    is_raised = exceeds(floor, highest)
    found, least = told_apart(highest, floor) if is_raised else map(figures, (highest, floor))
    limit = Text(
        "{found} kN/m² {sign} {bound} = {least} kN/m²，取 {s} kN/m²",
        "{found} kN/m² {sign} {bound} = {least} kN/m², so {s} kN/m²",
        found=found,
        sign="<" if is_raised else "≥",
        bound=Formula(f"{share}×{{sk}}", {"sk": code_value}),
        least=least,
        s=least if is_raised else found,
    )
    bounded = Bounded("{sA}" if second is None else "max({sA}, {sB})", assessments, highest, floor, None)
    return Result("s", max(floor, highest), PRESSURE, Clause(clause), bounded, limit)
