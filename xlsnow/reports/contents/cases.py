"""Load cases along a section, as diagrams and as rows."""

from collections.abc import Iterator, Sequence

from xlsnow.core.db23.roofs.cases import MEMBERS, Case
from xlsnow.core.db23.roofs.profile import Segment
from xlsnow.core.db23.roofs.values import straightened
from xlsnow.core.figures import figures, fixed
from xlsnow.core.interpolation import Point
from xlsnow.core.result import Clause
from xlsnow.reports.book import Block, Entry, Figure, Schedule
from xlsnow.reports.contents.common import heading
from xlsnow.reports.drawings.loads import Loading, load_diagrams, stretches

_COLUMNS = ("工况", "适用构件", "依据", "距左端(m)", "μ", "sk(kN/m²)")


def of_roof(cases: Sequence[Case], outline: Sequence[Point], cs: float) -> Iterator[Block]:
    loadings = [Loading(case.title.zh, [s.times(cs) for s in case.profile.segments]) for case in cases]
    yield from diagrams(loadings, [outline], "各工况的雪荷载标准值（kN/m²）")
    segments = [s for case in cases for s in case.profile.segments]
    remarks = ["→ 为线性变化"] * any(s.first != s.last for s in segments)
    remarks += ["曲线以折线代替，误差不超过峰值的 1%"] * any(s.curved for s in segments)
    remarks += ["未列出的区段无雪"] * any(not (s.first or s.last) for s in segments)
    rows = [row for case in cases for row in _rows(case, cs)]
    yield Schedule(list(map(heading, _COLUMNS)), rows, captioned("各工况的分布", remarks), merged=3)


def diagrams(loadings: Sequence[Loading], outline: Sequence[Sequence[Point]], title: str) -> Iterator[Figure]:
    drawings, is_to_scale = load_diagrams(loadings, outline)
    remarks = "尺寸以 m 计" + ("" if is_to_scale else "，较短的区段已放大")
    for index, drawing in enumerate(drawings):
        yield Figure(drawing, f"{'续：' * bool(index)}{title}，{remarks}")


def captioned(title: str, remarks: Sequence[str]) -> str:
    return f"{title}（{'；'.join(remarks)}）" if remarks else title


def loaded(segments: Sequence[Segment]) -> Sequence[Segment]:
    """Without those that have no snow, unless none has."""
    return [each for each in segments if each.first or each.last] or segments


def extent(segment: Segment) -> str:
    return "～".join(figures(round(x, 3)) for x in segment[:2])


def ends(segment: Segment) -> str:
    return " → ".join(dict.fromkeys(fixed(value, 3) for value in (segment.first, segment.last)))


def _rows(case: Case, cs: float) -> Iterator[Sequence[Entry]]:
    taking = [title.zh for member, title in MEMBERS.items() if case.applies_to(member)]
    members = "全部" if len(taking) == len(MEMBERS) else "、".join(taking)
    clause = Clause(case.clause.place, "").render("zh").removeprefix("7.1 ")
    for s in loaded(stretches(each._replace(curved=False) for each in straightened(case.profile))):
        yield case.title.zh.replace("（", "\n（"), members, clause, extent(s), ends(s), ends(s.times(cs))
