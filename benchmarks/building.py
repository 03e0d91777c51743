"""All the SNOW_ calls of building.xlsx, answered again after one part's height is changed."""

from itertools import count, cycle, islice
from pathlib import Path

from benchmarks.timing import at_most, by_turns, seconds_of
from xlsnow import shipped
from xlsnow.actions.recalculate import Recalculation
from xlsnow.cells import Cell, CellError, Grid, Value, as_grid
from xlsnow.functions.calling import call

_TARGET_SECONDS = 0.3
_PARTS_A_ROW = 6
_ROOFS: tuple[dict[str, Cell], ...] = (
    {"屋面类别": "多跨双坡屋面", "跨度": "2×12", "坡度": "1:10", "女儿墙顶高": 1.5, "门式刚架": "是"},
    {"屋面类别": "平屋面", "跨度": 24.0, "女儿墙顶高": 0.9, "恒荷载": 6.0},
    {"屋面类别": "单跨双坡屋面", "跨度": 24.0, "坡度": "30"},
    {"屋面类别": "拱形屋面", "跨度": 24.0, "矢高": 4.0},
    {"屋面类别": "单跨单坡屋面", "跨度": 24.0, "坡度": "5%"},
)
_edits = count(1)


class _Sheet:
    """The calls that the template makes, with another table of parts in each."""

    def __init__(self) -> None:
        jobs = Recalculation(shipped.workbook("building").read_bytes(), recording=True).jobs
        self._calls = [each for job in jobs for each in job.calls]
        self._table = next(values[0] for function, values in self._calls if "BUILDING" in function.name)

    def seconds(self, parts: int) -> float:
        table = _table(as_grid(self._table)[0], parts)
        calls = [(f, [table if v == self._table else v for v in values]) for f, values in self._calls]
        answers: list[Value] = []
        seconds = seconds_of(lambda: answers.extend(call(*each) for each in calls))
        assert not [answer for answer in answers if isinstance(answer, CellError)]
        return seconds


def _table(heading: list[Cell], parts: int) -> Grid:
    """Five kinds of roof at seven levels, so that nearly every joint is a step."""
    grid = [heading]
    for n, roof in enumerate(islice(cycle(_ROOFS), parts)):
        row = dict(roof, 名称=f"屋面{n}" if n else "厂房", 长度=30.0)
        row["x"], row["y"] = 24.0 * (n % _PARTS_A_ROW), 30.0 * (n // _PARTS_A_ROW)
        row["标高"] = 6 + 1.5 * (3 * n % 7) + (0 if n else next(_edits) / 100)
        grid.append([row.get(str(title)) for title in heading])
    return grid


def run(_: Path) -> None:
    sheet = _Sheet()
    few, many = by_turns(lambda: sheet.seconds(30), lambda: sheet.seconds(300))
    verdict = "met" if few <= _TARGET_SECONDS else "MISSED"
    print(f"An edit to a building of 30 parts: {few:.3g} s (≤ {_TARGET_SECONDS}): {verdict}")
    at_most("The same with 300 parts", many, few, 15)
