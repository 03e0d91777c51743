"""A drawing of loose strokes, with labels that never overprint, as a table of fixed size for a chart.

A sheet puts an empty row after each stroke, at which a scatter chart lifts its pen.
"""

import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Literal, NamedTuple

from xlsnow.core.canvas import DRAWING_COLUMNS
from xlsnow.core.interpolation import Point
from xlsnow.core.result import Table

Pen = Literal["轮廓", "荷载", "细线"]

TEXT_POINTS = 7
LINE_OF_TEXT = 9

_NARROW_LETTER = 0.6
_NUDGE = 0.0001
_UNFINISHED = "图形过于复杂，未画全"


class Room(NamedTuple):
    strokes: int
    points: int  # of each


@dataclass(frozen=True, slots=True)
class Paper:
    """Its size in points, and its room for the strokes of each pen and for level and upright labels."""

    width: float
    height: float
    pens: dict[Pen, Room]
    labels: int
    upright_labels: int = 0
    masks_lines: bool = False  # whether its labels have a white ground

    @property
    def rows(self) -> int:
        return (
            1
            + sum(strokes * points for strokes, points in self.pens.values())
            + self.labels
            + self.upright_labels
        )


class Drawing:
    """In points from the lower left corner."""

    def __init__(self, paper: Paper) -> None:
        self.paper = paper
        self._strokes: dict[Pen, list[list[Point]]] = {pen: [] for pen in paper.pens}
        self._labels: dict[bool, list[tuple[Point, str]]] = {False: [], True: []}
        self._taken: list[tuple[float, float, float, float]] = []

    def room(self, pen: Pen) -> int:
        return self.paper.pens[pen].strokes - len(self._strokes[pen])

    def line(self, pen: Pen, points: Sequence[Point]) -> None:
        distinct, most = [point for point, _ in groupby(points)], self.paper.pens[pen].points
        self._strokes[pen] += [distinct[at : at + most] for at in range(0, len(distinct) - 1, most - 1)]

    def label(self, text: str, places: Iterable[Point], *, upright: bool = False) -> bool:
        """Centred on the first of the places that is free. Returns whether one was."""
        if len(self._labels[upright]) >= (self.paper.upright_labels if upright else self.paper.labels - 1):
            return False
        half = (text_width(text) / 2 + 1, (LINE_OF_TEXT - 1) / 2)
        wide, high = half[::-1] if upright else half
        for x, y in places:
            left, right, bottom, top = x - wide, x + wide, y - high, y + high
            is_on_paper = left >= 0 and right <= self.paper.width and bottom >= 0 and top <= self.paper.height
            if is_on_paper and not any(
                left < b and a < right and bottom < d and c < top for a, b, c, d in self._taken
            ):
                self._taken.append((left, right, bottom, top))
                self._labels[upright].append(((x, y), text))
                return True
        return False

    def table(self) -> Table:
        paper, rows = self.paper, list[tuple[float | str, ...]]()
        for pen, (strokes, points) in paper.pens.items():
            last: tuple[float | str, ...] = (pen, 0.0, 0.0, "")
            for stroke in self._strokes[pen][:strokes]:
                drawn = [(pen, *self._share(point), "") for point in stroke]
                if drawn[0] == last:  # Calc would drop the point as a repeat, and the line with it
                    drawn[0] = (pen, drawn[0][1] + _NUDGE, *drawn[0][2:])
                last = drawn[-1]
                rows += drawn + [last] * (points - len(drawn))
            rows += [last] * (points * max(self.room(pen), 0))
        is_cut = any(self.room(pen) < 0 for pen in paper.pens)
        warning = [((text_width(_UNFINISHED) / 2, LINE_OF_TEXT / 2), _UNFINISHED)] if is_cut else []
        for kind, labels, room in (
            ("文字", self._labels[False] + warning, paper.labels),
            ("竖排文字", self._labels[True], paper.upright_labels),
        ):
            rows += [(kind, *self._share(at), text) for at, text in labels]
            rows += [(kind, 0.0, 0.0, "")] * (room - len(labels))
        return Table(DRAWING_COLUMNS, tuple(rows), is_raw=True)

    def _share(self, point: Point) -> Point:
        return round(point[0] / self.paper.width, 4), round(point[1] / self.paper.height, 4)


def text_width(text: str) -> float:
    return TEXT_POINTS * sum(
        1 if unicodedata.east_asian_width(letter) in "WF" else _NARROW_LETTER for letter in text
    )
