"""Where the engine alone would silently differ from Excel. Values are table 2's, or plain arithmetic."""

import io

import pytest
import xlsxwriter

from tests.xlsx.books import by_xlsxwriter, obstacles, patched, recalculated, standings, with_sheet_data
from xlsnow.xlsx.addresses import Position
from xlsnow.xlsx.shared_formulas import moved

SHEET = "xl/worksheets/sheet1.xml"


@pytest.mark.parametrize(
    ("formula", "below_right"),
    [
        ("A1+$A1+A$1+$A$1+SUM(Z9:AA10,A:$B,1:$2)", "B2+$A2+B$1+$A$1+SUM(AA10:AB11,B:$B,2:$2)"),
        ("'厂房A1'!A1+GJ1!A1+A1区!A1+'a''A1'!A1", "'厂房A1'!B2+GJ1!B2+A1区!B2+'a''A1'!B2"),
        ('LOG10(A1)&"A1"&1E5&跨度B1&in_A1', 'LOG10(B2)&"A1"&1E5&跨度B1&in_A1'),
        ("表1[[#This Row],[B1 '[m']]]+[1]Sheet1!A1", "表1[[#This Row],[B1 '[m']]]+[1]Sheet1!B2"),
    ],
)
def test_a_shared_formula_moves_only_its_relative_references(formula, below_right):
    assert moved(formula, Position(1, 1), Position(2, 2)) == below_right


def test_a_shared_formula_keeps_to_its_sheet():
    book = by_xlsxwriter({"A1": "=SNOW_MU_SLOPE('GJ1'!A1)", "A2": "=NEXT", "乙!A1": 30, "乙!A2": 45})
    book = patched(book, "xl/workbook.xml", 'name="乙"', 'name="GJ1"')
    book = patched(book, SHEET, "<f>SNOW", '<f t="shared" ref="A1:A2" si="0">SNOW')
    book = patched(book, SHEET, "<f>NEXT</f>", '<f t="shared" si="0"/>')
    assert recalculated(book) == {"A1": 0.85, "A2": 0.4}


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ("=A1*1.5>=0.9", True),
        ("=IF(A2=0.9,1,0)", 1),
        ("=SUM(A2:A3)<0.9", False),
        ("=0.899999999999999+0>=0.9", False),
        ('="s="&A1*1.5&"!"', "s=0.9!"),
        ("=SUMPRODUCT(--(A1:A2>=0.9))", 1),
        ("=SUMPRODUCT((A:A>0.5)*(A:A<0.7))", 1),
        ('=AND(A3=0,A3=A4,A3&A4="",A3&1="1")', True),
        ("=1/0>A1", "#DIV/0!"),
    ],
)
def test_numbers_are_compared_and_joined_at_15_digits(formula, value):
    assert recalculated(by_xlsxwriter({"A1": 0.6, "A2": "=A1*1.5", "C1": formula}, value=0))["C1"] == value


@pytest.mark.parametrize(
    ("cell", "formula", "is_trusted"),
    [
        ("B2", "=SNOW_MU_SLOPE(MAX(A1:A3*1,0))", False),
        ("B2", "=SUM((坡度+1)*2)", False),
        ("B2:B2", "=SUM(A1:A3*2)", True),
        ("B2", "=SUMPRODUCT(MAX(A1:A3*2))", True),
        ("B2", "=SUM(坡度)+SUM(A1:A3)*2", True),
        ("B2", "=SUMPRODUCT(IF(A1:A3>0,1,0))", False),
        ("B2", "=INDEX(A1:A3,0,1)", False),
    ],
)
def test_an_ordinary_formula_that_excel_would_intersect(cell, formula, is_trusted):
    names = {"坡度": "=甲!$A$1:$A$3"}
    book = by_xlsxwriter({"A1": 30, "A2": 40, "A3": 50, cell: formula}, names)
    assert standings(book) == {"B2": "COMPUTED" if is_trusted else "KEPT"}


@pytest.mark.parametrize("hidden", [False, True])
def test_a_subtotal_with_hidden_rows(hidden):
    cells = {"A1": 1, "A2": 2, "A3": "=SUBTOTAL(109,A1:A2)", "乙!B1": "=SUBTOTAL(109,甲!A1:A2)"}
    cells |= {"乙!A1": 4, "乙!A3": "=SUBTOTAL(109,A1:A2)"}
    book = by_xlsxwriter(cells, decorate=lambda _, sheet: sheet.set_row(0, 20, None, {"hidden": hidden}))
    assert list(obstacles(book)) == (["甲!A3", "乙!B1"] if hidden else [])


def test_precision_as_displayed():
    book = by_xlsxwriter({"A1": "=SNOW_MU_SLOPE(31.7)"})
    assert (
        "精度"
        in obstacles(patched(book, "xl/workbook.xml", "<calcPr ", '<calcPr fullPrecision="0" '))["甲!A1"]
    )


def test_a_newer_error_value_does_not_spoil_the_file():
    cells = '<c r="A1" t="e"><v>#SPILL!</v></c><c r="B1"><f>IFERROR(A1,SNOW_MU_SLOPE(30))</f></c>'
    assert recalculated(with_sheet_data(f'<row r="1">{cells}</row>')) == {"A1": "#SPILL!", "B1": 0.85}


def test_names_on_numbered_sheets_each_keep_their_own_cell():
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as workbook:
        summary = workbook.add_worksheet()
        for row in (1, 2):
            workbook.add_worksheet(f"GJ{row}").write_column("A1", [30, 45])
            workbook.define_name(f"'GJ{row}'!坡度", f"='GJ{row}'!$A${row}")
            summary.write_formula(f"A{row}", f"=SNOW_MU_SLOPE('GJ{row}'!坡度)")
    assert recalculated(file.getvalue()) == {"A1": 0.85, "A2": 0.4}


def test_formulas_are_seen_as_the_file_has_them():
    cells = {"A1": 30, "A2": '=_xlfn.IFNA(SNOW_MU_SLOPE(A1),"_xlfn.")', "B1:B2": "=A1*{1;2}", "乙!A1": "=1+1"}
    for row, cell in enumerate(["A1", "A2", "B2", "乙!A1"], start=1):
        cells |= {f"C{row}": f"=_xlfn.FORMULATEXT({cell})", f"D{row}": f"=_xlfn.ISFORMULA({cell})"}
    values = recalculated(by_xlsxwriter(cells, value=0))
    assert [(values[f"C{row}"], values[f"D{row}"]) for row in (1, 2, 3, 4)] == [
        ("#N/A", False),
        ('=IFNA(SNOW_MU_SLOPE(A1),"_xlfn.")', True),
        ("{=A1*{1;2}}", True),
        ("=1+1", True),
    ]


@pytest.mark.parametrize("line_break", ["\n", "_x000a_", "\r\n"])
def test_a_tables_heading_with_a_line_break(line_break):
    def decorate(_, sheet):
        sheet.add_table("A1:A3", {"name": "屋面", "data": [[30], [45]], "columns": [{"header": "坡度@度"}]})

    book = by_xlsxwriter({"C1": "=SUM(SNOW_MU_SLOPE(屋面[[坡度@度]]))"}, decorate=decorate)
    book = patched(book, "xl/tables/table1.xml", "坡度@度", "坡度_x000a_度")
    assert recalculated(patched(book, SHEET, "坡度@度", f"坡度{line_break}度"))["C1"] == 1.25
