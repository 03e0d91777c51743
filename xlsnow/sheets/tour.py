"""The tour: the functions at work, following one steel workshop in Harbin."""

from collections import Counter

from xlsxwriter.format import Format
from xlsxwriter.utility import xl_range
from xlsxwriter.worksheet import Worksheet

from xlsnow.cells import Grid
from xlsnow.core.db23.combinations import COMBINATION_COLUMNS
from xlsnow.core.db23.table_b3 import table_b3
from xlsnow.sheets import records
from xlsnow.sheets.book import Book
from xlsnow.sheets.cards import Card, CardSheet, Link
from xlsnow.sheets.formulas import REFUSED, Call

_LEGEND = (
    "黄色格可以修改，白色格取自上文，绿色格是结果，其下是所用公式；"
    "右侧的计算过程由 SNOW_EXPLAIN 给出，显示不全时请拉高公式所在的行。"
)
_ABOUT_TABLES = (
    "这里用 INDEX 逐格取值；平时可以选中一块区域，输入一个数组公式（Ctrl+Shift+Enter）得到整张表。"
)
_RECORDS = "台站记录"
_FIRST_RECORD_ROW = 3
_KOLOMNA: Grid = [[cell] for cell in records.KOLOMNA_CELLS]
_KOLOMNA_WITH_YEARS: Grid = [[records.KOLOMNA_FIRST_YEAR + n, *row] for n, row in enumerate(_KOLOMNA)]
_YAKUTSK: Grid = [list(row) for row in records.YAKUTSK]
_YAKUTSK_COLUMN = 3


def build() -> bytes:
    book = Book("xlsnow 函数导览")
    basic_pressure, design_pressure = _site(book)
    _table_b3(book)
    slope_mu = _coefficients(book, basic_pressure)
    load, combination = _loads(book, basic_pressure, design_pressure, slope_mu)
    _combinations(book, combination)
    _whole_roof(book)
    _building(book)
    _appendix_b(book)
    _station_records(book)
    _checking(book, load)
    return book.content()


def _site(book: Book) -> tuple[Link, Link]:
    sheet = CardSheet(
        book,
        "场地",
        "xlsnow 函数导览：场地",
        "本工作簿以哈尔滨的一座钢结构厂房为例，"
        "逐个演示按《建筑屋面结构雪荷载设计标准》DB23/T 4000-2026 计算的函数。"
        f"不装 xlsnow 也能阅读；修改输入后重算则需要它。\n{_LEGEND}",
    )
    basic = sheet.card("SNOW_CITY_S0", city="哈尔滨市南岗区", R=50)
    city = basic.inputs["city"]
    period = sheet.card("SNOW_RETURN_PERIOD", life=50, steel="是", sensitive="是")
    design = sheet.card("SNOW_CITY_S0", city=city, R=period.result)
    sheet.card("SNOW_CITY_INFO", city="绥芬河", field="海拔高度")
    sheet.card("SNOW_LIFE_FACTOR", city="大庆", years=100)
    sheet.card("SNOW_NEIGHBOR_S0", cities="木兰、通河、方正", R=50)
    return basic.result, design.result


def _coefficients(book: Book, s0: Link) -> Link:
    sheet = CardSheet(book, "分布系数", "屋面积雪分布系数", _LEGEND)
    slope = sheet.card("SNOW_MU_SLOPE", alpha="1:2")
    step = sheet.card("SNOW_DRIFT_MU", h=3, b1=24, b2=12, s0=s0, upper="双坡")
    sheet.card("SNOW_DRIFT_LENGTH", h=step.inputs["h"], kind="高低屋面")
    sheet.card("SNOW_PARAPET_MU", h=0.6, s0=s0, gamma=1.8)
    sheet.card("SNOW_ANGLE", slope="5%")
    arch = sheet.card("SNOW_MU_ARCH", f=5, l=30)
    sheet.card("SNOW_MU_ARCH_MAX", **arch.inputs)
    dome = sheet.card("SNOW_MU_DOME", f=12, l=60)
    sheet.card("SNOW_MU_DOME_MAX", **dome.inputs)
    return slope.result


def _loads(book: Book, s0: Link, s: Link, mu: Link) -> tuple[Link, Card]:
    sheet = CardSheet(book, "荷载", "荷载与局部效应", _LEGEND)
    sk = sheet.card("SNOW_SK", mu=mu, s=s, mountain="否", exposure="一般", cold="是", cold_factor=1.1).result
    dead = sheet.card("SNOW_IS_SENSITIVE", sk=sk, dead=0.35).inputs["dead"]
    sheet.card("SNOW_LOAD_RATIO", s0=s0, dead=dead)
    sheet.card("SNOW_AMPLIFY", s0=s0, dead=dead)
    sheet.card("SNOW_PSI", kind="准永久值", zone="I区")
    combination = sheet.card(
        "SNOW_COMBINE",
        dead=dead,
        sk=sk,
        field="基本组合",
        live=0.5,
        clearing="是",
        amplify=1,
        gamma0=1,
        life=50,
    )
    sheet.card("SNOW_EAVE_REQUIRED", s0=s0, zone="I区")
    sheet.card("SNOW_EAVE_LOAD", sk1=sk, k=0.5, gamma_i=3)
    sheet.card("SNOW_GUARD_FORCE", sk2=0.8, b=6, alpha="1:2", impact="否")
    sheet.card("SNOW_ASSESSED", code_value=sk, first=0.45, second=None)
    return sk, combination


def _combinations(book: Book, card: Card) -> None:
    name, height = "组合表", 8
    introduction = f"省略 field 时，SNOW_COMBINE 给出整张组合表。输入取自“荷载”页。\n{_ABOUT_TABLES}"
    sheet, _ = book.page(name, "荷载组合表", introduction, (90, 130, 380, 90, 50))
    arguments = ",".join("" if key == "field" else link.seen_from(name) for key, link in card.inputs.items())
    styles = [book.style("cell", num_format="0.000")] * len(COMBINATION_COLUMNS)
    _table(book, sheet, 2, f"SNOW_COMBINE({arguments},{height})", height, styles)
    for row in range(3, 2 + height):
        sheet.set_row(row, 44)


def _building(book: Book) -> None:
    introduction = f"各屋面用 | 分开；也可以是一块带表头的区域，见“整栋建筑雪荷载计算书”。\n{_LEGEND}"
    sheet = CardSheet(book, "建筑", "整栋建筑上的一点和一块", introduction)
    parts = "类别=平屋面;跨度=12;长度=30;标高=8|类别=平屋面;跨度=9;长度=30;标高=5"
    point = sheet.card("SNOW_BUILDING_LOAD", building=parts, site="地点=哈尔滨;恒荷载=5", x=15, y=10).inputs
    sheet.card(
        "SNOW_BUILDING_FORCE", building=point["building"], site=point["site"], x1=12, x2=18, y1=6, y2=12
    )


def _whole_roof(book: Book) -> None:
    name, height = "屋面", 8
    block: Grid = [
        ["屋面类别", "高低屋面"],
        ["h", 3],
        ["b1", 12],
        ["b2", 9],
        ["地点", "哈尔滨"],
        ["恒荷载", 0.35],
    ]
    positions: Grid = [[12, 12, 15, 21]]
    introduction = f"一个屋面是两列：名称和数值。完整的计算书请用“屋面雪荷载计算书”。\n{_ABOUT_TABLES}"
    page, _ = book.page(name, "屋面及其积雪分布工况", introduction, (90, 90, 80, 80, 80, 320))
    for row, (label, value) in enumerate(block, start=2):
        page.write(row, 0, label, book.style("label"))
        page.write(row, 1, value, book.style("input"))
    page.write_string("A10", "檩条位置", book.style("label"))
    page.write_row("B10", positions[0], book.style("input"))
    _table(book, page, 11, f'SNOW_ROOF_CASES($A$3:$B$8,"檩条",{height})', height, [book.style("cell")] * 6)
    roof = Link(name, "A3:B8", block)
    sheet = CardSheet(book, "屋面荷载", "整个屋面", f"屋面和檩条位置取自“{name}”页。{_LEGEND}")
    cs = sheet.card("SNOW_DESIGN", inputs=roof, item="cs").result
    sheet.card("SNOW_ROOF_MU", roof=roof, x=15, case="不均匀分布1")
    sheet.card("SNOW_ROOF_TOTAL", roof=roof, case="不均匀分布1")
    purlins = ("墙左的檩条", "墙右的檩条", "第 3 根", "第 4 根")
    sheet.card("SNOW_ROOF_LINE_LOADS", purlins, roof=roof, cs=cs, positions=Link(name, "B10:E10", positions))


def _appendix_b(book: Book) -> None:
    sheet = CardSheet(
        book,
        "附录B",
        "由台站记录确定雪压",
        f"样本是两份公开发表的实测记录，数据和来源见“{_RECORDS}”页。\n{_LEGEND}",
    )
    kolomna = _record(_KOLOMNA, 1)
    gumbel = sheet.card("SNOW_GUMBEL_XR", sample=kolomna, R=50, method="查表")
    sheet.card("SNOW_LOGNORMAL_XR", sample=kolomna, R=gumbel.inputs["R"])
    sheet.card("SNOW_TO_PRESSURE", value=gumbel.result, unit="毫米水当量")
    sheet.card("SNOW_S0", sample=_record(_YAKUTSK, _YAKUTSK_COLUMN), R=50, unit="帕")
    sheet.card("SNOW_EVENT_PERIOD", sample=kolomna, s=184)
    sheet.card("SNOW_GUMBEL_C", ("C1", "C2"), n=15, method="查表")


def _record(grid: Grid, column: int) -> Link:
    top = _FIRST_RECORD_ROW
    return Link(_RECORDS, xl_range(top, column, top + len(grid) - 1, column + len(grid[0]) - 1), grid)


def _station_records(book: Book) -> None:
    sources = f"左：{records.KOLOMNA_SOURCE}\n右：{records.YAKUTSK_SOURCE}"
    sheet, _ = book.page(_RECORDS, _RECORDS, sources, (100, 130, 30, *[80] * 6))
    heading, top = book.style("heading"), _FIRST_RECORD_ROW
    sheet.write_row(top - 1, 0, ["年份", "科洛姆纳（mm）"], heading)
    sheet.merge_range(top - 1, _YAKUTSK_COLUMN, top - 1, _YAKUTSK_COLUMN + 5, "雅库茨克（Pa）", heading)
    for row, (year, value) in enumerate(_KOLOMNA_WITH_YEARS, start=top):
        sheet.set_row(row, 14.5)
        sheet.write(row, 0, year, book.style("cell"))
        sheet.write(row, 1, value, book.style("input"))
    for row, values in enumerate(_YAKUTSK, start=top):
        sheet.write_row(row, _YAKUTSK_COLUMN, values, book.style("input"))


def _checking(book: Book, load: Link) -> None:
    sheet = CardSheet(
        book,
        "校核",
        "校核，以及不能计算的情形",
        "后三例故意输错：地名有错字，把 30% 当成了角度，选样本时带上了年份。\n"
        "单独使用函数时单元格显示错误值；"
        f"这里改为“{REFUSED}”，原因见右侧。",
    )
    sheet.card("SNOW_CHECK", claimed=0.63, computed=load, tolerance=0.01)
    sheet.card("SNOW_VERSION")
    sheet.card("SNOW_CITY_S0", city="哈尔宾")
    sheet.card("SNOW_GUARD_FORCE", sk2=0.8, b=6, alpha=0.3)
    sheet.card("SNOW_GUMBEL_XR", sample=_record(_KOLOMNA_WITH_YEARS, 0))


def _table_b3(book: Book) -> None:
    rows_by_prefecture = Counter(city.prefecture for city in table_b3())
    height = max(rows_by_prefecture.values()) + 1
    introduction = (
        f"在黄色格中选一个地市，SNOW_CITIES 列出它的各行；不给地市时是全省 82 行。\n{_ABOUT_TABLES}"
    )
    sheet, _ = book.page(
        "表B.3", "表 B.3　各城市的雪压（kN/m²）", introduction, (170, 110, 85, 85, 85, 85, 120)
    )
    sheet.write_string("A3", "prefecture　地市", book.style("label"))
    sheet.write_string("B3", "哈尔滨", book.style("input"))
    sheet.data_validation("B3", {"validate": "list", "source": list(rows_by_prefecture)})
    sheet.merge_range("C3:G3", "", book.style("working"))
    sheet.write_formula("C3", Call("SNOW_CITIES", "B3").working, book.style("working"))
    sheet.set_row(2, 60)
    sheet.set_row(3, 8)
    numbers = ("General", "0.0", "0.00", "0.00", "0.00", "General", "General")
    styles = [book.style("cell", num_format=number) for number in numbers]
    _table(book, sheet, 4, f"SNOW_CITIES($B$3,{height})", height, styles)


def _table(book: Book, sheet: Worksheet, top: int, call: str, height: int, styles: list[Format]) -> None:
    """A formula for each cell: Calc recalculates an array formula on opening, and so needs the add-in."""
    for row in range(height):
        for column, style in enumerate(styles):
            formula = f'=IFERROR(INDEX({call},{row + 1},{column + 1}),"{REFUSED}")'
            sheet.write_formula(top + row, column, formula, style if row else book.style("heading"))
