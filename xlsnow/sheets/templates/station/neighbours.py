"""The sheet for 6.2's other method: the nearest stations, their map, and the largest of those chosen."""

from xlsnow.core.db23.neighbours.nearest import COUNT, NEAREST_COLUMNS
from xlsnow.core.db23.neighbours.site_map import MAP, MOST_MAPPED
from xlsnow.functions.reading.numbers import NUMBER
from xlsnow.sheets import charts
from xlsnow.sheets.form import Check, Form, Template
from xlsnow.sheets.formulas import Call, figure, only_if, sentence
from xlsnow.sheets.inputs import Input
from xlsnow.sheets.pages import COLUMN_PIXELS, COLUMNS, Column
from xlsnow.sheets.templates.station.workings import working_of

_POSITION = "in_latitude,in_longitude,in_count"
_NEAREST = Call("SNOW_NEAREST", _POSITION)
_MAP = Call("SNOW_NEAREST_MAP", _POSITION)
_IS_PLACED = 'OR(in_latitude<>"",in_longitude<>"")'
_IS_CHOSEN = 'in_neighbours<>""'
_MAP_COLUMNS = 6
_MAP_POINTS = _MAP_COLUMNS * COLUMN_PIXELS * 3 / 4


def _largest(R: int) -> Call:
    return Call("SNOW_NEIGHBOR_S0", f"in_neighbours,{R}")


def neighbours_sheet(book: Template) -> None:
    form = Form(
        book,
        "邻近台站",
        "邻近台站和相邻城市的雪压",
        "依据《建筑屋面结构雪荷载设计标准》DB23/T 4000-2026 6.2。",
    )
    with form.on_screen():
        form.band("场地")
        form.inputs(
            Input("latitude", "北纬", None, "47°15′", "如 47.25 或 47°15′；不用本页时留空"),
            Input("longitude", "东经", None, "132°37′12″", "如 132.62 或 132°37′12″"),
            Input("count", "列出的台站数", NUMBER, COUNT, f"1～{MOST_MAPPED}"),
            Input(
                "neighbours", "选定的相邻城市", None, "同江、富锦、绥滨", "看过下面的表和图再填，用顿号分隔"
            ),
        )
        form.status(
            Check.of(_MAP, is_table=True, when=_IS_PLACED),
            Check.of(_largest(50), when=_IS_CHOSEN),
            doubted=[_NEAREST],
        )
    form.band("最近的台站（雪压 kN/m²）", _NEAREST)
    stations = form.array(_NEAREST, MOST_MAPPED + 1, len(NEAREST_COLUMNS))
    distances = (Column(2, index, {"num_format": "0.0"}) for index in (1, 2))
    pressures = (Column(1, index, {"num_format": "0.00"}) for index in (3, 4, 5))
    form.table(stations, [Column(3, 0), Column(2, 6), *distances, *pressures], 16)
    form.advance(4)
    form.place(charts.drawing(book, _MAP, MAP), 0, _MAP_COLUMNS, _MAP_POINTS, "场地和邻近台站的位置")
    legend = '"＋ 为场地，★ 为基本雪压最大的台站；站名后是基本雪压（kN/m²）。"&CHAR(10)&CHAR(10)'
    notes = only_if(_IS_PLACED, "&".join([legend, *working_of(book, _NEAREST)]))
    form.put(_MAP_COLUMNS, COLUMNS - _MAP_COLUMNS, notes, "working", font_size=8, border=0)
    form.advance(_MAP_POINTS)
    chosen = sentence(
        "按 6.2 取相邻城市（{cities}）中的较大者：基本雪压 s0 = {s50} kN/m²；"
        "重现期 10 年、100 年的雪压为 {s10}、{s100} kN/m²。",
        cities="in_neighbours",
        **{f"s{R}": figure(_largest(R), 2) for R in (10, 50, 100)},
    )
    form.conclusion(f'IF({_IS_CHOSEN},{chosen},"未选定相邻城市，本页没有结论。")', 54)
