"""The section for station.xlsx's page of neighbours (6.2), where that is filled in."""

from collections.abc import Iterator
from itertools import groupby

from xlsnow.core.result import Table
from xlsnow.reports.book import Block, Figure, Heading, Paragraph
from xlsnow.reports.contents import common
from xlsnow.reports.contents.saved import Saved, result_of
from xlsnow.reports.drawings.drawing import Drawing, Label, Layer
from xlsnow.reports.wording import words

_MAP_MM = 90
_DECIMALS = {"城市名": None, "方位": None, "距离(km)": 1, "海拔高度(m)": 1, "R=10": 2, "R=50": 2, "R=100": 2}


def neighbours_of(saved: Saved) -> Iterator[Block]:
    if saved.text("latitude") or saved.text("neighbours"):
        yield Heading("与邻近台站对比")
    if saved.text("latitude"):
        position = [saved.cell(label) for label in ("latitude", "longitude", "count")]
        nearest = result_of("NEAREST", *position)
        yield Paragraph(words("{how}。", how=nearest.formula))
        yield common.schedule(nearest.value, _DECIMALS)
        yield Figure(_map(result_of("NEAREST_MAP", *position).value), "场地和邻近台站的基本雪压（kN/m²）")
        yield from map(Paragraph, common.sentences(nearest.notes))
    if cities := saved.text("neighbours"):
        largest = result_of("NEIGHBOR_S0", cities)
        yield from common.Workings().whole("相邻城市中的较大者", largest)
        yield from map(Paragraph, common.sentences(largest.notes))


def _map(points: Table) -> Drawing:
    drawing = Drawing()
    for kind, rows in groupby(points.rows, key=lambda row: row[0]):
        each = [((_MAP_MM * float(x), _MAP_MM * float(y)), str(text)) for _, x, y, text in rows]
        if kind == "文字":
            drawing.labels += [Label(text, at) for at, text in each if text]
        else:
            drawing.line(Layer.OUTLINE, *(at for at, _ in each))
    return drawing
