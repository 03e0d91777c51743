import pytest

from tests.xlsx.books import by_xlsxwriter, parts, recalculated, stored
from xlsnow.actions.fill import filled, parsed_setting
from xlsnow.xlsx.errors import WorkbookError

NAMES = {
    "in_alpha": "=甲!$A$1",
    "in_l": "=甲!$C$5",
    "in_row": "=乙!$A$1:$C$1",
    "alpha": "=甲!$A$2",
    "rate": "=0.5",
}
BOOK = by_xlsxwriter({"A1": 10, "A2": 30, "B1": "=SNOW_MU_SLOPE(A2)", "乙!C1": 7}, NAMES)


def set_to(*settings):
    return filled(BOOK, map(parsed_setting, settings))


def test_a_name_goes_before_its_input_and_only_that_sheet_changes():
    content = set_to("ALPHA=45")
    assert recalculated(content) == {"A1": 10, "A2": 45, "B1": 0.4}  # table 2
    assert [name for name, part in parts(content).items() if part != parts(BOOK)[name]] == [
        "xl/worksheets/sheet1.xml"
    ]


@pytest.mark.parametrize("name", ["l", "in_l", "跨度", "甲!c5", "'甲'!$C$5"])
def test_ways_to_name_a_cell(name):
    assert stored(set_to(f"{name}=24"))["C5"] == 24


@pytest.mark.parametrize("text", ["=1+1", "1:10", "5%", "007", "<&>", " 甲 ", "nan", "1e999", "1_0"])
def test_text_stays_text(text):
    content = set_to(f"l={text}")
    assert recalculated(content)["C5"] == text
    assert parts(content)["xl/worksheets/sheet1.xml"].count(b"<f>") == 1


def test_a_range_takes_a_list_and_an_empty_value_clears():
    assert stored(set_to("row=1，2"), sheet=1) == {"A1": 1, "B1": 2}
    assert "A1" not in stored(set_to("in_alpha="))


@pytest.mark.parametrize(
    ("setting", "words"),
    [
        ("l", "NAME=VALUE"),
        ("alpah=1", "可以填 alpha"),
        ("甲!B1=1", "是公式"),
        ("丙!A1=1", "不是工作簿中的"),
        ("甲!A0=1", "不是工作簿中的"),
        ("甲!XFE1=1", "不是工作簿中的"),
        ("rate=1", "不是工作簿中的"),
        ("甲!A1:Z99999=1", "不太大"),
        ("row=1,2,3,4", "放不下"),
    ],
)
def test_refusals(setting, words):
    with pytest.raises(WorkbookError, match=words):
        set_to(setting)
