"""The chapters of a building's book, in their order."""

from collections.abc import Sequence

from xlsnow.core.db23.buildings.model import Building, analyse
from xlsnow.core.text import Text
from xlsnow.functions.reading.buildings import BUILDING, SITE
from xlsnow.reports.book import Block, Book, Figure, Heading, Numbered, Schedule
from xlsnow.reports.contents import common
from xlsnow.reports.contents.building import findings, members, parts
from xlsnow.reports.contents.building.drifts import Drifts
from xlsnow.reports.contents.common import Workings
from xlsnow.reports.contents.saved import Saved, result_of
from xlsnow.reports.drawings.drawing import Drawing
from xlsnow.reports.drawings.plan import page_plan, sheet_plan
from xlsnow.reports.wording import plain, wrapped

TITLE = "整栋建筑雪荷载计算书"
NAMES = {"building", "site", "in_purlins"}

_PART_COLUMNS = {"名称": None, "R(年)": None, "cs(kN/m²)": 3, "均布(kN/m²)": 3, "最大标准值(kN/m²)": 3}
_DESIGN_COLUMNS = {"S": 2, "最大设计值(kN/m²)": 3, "基本组合(kN/m²)": 3}
_NOTE_LETTERS = 110


def book_of(saved: Saved) -> Book:
    given, told, workings = (saved.read("building"), saved.read("site")), list[Text](), Workings()
    building = analyse(BUILDING.read("building", given[0], told), SITE.read("site", given[1], told))
    totals, drifts = result_of("BUILDING_PARTS", *given), Drifts(building)
    frames = list(members.frames_asked(saved, building))
    purlins = [result_of("BUILDING_PURLINS", *each) for each in saved.calls("BUILDING_PURLINS")]
    notes = [note for each in (totals, *(each.result for each in frames), *purlins) for note in each.notes]
    conclusions, has_drifts = list(findings.conclusions(building, purlins)), bool(building.accumulations)
    blocks: list[Block] = [
        *common.basis(*common.LOAD_CODES),
        Heading("计算条件"),
        *parts.conditions(building),
        *common.readings(told),
        Heading("雪压和均布雪荷载"),
        *parts.pressures(building, workings),
        Heading("积雪堆积" if has_drifts else "雪荷载平面图"),
        *([drifts.table()] if has_drifts else []),
        Figure(page_plan(building), f"雪荷载平面图：{_legend(building)}，尺寸以 m 计"),
        *drifts.workings(workings),
        *parts.uneven_cases(building),
        Heading("各屋面的最大雪荷载"),
        *parts.largest_loads(building, workings),
        common.schedule(totals.value, _PART_COLUMNS | _DESIGN_COLUMNS)._replace(caption="各屋面的雪荷载汇总"),
        *members.frames(frames),
        *(block for each in purlins for block in members.purlins(each)),
        *common.closing(notes, conclusions, findings.for_drawings(building), told),
    ]
    summary: list[Schedule | Numbered] = [
        common.schedule(totals.value, _PART_COLUMNS),
        *([drifts.summary()] if has_drifts else []),
        Numbered(conclusions),
        *common.doubts(notes),
    ]
    return Book(TITLE, saved.signature, blocks, summary, _sheet(building, drifts, saved, notes))


def _legend(building: Building) -> str:
    shaded = "，阴影为堆积范围，箭头两边为其两端的值" if building.accumulations else ""
    return f"荷载为标准值（kN/m²）{shaded}"


def _sheet(building: Building, drifts: Drifts, saved: Saved, notes: Sequence[Text]) -> Drawing:
    told = [f"{_legend(building)}；尺寸以 mm 计。", plain(findings.for_drawings(building))]
    overlaps = "堆积自起始线的峰值线性变至末端的值；“堆积2”为另一工况，宽度内等值。重叠处取大值，不相加。"
    told += [overlaps] * bool(building.accumulations)
    told += ["其他不均匀分布和半跨分布的工况见计算书。"]
    told += [plain(each) for doubted in common.doubts(notes) for each in doubted.items]
    lines = [line for n, text in enumerate(told, 1) for line in wrapped(f"{n}. {text}", _NOTE_LETTERS, "   ")]
    title = f"{saved.signature.project} 雪荷载平面图".strip()
    return sheet_plan(building, title, drifts.for_the_plan(), ["说明：", *lines])
