"""Expected values are those of tables 2, B.1 and B.3, and Excel's documented behaviour."""

import re

import pytest
from openpyxl.worksheet.formula import ArrayFormula

from tests.xlsx.books import (
    STALE,
    by_openpyxl,
    by_xlsxwriter,
    parts,
    recalculated,
    with_sheet_data,
    zipped,
)
from xlsnow.actions.recalculate import Recalculation
from xlsnow.xlsx.errors import WorkbookError

SHEET = "xl/worksheets/sheet1.xml"


def test_a_workbook_from_another_library():
    content = by_openpyxl(
        {
            "计算 书": {
                "A1": "=SNOW_SK(A2,A3)",
                "A2": "=SNOW_MU_SLOPE('甲''方 输入'!B2)",
                "A3": "=SNOW_CITY_S0('甲''方 输入'!B1,100)",
                "A4": '=IFERROR(SNOW_CITY_S0("长春"),"无 <此> 地 & 名")',
                "A5": "=SNOW_MU_SLOPE(Z9)",
                "A6": "=SNOW_IS_SENSITIVE(A1,1)",
                "A7": "=A1*2",
                "A8": "=SNOW_SK(A5,1)",
            },
            "甲'方 输入": {"B1": "哈尔滨市", "B2": 30},
        }
    )
    assert recalculated(content) == {
        **{"A1": 0.51, "A2": 0.85, "A3": 0.6, "A4": "无 <此> 地 & 名"},
        **{"A5": "#VALUE!", "A6": True, "A7": 1.02, "A8": "#VALUE!"},
    }


def test_only_stored_values_change():
    def decorate(workbook, sheet):
        chart = workbook.add_chart({"type": "line"})
        chart.add_series({"values": "=甲!$B$1:$B$1"})
        workbook.add_chartsheet("图").set_chart(chart)
        sheet.write_comment("B1", "批注")
        sheet.data_validation("A1", {"validate": "list", "source": [30, 45], "input_message": "一\n二"})
        sheet.conditional_format("B1", {"type": "data_bar", "data_bar_2010": True})
        sheet.write_formula("C1", "=A1*2", workbook.add_format({"bold": True}), 60)

    content = by_xlsxwriter({"A1": 30, "B1": "=SNOW_MU_SLOPE(A1)"}, decorate=decorate)
    expected = parts(content)
    expected[SHEET] = expected[SHEET].replace(b"<v>99</v>", b"<v>0.85</v>")
    assert list(parts(Recalculation(content).content()).items()) == list(expected.items())


def test_recalculating_twice_changes_nothing_more():
    text = '=SNOW_EXPLAIN("SK",1,1)&"_x0041_ "&CHAR(1)&CHAR(13)'
    once = Recalculation(
        by_xlsxwriter({"A1": text, "A2": '=""', "A3": "=1/0", "A4": "=1=1"}, value=0)
    ).content()
    assert b"_x005F_x0041_ _x0001__x000D_</v>" in parts(once)[SHEET]
    again = Recalculation(once)
    assert (parts(again.content()), again.foreign_changes()) == (parts(once), [])


def test_changes_outside_our_cells_are_reported():
    content = by_xlsxwriter({"A1": "=SNOW_MU_SLOPE(30)", "A2": "=A1*2", "A3": "=99+1E-13", "A4": '="99"'})
    changes = [(str(c.position), c.stored, c.fresh) for c in Recalculation(content).foreign_changes()]
    assert changes == [("A2", STALE, 1.7), ("A4", STALE, "99")]
    assert Recalculation(by_openpyxl({"甲": {"A1": "=1+1"}})).foreign_changes() == []


def test_array_formulas_fill_their_range_as_in_excel():
    cells = {"A1": 30, "A2": 45, "B1:B3": "=SNOW_MU_SLOPE(A1:A2)", "C1:D2": "=SNOW_GUMBEL_C(10)"}
    values = recalculated(by_xlsxwriter({**cells, "E1:E1": "=SNOW_MU_SLOPE(A1:A2)", "F1": "=B2+D2"}))
    assert [values[cell] for cell in ("B1", "B2", "B3", "C2", "D2", "E1")] == [
        0.85,
        0.4,
        "#N/A",
        0.9497,
        0.4952,
        0.85,
    ]
    assert values["F1"] == pytest.approx(0.8952)
    assert "E2" not in values


def test_an_array_formula_whose_other_cells_were_not_written():
    table = ArrayFormula("B1:C4", '=SNOW_CITIES("七台河",4)')
    values = recalculated(by_openpyxl({"甲": {"B1": table, "A3": "左", "E3": "右", "A6": "=C3"}}))
    assert values == {
        **{"B1": "城市名", "C1": "海拔高度(m)", "B2": "七台河", "C2": 223.5},
        **{"A3": "左", "B3": "勃利", "C3": 234.4, "E3": "右", "A6": 234.4},
    }


def test_an_ordinary_formula_never_spills():
    cells = {
        "A1": 30,
        "A2": 45,
        "B1": "=SNOW_MU_SLOPE(A1:A2)",
        "C2": "=A1:A2*2",
        "D2": "=_xlfn.SINGLE(A1:A2)",
    }
    assert recalculated(by_xlsxwriter(cells, value=0)) == {"A1": 30, "A2": 45, "B1": 0.85, "C2": 90, "D2": 45}


def test_built_in_functions_over_a_range():
    cells = {
        "A1": "依兰县",
        "A2": "通河县",
        "B1:B2": "=SNOW_CITY_S0(LEFT(A1:A2,2))",
        "C1": "=SUMPRODUCT(LEN(A1:A2))",
    }
    assert [recalculated(by_xlsxwriter(cells))[cell] for cell in ("B1", "B2", "C1")] == [0.45, 1.3, 6]


def test_an_error_reaches_every_dependent():
    cells = {
        "A1": "=SNOW_MU_SLOPE(120)",
        "A2": 1,
        "B1": "=STDEV(A1:A2)",
        "B2:B3": "=PRODUCT(A1:A2)",
        "C1": "=B3",
    }
    values = recalculated(by_xlsxwriter(cells, value=0))
    assert {values[cell] for cell in ("B1", "B2", "B3", "C1")} == {"#NUM!"}


def test_computed_references_see_fresh_values():
    cells = {"A1": "=B2*2", "B1:B2": "=SNOW_MU_SLOPE(OFFSET(Z1,0,-1,2))", "C1": '=INDIRECT("B2")'}
    values = recalculated(by_xlsxwriter({**cells, "Y1": "=Y2-15", "Y2": "=乙!A1", "乙!A1": "=40+5"}, value=0))
    assert [values[cell] for cell in ("A1", "B1", "B2", "C1")] == [0.8, 0.85, 0.4, 0.4]


def test_whole_columns_line_up():
    cells = {"A1": 1, "A2": 2, "A3": 3, "B1": 0.5, "B2": 0.5, "C1:C4": "=SNOW_SK(A:A,甲!$B:$B)"}
    values = recalculated(by_xlsxwriter(cells))
    assert [values.get(f"C{row}") for row in (1, 2, 3, 4)] == [0.5, 1, "#VALUE!", None]


def test_defined_names():
    names = {"坡度": "=甲!$A$1", "乙!坡度": "=乙!$A$1", "mu": "=SNOW_MU_SLOPE(坡度)", "两个": "=甲!$A$1:$A$2"}
    cells = {
        "A1": 30,
        "A2": 35,
        "乙!A1": 45,
        "B1": "=MU*2",
        "B2": "=SNOW_MU_SLOPE(乙!坡度)",
        "B3": "=SUM(两个)",
    }
    content = by_xlsxwriter({**cells, "乙!B1": "=SNOW_MU_SLOPE(坡度)"}, names)
    assert [recalculated(content)[cell] for cell in ("B1", "B2", "B3")] == [1.7, 0.4, 65]
    assert recalculated(content, sheet=1)["B1"] == 0.4


@pytest.mark.parametrize("prefix", ["", "x:"])
def test_shared_formulas_and_other_writers_xml(prefix):
    rows = """
        <row r='1'><c r='A1'><v>30</v></c>
          <c r='B1' t='e'><f t='shared' ref='B1:B2' si='0'>SNOW_MU_SLOPE(A1)</f><v>#NAME?</v></c></row>
        <row><c><v>45</v></c><c t="s"><f t="shared" si="0"/><v>0</v></c>
          <c t="inlineStr"><f t="array" ref="C2:C3">B1:B2</f><is><t>旧</t></is></c></row>
        <row r="3"/>"""
    content = with_sheet_data(re.sub("<(/?)", rf"<\1{prefix}", rows), prefix)
    assert recalculated(content) == {"A1": 30, "B1": 0.85, "A2": 45, "B2": 0.4, "C2": 0.85, "C3": 0.4}


def test_the_1904_date_system():
    files = parts(by_xlsxwriter({"A1": "=DATE(1904,1,3)+0", "A2": "=SUM(YEAR({366,366}))/2"}, value=0))
    files["xl/workbook.xml"] = files["xl/workbook.xml"].replace(b"<workbookPr", b'<workbookPr date1904="1"')
    assert recalculated(zipped(files)) == {"A1": 2, "A2": 1905}


GOOD = by_xlsxwriter({"A1": "=1"})


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (b"", "不是 .xlsx"),
        ("城市,雪压".encode(), "不是 .xlsx"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), ".xls"),
        (GOOD[: len(GOOD) // 2], "不完整"),
        (zipped({"a.txt": b""}), "不是 .xlsx"),
        (zipped(parts(GOOD) | {"xl/workbook.xml": b"<document/>"}), "不是 .xlsx"),
        (zipped(parts(GOOD) | {SHEET: b"<worksheet><sheetData>"}), "sheet1.xml"),
        (zipped(parts(GOOD) | {SHEET: b"<!DOCTYPE a><worksheet/>"}), "DOCTYPE"),
        (zipped({name: part for name, part in parts(GOOD).items() if name != SHEET}), "缺少"),
        (with_sheet_data('<row><c><f t="array" ref="A1:XFD1048576">1</f></c></row>'), "数组公式"),
    ],
    ids=range(10),
)
def test_what_is_no_workbook(content, reason):
    with pytest.raises(WorkbookError, match=reason):
        Recalculation(content)


def test_a_recording_keeps_each_formulas_own_calls():
    content = by_xlsxwriter({"A1": "=SNOW_SK(SNOW_MU_SLOPE(30),A2)", "A2": '=SNOW_CITY_S0("哈尔滨")'})
    calls = [
        [(function.name, values) for function, values in job.calls]
        for job in Recalculation(content, recording=True).jobs
    ]
    assert calls == [[("SNOW_MU_SLOPE", [30]), ("SNOW_SK", [0.85, 0.5])], [("SNOW_CITY_S0", ["哈尔滨"])]]
    assert not any(job.calls for job in Recalculation(content).jobs)
