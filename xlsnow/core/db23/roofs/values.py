"""Reading μ off a roof: at a point, in total, and as tables of its cases."""

import math
from collections.abc import Iterator, Mapping
from itertools import groupby

from xlsnow.core.db23.roofs.cases import MEMBER_CLAUSE, MEMBERS, Case, Member
from xlsnow.core.db23.roofs.description import Roof
from xlsnow.core.db23.roofs.laying_out import lay_out
from xlsnow.core.db23.roofs.layout import Layout
from xlsnow.core.db23.roofs.profile import NEARNESS, Profile, Segment, chords, curves
from xlsnow.core.figures import figures
from xlsnow.core.limits import exceeds, out_of_range, require_finite, require_one_of
from xlsnow.core.result import Formula, Result, Table
from xlsnow.core.text import Text, show

SEGMENT_COLUMNS = ("工况", "起点(m)", "终点(m)", "起点μ", "终点μ", "依据")
SUMMARY_COLUMNS = ("工况", "名称", "适用构件", "μ 的分布（x 自左端起，m）", "最大μ", "∫μdx(m)", "依据")

# Item 10: half the angle of the sector under μr,m, and of that under 0.5μr,m.
_LEEWARD_HALF_ANGLE, _WINDWARD_HALF_ANGLE = 60, 22.5
_MOST_TERMS, _MOST_PIECES_IN_WORDS = 7, 14
_CHORD_ERROR = 0.008  # of the peak, leaving room for the rounding
_Y_UNUSED = Text("y 只用于球形屋面，此处未用", "y is for domes only, and was not used")
_ANY_WIND = Text("不均匀分布（任意风向）", "uneven1, the wind from any side")


def roof_cases(roof: Roof, member: Member = "main") -> Result[Table]:
    """Every case that the member takes (7.2), a row for each straight segment of μ.

    >>> roof_cases(Roof("gable", l=12, alpha=30), "frame").value.rows
    (('uniform', 0.0, 12.0, 0.85, 0.85, '7.1 表 2 第 2 项'),)
    """
    require_one_of("member", member, MEMBERS)
    layout = lay_out(roof)
    cases = layout.chosen(None, member)
    rows = tuple((case.name, *each[:4], case.source) for case in cases for each in case.profile.segments)
    return _listing(roof, member, Table(SEGMENT_COLUMNS, rows))


def roof_summary(roof: Roof) -> Result[Table]:
    """A row for each case, with its distribution in words.

    >>> roof_summary(Roof("gable", l=12, alpha=10)).value.rows[1][3]
    '0～6：0.75；6～12：1.25'
    """
    rows = tuple(
        (
            case.name,
            case.title.zh,
            "、".join(title.zh for member, title in MEMBERS.items() if case.applies_to(member)),
            _in_words(case.profile),
            case.profile.peak,
            case.profile.total,
            show(case.clause.place, "zh"),
        )
        for case in lay_out(roof).cases
    )
    return _listing(roof, "main", Table(SUMMARY_COLUMNS, rows))


def roof_mu(roof: Roof, x: float, case: str | None = None, y: float = 0) -> Result[float]:
    """μ at x m from the left edge, in one case or the largest of all. `y` is across a dome, from its centre.

    >>> roof_mu(Roof("step", h=3, b1=12, b2=9), 15, "uneven1").value
    2.25
    """
    layout = lay_out(roof)
    cases = layout.chosen(case)
    require_on_roof("x", x, layout)
    require_finite("y", y)
    if layout.snowy_diameter is None:
        steps = [_along(each, x) for each in cases]
        return largest(roof, "μ", dict(zip(cases, steps, strict=True)), (_Y_UNUSED,) if y else ())
    return _on_dome(roof, layout, cases, x, y)


def roof_total(roof: Roof, case: str | None = None) -> Result[float]:
    """∫μ dx in m, of one case or the largest of all.

    >>> roof_total(Roof("gable", l=24, alpha=10), "uneven2").value
    21.0
    """
    layout = lay_out(roof)
    totals = {
        each: Result(each.title, each.profile.total, "m", each.clause, area_working(each.profile.segments))
        for each in layout.chosen(case)
    }
    return largest(roof, "∫μdx", totals)


def require_on_roof(name: Text | str, x: float, layout: Layout) -> None:
    if not -NEARNESS <= x / layout.width <= 1 + NEARNESS:
        allowed = Text(
            "应在屋面上，即 0～{width} m", "must be on the roof, from 0 to {width} m", width=layout.width
        )
        raise out_of_range(name, x, allowed)


def area_working(segments: tuple[Segment, ...] | list[Segment]) -> Text:
    terms = [
        f"{figures(s.first)}×{figures(s.end - s.start)}"
        if s.first == s.last
        else f"({figures(s.first)} + {figures(s.last)})/2×{figures(s.end - s.start)}"
        for s in segments[:_MOST_TERMS]
    ]
    sum_ = " + ".join(terms + ["…"] * (len(segments) > _MOST_TERMS)) or "0"
    return Text("∫μdx = {sum}", "∫μdx = {sum}", sum=sum_)


def largest(
    roof: Roof, symbol: str, by_case: Mapping[Case, Result[float]], notes: tuple[Text, ...] = ()
) -> Result[float]:
    """The largest of the cases' results, with each of them as a step."""
    layout = lay_out(roof)
    top = max(result.value for result in by_case.values())
    governing = next(result for result in by_case.values() if not exceeds(top, result.value))
    how = Text("{roof}，取各工况的最大值", "{roof}, the largest of the cases", roof=roof.title)
    several = len(by_case) > 1
    return Result(
        symbol,
        top,
        governing.unit,
        roof.kind.clause,
        how if several else roof.title,
        Text("{case}", "{case}", case=governing.symbol) if several else None,
        (*layout.notes_on(by_case), *notes),
        (*layout.results, *by_case.values()),
    )


def _along(case: Case, x: float) -> Result[float]:
    segment = case.profile.segment_at(x)
    how: Formula | Text = Text(
        "x = {x} m 在 {a}～{b} m 一段",
        "x = {x} m lies from {a} to {b} m",
        x=x,
        a=segment.start,
        b=segment.end,
    )
    if segment.first != segment.last:
        values = {"μa": segment.first, "μb": segment.last, "x": x, "xa": segment.start, "xb": segment.end}
        how = Formula("{μa} + ({μb} − {μa})×({x} − {xa})/({xb} − {xa})", values)
    return Result(case.title, segment.at(x), "", case.clause, how)


def _on_dome(roof: Roof, layout: Layout, cases: tuple[Case, ...], x: float, y: float) -> Result[float]:
    centre, snowy_radius = layout.width / 2, (layout.snowy_diameter or 0) / 2
    radius = math.hypot(x - centre, y)
    if exceeds(radius, centre):
        allowed = Text(
            "点 ({x}, {y}) 距球顶 {r} m，在半径 {most} m 的屋面以外",
            "({x}, {y}) is {r} m from the crown, outside the roof's radius of {most} m",
            x=x,
            y=y,
            r=radius,
            most=centre,
        )
        raise out_of_range("y", y, allowed)
    bearing = math.degrees(math.atan2(abs(y), x - centre))
    where = Text(
        "距球顶 {r} m，与 x 轴成 {a}°", "{r} m from the crown, {a}° off the x axis", r=radius, a=bearing
    )
    by_case = {}
    for case in cases:
        mu, title = case.profile.at(x), case.title
        if case.name == "uneven1" and len(cases) > 1:
            mu, title = case.profile.peak, _ANY_WIND
        elif case.name.startswith("uneven") and radius:
            off_lee = 180 - bearing if case.name.endswith("mirror") else bearing
            if exceeds(off_lee, _LEEWARD_HALF_ANGLE) and exceeds(180 - _WINDWARD_HALF_ANGLE, off_lee):
                mu = 0
        by_case[case] = Result(title, 0.0 if exceeds(radius, snowy_radius) else mu, "", case.clause, where)
    return largest(roof, "μ", by_case)


def _listing(roof: Roof, member: Member, table: Table) -> Result[Table]:
    layout = lay_out(roof)
    cases = layout.chosen(None, member)
    how = Text(
        "{roof}，{member}取 {cases}",
        "{roof}; for {member}: {cases}",
        roof=roof.title,
        member=MEMBERS[member],
        cases=tuple(case.title for case in cases),
    )
    title = Text("积雪分布工况", "Load cases")
    return Result(title, table, "", MEMBER_CLAUSE, how, None, layout.notes_on(cases), layout.results)


def brief(number: float) -> str:
    """At most three decimals, a half rounding up as in a cell."""
    return f"{round(number + 1e-9, 3):g}"


def pieces(profile: Profile) -> Iterator[Segment]:
    """The segments, with the chords of each unbroken curve as one."""
    return (run[0]._replace(end=run[-1].end, last=run[-1].last) for run in curves(profile.segments))


def straightened(profile: Profile) -> list[Segment]:
    """The segments, with each curve as a few chords within 1% of the peak."""
    return list(chords(profile.segments, _CHORD_ERROR * profile.peak))


def _in_words(profile: Profile) -> str:
    if any(segment.curved for segment in profile.segments):
        ends = (end for s in straightened(profile) for end in ((s.start, s.first), (s.end, s.last)))
        points = groupby(f"({brief(round(x, 2))}, {brief(mu)})" for x, mu in ends)
        return "折线 (x, μ)：" + " ".join(point for point, _ in points)
    parts = [
        f"{brief(s.start)}～{brief(s.end)}：{brief(s.first)}"
        + ("" if s.first == s.last else f"→{brief(s.last)}")
        for s in profile.segments
    ]
    rest = [f"……共 {len(parts)} 段"] if len(parts) > _MOST_PIECES_IN_WORDS else []
    return "；".join(parts[:_MOST_PIECES_IN_WORDS] + rest)
