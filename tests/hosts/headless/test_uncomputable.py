"""What the engine has no answer for, and which cells that takes with it once its inputs have changed."""

import pytest

from tests.xlsx.books import (
    STALE,
    by_openpyxl,
    by_xlsxwriter,
    obstacles,
    recalculated,
    stored,
    with_sheet_data,
)
from xlsnow.actions.recalculate import Recalculation

NAMES = {"relative": "=甲!A1", "strange": "=NOPE(1)", "looped": "=looped+1"}


@pytest.mark.parametrize(
    ("formula", "reason"),
    [
        ("NOPE(1)", "NOPE"),
        ("SNOW_FROM_A_LATER_VERSION(1)", "SNOW_FROM_A_LATER_VERSION"),
        ("[1]Sheet1!A1", "外部链接"),
        ("SUM(甲:乙!A1)", "跨表"),
        ("SUM((A1,A2))", "联合"),
        ("SUM(A1:A2 A2:A3)", "交叉"),
        ("SUM(表1[雪深])", "表格"),
        ("SUM(表1)", "表1"),
        ("SUM(_xlfn.ANCHORARRAY(A1))", "ANCHORARRAY"),
        ("SUM(A2:A1)", "颠倒"),
        ("SUM(AA:Z)", "颠倒"),
        ("IF(A0)", "A0"),
        ("relative", "相对引用"),
        ("looped", "自身"),
        ("strange", "NOPE"),
        ("B1+1", "循环引用"),
        ("SUM(COUNTIF(A1:A2,A1:A2))", "COUNTIF"),
        ('INDIRECT("R2C1",FALSE)', "R1C1"),
        ("1+", "无法解析"),
    ],
)
def test_even_under_iferror(formula, reason):
    cells = {"A1": 1, "A2": 2, "B1": f"=IFERROR({formula},-1)", "C1": ("=SNOW_MU_SLOPE(30)", 0.85)}
    content = by_xlsxwriter(cells, NAMES)
    assert recalculated(content) == {"A1": 1, "A2": 2, "B1": STALE, "C1": 0.85}
    assert list(obstacles(content)) == ["甲!B1"]
    assert reason in obstacles(content)["甲!B1"]


@pytest.mark.parametrize(
    "formula",
    [
        "=SNOW_MU_SLOPE(乙!A2)",
        "=IFERROR(乙!A2,0)",
        "=SUM(乙!A:A)",
        "=SUM(乙!A1:Z900)",
        "=named+1",
        '=INDIRECT("乙!A"&2)+1',
        "=OFFSET(乙!A1,1,0)+1",
        "=乙!C3+1",
    ],
)
def test_dependents(formula):
    cells = {
        "乙!A2": "=NOPE(Z1)",
        "乙!C2:C3": "=A2+{1;2}",
        "A1": formula,
        "A2": "=A1+1",
        "A3": '=INDIRECT("A2")',
    }
    content = by_xlsxwriter({**cells, "B1": "=C2+1", "C2": 7}, {"named": "=乙!$A$2"})
    recalculation = Recalculation(content, [("乙!Z1", 5.0)])
    assert stored(recalculation.content()) == {"B1": 8, "C2": 7}
    held = {job.address for job in recalculation.jobs if job.obstacle}
    assert held == {"甲!A1", "甲!A2", "甲!A3", "乙!A2", "乙!C2:C3"}


@pytest.mark.parametrize(
    ("formula", "edited", "is_kept"),
    [
        ("NOPE(A1:B2)", "甲!B2", False),
        ("NOPE(A1:B2)", "甲!B3", True),
        ("NOPE(A1:B2)", "乙!B2", True),
        ("NOPE(乙!5:5)", "乙!Z5", False),
        ("SUM(甲:乙!A1)", "乙!A1", False),
        ("SUM(甲:乙!A1)", "乙!A2", True),
        ("[1]Sheet1!A1", "甲!A1", True),
        ('INDIRECT("R2C1",FALSE)', "乙!Z9", False),
        ("relative", "乙!Z9", False),
    ],
)
def test_an_edit_reaches_what_reads_it_or_may(formula, edited, is_kept):
    content = by_xlsxwriter({"D9": f"={formula}"}, NAMES)
    assert ("D9" in stored(Recalculation(content, [(edited, 5.0)]).content())) == is_kept


def test_no_value_is_made_up_where_none_was_stored():
    content = by_openpyxl({"甲": {"A1": "=NOPE(1)", "A2": "=A1+1"}})
    assert recalculated(content) == {}
    assert "甲!A1" in obstacles(content)["甲!A2"]


def test_a_shared_formula_and_its_dependents():
    content = with_sheet_data(
        '<row><c><f t="shared" ref="A1:A2" si="0">NOPE(1)</f><v>1</v></c>'
        '<c><f t="shared" ref="B1:B3" si="1">A1+10</f><v>2</v></c></row>'
        '<row><c><f t="shared" si="0"/><v>3</v></c><c><f t="shared" si="1"/><v>4</v></c></row>'
        '<row><c><v>5</v></c><c><f t="shared" si="1"/><v>6</v></c></row>'
    )
    assert recalculated(content) == {"A1": 1, "B1": 11, "A2": 3, "B2": 13, "A3": 5, "B3": 15}


def test_a_data_table():
    content = with_sheet_data(
        '<row><c><f t="dataTable" ref="A1:A2" r1="C1"/><v>1</v></c></row>'
        "<row><c><v>2</v></c><c><f>A2+1</f><v>3</v></c></row>"
    )
    assert recalculated(content) == {"A1": 1, "A2": 2, "B2": 3}
    assert stored(Recalculation(content, [("甲!C1", 5.0)]).content()) == {"C1": 5}


@pytest.mark.parametrize(("cells", "expected"), [("A1:A2", {"A1": 0.85, "A2": 0.4}), ("A1", {})])
def test_a_spill_is_stored_only_if_it_keeps_its_size(cells, expected):
    def spill(_, sheet):
        sheet.write_dynamic_array_formula(cells, "=SNOW_MU_SLOPE({30;45})", None, STALE)

    assert recalculated(by_xlsxwriter({}, decorate=spill)) == expected
