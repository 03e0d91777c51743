"""A cell that the engine cannot compute keeps its stored value, and so do those that depend on it."""

import pytest

from tests.xlsx.books import STALE, by_openpyxl, by_xlsxwriter, obstacles, recalculated, with_sheet_data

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
        ("A1:A2*2", "数组公式"),
        ("TRIM(A1:A2)", "数组公式"),
        ("SUM(COUNTIF(A1:A2,A1:A2))", "COUNTIF"),
        ('INDIRECT("R2C1",FALSE)', "R1C1"),
        ("1+", "无法解析"),
    ],
)
def test_even_under_iferror(formula, reason):
    cells = {"A1": 1, "A2": 2, "B1": f"=IFERROR({formula},-1)", "C1": "=SNOW_MU_SLOPE(30)"}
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
        "乙!A2": "=NOPE(1)",
        "乙!C2:C3": "=A2+{1;2}",
        "A1": formula,
        "A2": "=A1+1",
        "A3": '=INDIRECT("A2")',
    }
    content = by_xlsxwriter({**cells, "B1": "=OFFSET(C1,1,0)", "C2": 7}, {"named": "=乙!$A$2"})
    assert recalculated(content) == {"A1": STALE, "A2": STALE, "A3": STALE, "B1": 7, "C2": 7}
    assert set(obstacles(content)) == {"甲!A1", "甲!A2", "甲!A3", "乙!A2", "乙!C2:C3"}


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
    assert recalculated(content) == {"A1": 1, "B1": 2, "A2": 3, "B2": 4, "A3": 5, "B3": 15}


def test_a_data_table():
    content = with_sheet_data(
        '<row><c><f t="dataTable" ref="A1:A2" r1="C1"/><v>1</v></c></row>'
        "<row><c><v>2</v></c><c><f>A2+1</f><v>0</v></c></row>"
    )
    assert set(obstacles(content)) == {"甲!A1:A2", "甲!B2"}


@pytest.mark.parametrize(("cells", "expected"), [("A1:A2", {"A1": 0.85, "A2": 0.4}), ("A1", {"A1": STALE})])
def test_a_spill_is_stored_only_if_it_keeps_its_size(cells, expected):
    def spill(_, sheet):
        sheet.write_dynamic_array_formula(cells, "=SNOW_MU_SLOPE({30;45})", None, STALE)

    assert recalculated(by_xlsxwriter({}, decorate=spill)) == expected
