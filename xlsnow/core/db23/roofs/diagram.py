"""The load cases drawn one above the other, over the roof's outline."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from xlsnow.core.canvas import Canvas, Label
from xlsnow.core.db23.roofs.description import Roof
from xlsnow.core.db23.roofs.laying_out import lay_out
from xlsnow.core.db23.roofs.layout import Layout
from xlsnow.core.db23.roofs.load_diagram import load_diagram
from xlsnow.core.db23.roofs.profile import Profile, curves
from xlsnow.core.db23.roofs.values import brief, pieces, straightened
from xlsnow.core.interpolation import Point
from xlsnow.core.limits import require_at_least
from xlsnow.core.result import Result, Table
from xlsnow.core.text import Text

DIAGRAM = Canvas(lines=(80, 260), labels=84)
DIAGRAM_ASPECT = 1.45  # width over height, at which the outline is to scale

_MOST_SPANS, _MOST_LOADED_SPANS = 4, 8
_LEFT, _RIGHT, _TITLES_AT = 0.23, 0.97, 0.11
_EAVE, _CASES_FROM = 0.08, 0.225
_LINE_OF_TEXT = 0.036
_TALLEST_UNIT = 0.06
_LABEL_WIDTH = 0.05
_MOST_LABELS_A_CASE = 6
_CHORDS_DRAWN_AS_ONE = 5


def roof_diagram(roof: Roof, cs: float | None = None) -> Result[Table]:
    """Points and labels for a chart of every case: of μ, or given cs in kN/m², of the dimensioned loads.

    >>> [row[3] for row in roof_diagram(Roof("mono", l=6, alpha=40)).value.rows if row[3]][:4]
    ['0', '6', 'x（m）', '均匀分布']
    """
    whole, most = lay_out(roof), _MOST_SPANS if cs is None else _MOST_LOADED_SPANS
    is_cut = len(whole.spans) > most
    layout = (
        lay_out(replace(roof, spans=most, widths=roof.widths and roof.widths[:most])) if is_cut else whole
    )
    caption = f"共 {len(whole.spans)} 跨，只画 {most} 跨" if is_cut else "x（m）"
    table = _of_mu(layout, caption) if cs is None else _of_loads(layout, cs, caption)
    title = Text("积雪分布图", "Diagram of the cases")
    return Result(title, table, "", roof.kind.clause, roof.title, notes=whole.notes_on(whole.cases))


def _of_loads(layout: Layout, cs: float, caption: str) -> Table:
    require_at_least("cs", cs, 0)
    cases = {case.title.zh: [each.times(cs) for each in straightened(case.profile)] for case in layout.cases}
    cuts = [0, *(float(end) for _, end in layout.spans)]
    return load_diagram(cases, [layout.outline], cuts, caption)


def _of_mu(layout: Layout, caption: str) -> Table:
    """As the sheets that 0.1.0 saved draw it."""
    labels: list[Label] = [
        *((_across(x, layout.width), 0.02, brief(x)) for x in (0, *layout.walls, layout.width)),
        (_TITLES_AT, 0.02, caption),
    ]
    room = 1 - _CASES_FROM - len(layout.cases) * 1.2 * _LINE_OF_TEXT
    unit = min(room / (sum(case.profile.peak for case in layout.cases) or 1), _TALLEST_UNIT)
    gap = (1 - _CASES_FROM - unit * sum(case.profile.peak for case in layout.cases)) / len(layout.cases)
    line: list[Point] = []
    base = 1.0
    for case in layout.cases:
        base -= gap + unit * case.profile.peak
        # Back along its base and on down the left edge, so that one line draws them all.
        shape = [(0, 0), *_corners(case.profile), (layout.width, 0), (0, 0)]
        line += [(_across(x, layout.width), base + unit * mu) for (x, mu), _ in groupby(shape)]
        labels += [(_TITLES_AT, base + _LINE_OF_TEXT / 2, case.title.zh), *_values(case.profile, base, unit)]
    return DIAGRAM.table([_outline(layout), line], labels)


def _across(x: float, width: float) -> float:
    return _LEFT + (_RIGHT - _LEFT) * x / width


def _outline(layout: Layout) -> list[Point]:
    """To scale, unless it would be too tall."""
    lowest = min(0, *(z for _, z in layout.outline))
    highest = max(z for _, z in layout.outline) - lowest
    scale = min((_RIGHT - _LEFT) * DIAGRAM_ASPECT / layout.width, 0.11 / (highest or 1))
    roof = [(_across(x, layout.width), _EAVE + scale * (z - lowest)) for x, z in layout.outline]
    return [(_LEFT, _EAVE - 0.035), *roof, (_RIGHT, _EAVE - 0.035)]


def _corners(profile: Profile) -> Iterator[Point]:
    for run in curves(profile.segments):
        points = [point for s in run for point in ((s.start, s.first), (s.end, s.last))]
        yield from (*points[:: 2 * _CHORDS_DRAWN_AS_ONE], points[-1])


def _values(profile: Profile, base: float, unit: float) -> list[Label]:
    """Over each level stretch and the high end of each slope. Where they crowd, the higher one stays."""
    marks = [
        (s.first, (s.start + s.end) / 2) if s.first == s.last else max((s.first, s.start), (s.last, s.end))
        for s in pieces(profile)
        if not s.curved
    ]
    labels: list[Label] = []
    for mu, x in sorted(marks, key=lambda mark: -mark[0]):
        across = _across(x, profile.width)
        is_new = brief(mu) not in [text for _, _, text in labels]
        has_room = all(abs(across - other) > _LABEL_WIDTH for other, _, _ in labels)
        if mu and has_room and (is_new or len(marks) <= _MOST_LABELS_A_CASE):
            labels.append((across, base + unit * mu + _LINE_OF_TEXT / 2, brief(mu)))
    return labels[:_MOST_LABELS_A_CASE]
