"""Excel's forms in calc, freeze and relink. Expected values are those of table 2."""

import io
import re

import openpyxl
import pytest

from tests.support import content_of
from tests.xlsx.books import (
    STALE,
    by_openpyxl,
    by_xlsxwriter,
    obstacles,
    parts,
    patched,
    recalculated,
    stored,
)
from tests.xlsx.excel_forms import EXPECTED, MACROS, as_excel_saves_it
from xlsnow.actions.freeze import frozen
from xlsnow.xlsx.addresses import Area
from xlsnow.xlsx.errors import WorkbookError
from xlsnow.xlsx.links import relinked, without_path
from xlsnow.xlsx.tables import ListObject

EXCELS = as_excel_saves_it(macros=True)
SHEET = "xl/worksheets/sheet1.xml"


def formulas(content):
    sheet = openpyxl.load_workbook(io.BytesIO(content)).worksheets[0]
    return {
        cell.coordinate: getattr(cell.value, "text", cell.value)
        for row in sheet
        for cell in row
        if cell.data_type == "f"
    }


def everything(content):
    return b"".join(parts(content).values()).decode()


def test_calc_takes_every_form():
    assert recalculated(EXCELS).items() >= EXPECTED.items()
    assert list(obstacles(EXCELS)) == ["甲!L1"]


def test_relink_strips_each_path_and_the_link_and_renumbers_the_others():
    copy = relinked(EXCELS)
    text, found = everything(copy.content), formulas(copy.content)
    assert (text.count("[1]!"), "xlsnow.xlam" in text, text.count("externalLink1")) == (1, False, 0)
    assert (found["I1"], found["L1"]) == ('="[1]!SNOW_X("&SNOW_MU_SLOPE(A2)', "=[1]Sheet1!$A$1")
    assert stored(copy.content) == stored(EXCELS)
    assert recalculated(copy.content).items() >= EXPECTED.items()
    assert parts(relinked(copy.content).content) == parts(copy.content)


@pytest.mark.parametrize(
    ("formula", "bare"),
    [
        ("1-[3]!SNOW_SK(1,2)*雪.xlam!SNOW_SK(1,2)", "1-SNOW_SK(1,2)*SNOW_SK(1,2)"),
        (r"D:\加载项\xlsnow.xlam!SNOW_SK(1,2)", "SNOW_SK(1,2)"),
        ("_xludf.SNOW_SK(1,2)", "SNOW_SK(1,2)"),
        ('\'a"b\'!A1&[1]!SNOW_PSI("c")', '\'a"b\'!A1&SNOW_PSI("c")'),
        ("[1]!OTHER(1)+甲!SNOW_LOAD", None),
    ],
)
def test_only_the_path_before_one_of_ours_goes(formula, bare):
    assert without_path(formula) == (bare or formula)


def test_freeze_leaves_nothing_that_needs_the_add_in():
    copy = frozen(EXCELS)
    text = everything(copy.content)
    assert stored(copy.content).items() >= (EXPECTED | {"L1": STALE}).items()
    assert formulas(copy.content) == {
        "F1": "=SUM('甲'!$E$1:$E$2)",
        "J1": "=SUM(屋面[系数])",
        "L1": "=[1]Sheet1!$A$1",
    }
    assert [word for word in ("SNOW_MU", "xlsnow.xlam", "calcChain", " cm=") if word in text] == []
    assert ([job.address for job in copy.by_stored], copy.stale, copy.left) == (["甲!L1"], [], [])


@pytest.mark.parametrize("copy", [frozen, relinked])
def test_macros_are_kept(copy):
    assert parts(copy(EXCELS).content)["xl/vbaProject.bin"] == MACROS


@pytest.mark.slow
def test_a_frozen_template_differs_only_in_its_sheets():
    before, after = parts(content_of("roof")), parts(frozen(content_of("roof")).content)
    assert [name for name in before if before[name] != after[name]] == [
        f"xl/worksheets/sheet{n}.xml" for n in (1, 2)
    ]
    assert stored(frozen(content_of("roof")).content) == stored(content_of("roof"))


def test_frozen_text_stays_text_and_errors_stay_errors():
    copy = frozen(
        by_openpyxl({"甲": {"A1": '="=1+"&SNOW_MU_SLOPE(0)', "A2": "=SNOW_MU_SLOPE(120)", "A3": "=A1"}})
    )
    assert stored(copy.content) == {"A1": "=1+1", "A2": "#NUM!", "A3": "=1+1"}
    assert (formulas(copy.content), [job.address for job in copy.jobs if job.has_error]) == (
        {"A3": "=A1"},
        ["甲!A2"],
    )


def test_what_cannot_be_computed_is_not_frozen():
    with pytest.raises(WorkbookError, match="甲!A2"):
        frozen(by_xlsxwriter({"A1": "=NOPE()", "A2": "=SNOW_MU_SLOPE(A1)"}, value=0))


def test_a_name_that_a_conditional_format_uses_stays_and_is_told_of():
    def decorate(workbook, sheet):
        sheet.conditional_format("A1", {"type": "formula", "criteria": "=A1>限值"})

    assert frozen(by_xlsxwriter({"A1": 1}, {"限值": "=SNOW_MU_SLOPE(30)"}, decorate)).left == [
        "SNOW_MU_SLOPE(30)"
    ]


@pytest.mark.parametrize(
    ("specifier", "cells"),
    [
        ("", "$B$3:$C$5"),
        ("[]", "$B$3:$C$5"),
        ("[Y]", "$C$3:$C$5"),
        ("[#All]", "$B$2:$C$6"),
        ("[[#Totals],[x]]", "$B$6"),
        ("[[#Headers],[#Data],[x]:[y]]", "$B$2:$C$5"),
        ("[[#This Row],[y]]", "$C4"),
        ("[@y]", "$C4"),
        ("[@[x]:[y]]", "$B4:$C4"),
        ("[z]", None),
    ],
)
def test_table_references(specifier, cells):
    table = ListObject("甲", Area.parse("B2:C6"), ("x", "y"), 1, 1)
    assert table.reference(specifier, row=4) == (cells and f"'甲'!{cells}")
    assert table.reference("[@y]", row=6) is None


def test_formulas_of_one_shape_each_read_their_own_cells():
    cells = {f"A{row}": 25 + 5 * row for row in (1, 2, 3)} | {
        f"B{row}": f'=SNOW_MU_SLOPE(A{row})&"A{row}"' for row in (1, 2, 3)
    }
    assert [recalculated(by_xlsxwriter(cells))[f"B{row}"] for row in (1, 2, 3)] == [
        "0.85A1",
        "0.7A2",
        "0.55A3",
    ]


def test_so_do_those_that_the_engine_is_given_rewritten():
    cells = {f"A{row}": 25 + 5 * row for row in (1, 2, 3)}
    cells |= {f"B{row}": f"=(A{row}>基准)+SNOW_MU_SLOPE(A{4 - row})" for row in (1, 2, 3)}
    values = recalculated(by_xlsxwriter(cells, {"基准": "=甲!$A$1"}))
    assert [values[f"B{row}"] for row in (1, 2, 3)] == pytest.approx([0.55, 1.7, 1.85])


def test_a_link_is_renumbered_whatever_its_sheet_is_called():
    book = patched(EXCELS, SHEET, "[2]Sheet1!", "'[2]荷载(恒), 2'!")
    assert formulas(relinked(book).content)["L1"] == "='[1]荷载(恒), 2'!$A$1"


def test_links_keep_their_numbers_while_an_object_uses_one():
    objects = '</sheetData><oleObjects><oleObject link="[2]!x" shapeId="1"/></oleObjects>'
    copy = relinked(patched(EXCELS, SHEET, "</sheetData>", objects)).content
    assert (formulas(copy)["L1"], everything(copy).count("<externalReference ")) == ("=[2]Sheet1!$A$1", 2)


def test_freeze_tells_of_each_stored_value_that_it_changes():
    once = frozen(by_xlsxwriter({"A1": "=SNOW_MU_SLOPE(30)", "A2": "=A1*2", "A3": "=99*SNOW_MU_SLOPE(0)"}))
    assert list(map(str, once.changes)) == ["甲!A1  99 → 0.85", "甲!A2  99 → 1.7"]


@pytest.mark.parametrize(
    ("formula", "definition"),
    [("=坡(30)", "=_xlfn.LAMBDA(_xlpm.a,SNOW_MU_SLOPE(_xlpm.a))"), ("=坡", "=SNOW_MU_SLOPE(甲!$B1)")],
)
def test_ours_behind_a_name_that_cannot_be_computed_is_not_frozen(formula, definition):
    with pytest.raises(WorkbookError, match="甲!A1"):
        frozen(by_xlsxwriter({"A1": formula}, {"坡": definition}, value="#NAME?"))


def test_a_tables_totals():
    def decorate(_, sheet):
        columns = [{"header": "a", "total_function": "sum"}, {"total_function": "=SNOW_MU_SLOPE(A4)"}]
        sheet.add_table("A1:B4", {"total_row": True, "data": [[10], [20]], "columns": columns})

    copy = frozen(by_xlsxwriter({}, decorate=decorate)).content
    assert (stored(copy)["A4"], stored(copy)["B4"]) == (30, 0.85)
    assert re.findall(r'totalsRowFunction="(\w+)"', everything(copy)) == ["sum"]


def test_spills_through_a_name_and_a_shared_formula():
    def decorate(_, sheet):
        sheet.write_dynamic_array_formula("A1:A2", "=SNOW_MU_SLOPE({30;45})")
        sheet.write_dynamic_array_formula("B1:B2", "=SNOW_MU_SLOPE({0;40})")

    names = {"系数": "=_xlfn.ANCHORARRAY(甲!$A$1)"}
    book = by_xlsxwriter({"A3": "=FIRST", "B3": "=NEXT", "C3": "=SUM(系数)"}, names, decorate)
    book = patched(book, SHEET, "<f>FIRST", '<f t="shared" ref="A3:B3" si="0">SUM(_xlfn.ANCHORARRAY(A1))')
    copy = frozen(patched(book, SHEET, "<f>NEXT</f>", '<f t="shared" si="0"/>')).content
    assert [stored(copy)[cell] for cell in ("A3", "B3", "C3")] == pytest.approx([1.25, 1.55, 1.25])
    assert formulas(copy)["B3"] == "=SUM('甲'!$B$1:$B$2)"
