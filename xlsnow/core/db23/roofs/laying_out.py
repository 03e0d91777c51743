"""From a roof's description to its load cases."""

from collections.abc import Callable
from functools import lru_cache

from xlsnow.core.db23.roofs import drifted, many_spans, single_spans, skylights
from xlsnow.core.db23.roofs.description import Roof, RoofType
from xlsnow.core.db23.roofs.layout import Layout
from xlsnow.core.limits import require_between

SHORTEST, LONGEST = 0.001, 10_000
_LENGTHS = ("l", "f", "skylight", "gap", "h", "b1", "b2")

_BUILDERS: dict[RoofType, Callable[[Roof], Layout]] = {
    "mono": lambda roof: single_spans.mono(roof.given("l"), roof.given("alpha"), roof.guards, roof.reversed),
    "gable": single_spans.gable,
    "arch": lambda roof: single_spans.arch(roof.given("l"), roof.given("f")),
    "skylight": skylights.skylight,
    "baffle": skylights.skylight,
    "sawtooth": many_spans.sawtooth,
    "multispan": many_spans.multispan,
    "step": drifted.step,
    "parapet": drifted.parapet,
    "dome": lambda roof: single_spans.dome(roof.given("l"), roof.given("f")),
    "long": single_spans.long,
    "projection": drifted.projection,
    "flat": lambda roof: single_spans.mono(roof.given("l"), 0),
}


@lru_cache(maxsize=64)
def lay_out(roof: Roof) -> Layout:
    roof.require_complete()
    for label in _LENGTHS:
        is_wall = (roof.type, label, roof.b1) == ("step", "b1", 0)  # `drift_mu` says what to use instead
        if roof.need(label) != "不用" and getattr(roof, label) is not None and not is_wall:
            require_between(label, roof.given(label), SHORTEST, LONGEST, " m")
    for width in roof.listed_widths or ():
        require_between("l", width, SHORTEST, LONGEST, " m")
    layout = _BUILDERS[roof.type](roof)
    if not roof.has_parapet:
        return layout
    require_between("parapet", roof.given("parapet"), 0, LONGEST, " m")
    return drifted.with_parapet(roof, layout)
