"""What `xlsnow check` finds. Expected values are those of tables 2 and B.3."""

import io

import openpyxl
import pytest

from tests.support import content_of
from tests.xlsx.books import by_openpyxl, by_xlsxwriter
from tests.xlsx.excel_forms import as_excel_saves_it
from xlsnow.actions.audit import audit
from xlsnow.actions.fill import filled
from xlsnow.actions.freeze import frozen
from xlsnow.actions.recalculate import Recalculation
from xlsnow.sheets.library import WORKBOOKS


def findings(content):
    return [(remark.kind, remark.cell) for remark in audit(content) if not remark.is_information]


def calculated(cells):
    return Recalculation(by_openpyxl({"甲": cells})).content()


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name, each in WORKBOOKS.items() if not each.stays_unanswered])
def test_a_fresh_workbook_is_clean(name):
    assert findings(content_of(name)) == []


def test_it_is_clean_in_english_and_once_frozen(english):
    assert findings(content_of("local")) == findings(frozen(content_of("local")).content) == []


@pytest.mark.parametrize(("factor", "found"), [("1.0000000009", []), ("1.0000000011", [("stale", "A1")])])
def test_a_stored_value_may_differ_by_a_billionth(factor, found):
    assert findings(by_xlsxwriter({"A1": f"=99*SNOW_MU_SLOPE(0)*{factor}"})) == found


def test_missing_values_and_stale_ones_downstream():
    cells = {"A1": 30, "B1": "=SNOW_MU_SLOPE(A1)", "C1": "=2*B1"}
    assert findings(by_openpyxl({"甲": cells})) == [("missing", "B1"), ("missing", "C1")]
    assert findings(filled(calculated(cells), [("甲!A1", "45")])) == [("stale", "B1"), ("stale", "C1")]


def test_an_error_is_found_under_iferror_but_not_in_a_branch_not_taken():
    content = calculated(
        {"A1": "=IFERROR(SNOW_MU_SLOPE(120),0)", "A2": "=IF(TRUE,1,SNOW_MU_SLOPE(120))", "A3": "=A1"}
    )
    assert findings(content) == [("error", "A1")]
    assert "0～90" in audit(content)[0].message


def test_a_verdict_of_too_small_however_it_is_wrapped():
    content = calculated(
        {"A1": '=IF(SNOW_CHECK(0.4,0.5)="符合",1,0)', "A2": "=SNOW_CHECK(0.6,0.5)", "A3": "偏小"}
    )
    assert findings(content) == [("too_small", "A1")]


def test_a_formula_of_ours_that_cannot_be_computed_is_a_finding_and_anothers_is_not():
    assert findings(by_xlsxwriter({"A1": "=SNOW_MU_SLOP(30)", "A2": "=NOPE()"})) == [("not_computed", "A1")]


def test_the_clock_keeps_its_stored_value():
    content = by_xlsxwriter({"A1": "=TODAY()", "A2": "=A1*SNOW_MU_SLOPE(0)"})
    assert findings(content) == []


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "sheet", "cell"), [("roof", 0, "A83"), ("check", 0, "AO14"), ("station", -1, "AK2")]
)
def test_a_templates_formula_typed_over(name, sheet, cell):
    workbook, file = openpyxl.load_workbook(io.BytesIO(content_of(name))), io.BytesIO()
    workbook.worksheets[sheet][cell] = 0.123
    workbook.save(file)
    assert [
        each for each in findings(Recalculation(file.getvalue()).content()) if each[0] == "typed_over"
    ] == [("typed_over", cell)]


def test_notes_and_links_are_information():
    remarks = audit(Recalculation(as_excel_saves_it()).content())
    assert all(remark.is_information for remark in remarks)
    assert ["设计 一室" in str(remark.message) for remark in remarks if remark.kind == "link"] == [True]
    notes = audit(calculated({"A1": "=SNOW_MU_SLOPE(0.3)", "A2": "=SNOW_MU_SLOPE(0.3)"}))
    assert [(each.kind, each.cell, "另有 1 处" in str(each.message)) for each in notes] == [
        ("doubt", "A1", True)
    ]


def test_a_templates_own_check_of_its_inputs_counts():
    content = Recalculation(content_of("local"), [("projection", "有")]).content()
    assert [kind for kind, _ in findings(content)] == ["bad_input"]


def test_a_broken_formula_is_information():
    remarks = audit(calculated({"A1": "=SNOW_MU_SLOPE(30)", "A2": "=A1/0", "A3": "=NA()"}))
    assert [(each.cell, each.is_information) for each in remarks] == [("A2", True)]
