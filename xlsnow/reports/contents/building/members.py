"""The loads on the frames and purlins that the designer has named."""

from collections.abc import Iterator, Sequence
from itertools import count, takewhile, zip_longest
from typing import NamedTuple, cast

from xlsnow.core.db23.buildings.frames import Along, Frame, frame_between
from xlsnow.core.db23.buildings.model import Building
from xlsnow.core.db23.roofs.cases import CASE_TITLES
from xlsnow.core.db23.roofs.profile import Segment
from xlsnow.core.figures import fixed
from xlsnow.core.result import Result, Table
from xlsnow.functions.catalogue import find_function
from xlsnow.functions.reading.base import CellReader
from xlsnow.functions.reading.numbers import POSITION
from xlsnow.reports.book import Block, Entry, Heading, Paragraph, Schedule
from xlsnow.reports.contents import common
from xlsnow.reports.contents.cases import captioned, diagrams, ends, extent, loaded
from xlsnow.reports.contents.common import heading
from xlsnow.reports.contents.saved import Saved, result_of
from xlsnow.reports.drawings.loads import Loading
from xlsnow.reports.wording import Prose, words

_ALONG = cast(CellReader, find_function("BUILDING_FRAME").arguments[4].reader)
_PURLIN_COLUMNS = {
    "序号": None,
    "位置(m)": None,
    "中部q(kN/m)": 3,
    "中部的工况": None,
    "最大q(kN/m)": 3,
    "最大处(m)": None,
    "最大处的工况": None,
    "起端q(kN/m)": 3,
    "末端q(kN/m)": 3,
}


class AskedFrame(NamedTuple):
    name: str
    frame: Frame
    result: Result[Table]


def frames_asked(saved: Saved, building: Building) -> Iterator[AskedFrame]:
    for n in takewhile(lambda n: f"in_from{n}" in saved.names, count(1)):
        if saved.text(f"from{n}"):
            along: Along = saved.value(f"along{n}", _ALONG) or "x"
            strip = saved.value(f"from{n}", POSITION), saved.value(f"to{n}", POSITION), along
            result = result_of("BUILDING_FRAME", saved.read("building"), saved.read("site"), *strip)
            yield AskedFrame(saved.text(f"frame{n}") or f"框架 {n}", frame_between(building, *strip), result)


def frames(asked: Sequence[AskedFrame]) -> Iterator[Block]:
    if asked:
        yield Heading("框架的雪荷载标准值")
        use = "屋面主体结构应按各工况分别验算，框架和柱宜按均匀分布采用（7.2）。"
        yield Paragraph(words(f"线荷载 q 为 μ·cs 在负担宽度内的积分。{use}"))
    for name, frame, _ in asked:
        start, end = frame.strip
        drawn = [
            Loading(CASE_TITLES[case], [Segment(*each[:4], frame.is_curved) for each in loads])
            for case, loads in frame.loads.items()
        ]
        yield Heading(name, 2)
        yield Paragraph(words("{where}，负担宽度为 {b} m。", where=frame.title, b=float(end - start)))
        yield from diagrams(drawn, frame.outline, "框架上各工况的雪荷载标准值（kN/m）")
        yield _trapezoids(frame)


def purlins(result: Result[Table]) -> Iterator[Block]:
    is_amplified = any(row[result.value.heading.index("S")] != 1 for row in result.value.rows)
    yield Heading("檩条的雪荷载标准值")
    yield Paragraph(words("{how}（7.2）。起端为坐标较小的一端。", how=result.formula))
    yield common.schedule(result.value, _PURLIN_COLUMNS | ({"S": 2} if is_amplified else {}))


def _trapezoids(frame: Frame) -> Schedule:
    """Two to a row. Cases that load it alike share their rows."""
    is_amplified = any(each.amplify != 1 for each in frame.loads["uniform"])
    alike: dict[tuple[tuple[str, ...], ...], list[str]] = {}
    for case, loads in frame.loads.items():
        factors = {Segment(*each[:4]): [fixed(each.amplify, 2)] * is_amplified for each in loads}
        entries = tuple((extent(s), ends(s), *factors[s]) for s in loaded(list(factors)))
        alike.setdefault(entries, []).append(CASE_TITLES[case])
    titles: list[Entry] = [
        heading(f"{'xy'[frame.axis]}(m)"),
        heading("q(kN/m)"),
        *[Prose("S")] * is_amplified,
    ]
    rows = [
        ("\n".join(cases).replace("（", "\n（"), *left, *right)
        for entries, cases in alike.items()
        for left, right in zip_longest(entries[::2], entries[1::2], fillvalue=("",) * len(titles))
    ]
    remarks = ["未列出的区段无雪", *["q 未乘放大系数 S"] * is_amplified]
    return Schedule(["工况", *titles, *titles], rows, captioned("各工况的线荷载", remarks), merged=1)
