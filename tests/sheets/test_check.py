"""check.xlsx. Harbin's s0 is 0.5, and a gable under 25° peaks at μ = 1.25."""

import io

import openpyxl
import pytest

from tests.sheets.examples import pages, words
from tests.support import content_of
from tests.xlsx.books import recalculated
from xlsnow.sheets.templates.check import ROWS

pytestmark = pytest.mark.slow


def test_it_takes_200_rows():
    same = {
        "city": "哈尔滨",
        "dead": 5,
        "steel": "否",
        "type": "双坡",
        "l": 24,
        "alpha": 10,
        "claimed_s0": 0.5,
        "claimed_mu": 1.25,
    }
    text = words(
        "check",
        **{label: [value] * ROWS for label, value in same.items()},
        claimed_sk=[0.625] * 198 + [0.7, 0.6],
    )
    assert ("符合 598 项，偏小 1 项，偏大 1 项" in text, "不在打印区域内" in text) == (True, True)


def test_empty_rows_stay_empty():
    shown = pages("check")
    assert (shown.count("符合"), shown.count("偏大")) == (7, 2)
    assert len([value for value in shown if value != ""]) < 130


@pytest.mark.parametrize(
    ("settings", "reason"),
    [
        ({"city": ["哈尔滨", "长春", "大庆"], "h": [None, 3, 900]}, "第 15 行有误"),
        ({"claimed_sk": ["约 1"]}, "第 14 行有误"),
        ({"校核表!B214": "哈尔滨"}, "最多 200 行"),
    ],
)
def test_a_bad_row_shows_its_reason_and_no_count(settings, reason):
    text = words("check", **settings)
    assert (reason in text.partition("容许偏差")[0], "暂无结论" in text) == (True, True)


def test_a_doubtful_row_is_named_at_the_top():
    assert "第 15 行请核对：高差或高度 = 3000" in words("check", h=[None, 3000, 0.9]).partition("编号")[0]


def test_a_pasted_error_is_a_bad_row():
    text = shown_with(lambda sheet: sheet.cell(14, 25, "#N/A"))
    assert ("第 14 行有误" in text.partition("容许偏差")[0], "暂无结论" in text) == (True, True)


def test_a_row_of_spaces_is_empty():
    assert "符合 7 项" in shown_with(lambda sheet: sheet.cell(60, 2, "  "))


def test_a_row_without_its_formulas_stops_the_count():
    def as_if_inserted(sheet):
        for cell in sheet[15][25:]:
            cell.value = None

    text = shown_with(as_if_inserted)
    assert ("插入的行没有公式" in text, "暂无结论" in text) == (True, True)


def shown_with(edit):
    workbook, file = openpyxl.load_workbook(io.BytesIO(content_of("check"))), io.BytesIO()
    edit(workbook.active)
    workbook.save(file)
    return " ".join(map(str, recalculated(file.getvalue()).values()))
