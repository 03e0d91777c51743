"""check.xlsx. Harbin's s0 is 0.5, and a gable under 25° peaks at μ = 1.25."""

import io

import openpyxl
import pytest

from tests.sheets.examples import pages, printed, words
from tests.support import content_of
from tests.xlsx.books import recalculated
from xlsnow.sheets.templates.check.rows import CLAIMED, PERIOD, ROWS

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
        h=[],
        b1=[],
        b2=[],
        claimed_length=[],
        claimed_sk=[0.625] * 198 + [0.7, 0.6],
    )
    assert ("符合 598 项，偏小 1 项，偏大 1 项" in text, "只打印第 1 批的 25 个" in text) == (True, True)


def test_empty_rows_stay_empty():
    shown = pages("check")
    assert [shown.count(each) for each in ("符合", "偏大", "偏小")] == [2 * 8, 2 * 2, 0]  # and in print
    assert len([value for value in shown if str(value).strip()]) < 280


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
    text = shown_with(lambda sheet: sheet.cell(14, CLAIMED + 1, "#N/A"))
    assert ("第 14 行有误" in text.partition("容许偏差")[0], "暂无结论" in text) == (True, True)


def test_a_row_of_spaces_is_empty():
    assert "符合 8 项" in shown_with(lambda sheet: sheet.cell(60, 2, "  "))


def test_a_row_without_its_formulas_stops_the_count():
    def as_if_inserted(sheet):
        for cell in sheet[15][PERIOD:]:
            cell.value = None

    text = shown_with(as_if_inserted)
    assert ("插入的行没有公式" in text, "暂无结论" in text) == (True, True)


PLANT = {"name": ["三跨厂房"], "city": ["哈尔滨"], "dead": [0.35], "steel": ["是"], "type": ["多跨"]}
PLANT |= {"l": ["3×24"], "alpha": ["1:12"], "portal": ["否"], "h": [], "b1": [], "b2": []}
PLANT |= {"claimed_s0": [0.6], "claimed_mu": [1], "claimed_sk": [0.6], "claimed_length": []}


def test_three_spans_behind_a_parapet():
    """Item 9: μ = 1.8×1.5/0.5 > 4, so 4; sk = 4×0.6."""
    page = printed("check", **PLANT, parapet=[1.5])
    assert "符合 1 项，偏小 2 项，偏大 0 项" in page
    assert "（1）三跨厂房，多跨双坡屋面：雪压取 0.6 kN/m²，符合要求" in page
    assert "雪荷载标准值取 0.6 kN/m²，小于按 5.4 式(1) 应取的 2.4 kN/m²" in page
    assert "3×24 m，α = 4.764°，女儿墙顶高 1.5 m" in page


def test_a_dimension_that_the_type_does_not_use_gets_no_pass():
    page = printed("check", **PLANT | {"h": [1.5]})
    assert "符合 0 项，偏小 0 项，偏大 0 项，待核 3 项" in page
    assert "女儿墙应填在“女儿墙顶高”" in page
    assert "符合 3 项" in printed("check", **PLANT)


def test_the_conclusion_says_that_s_is_left_out():
    """Rs/g = 1.5×0.5/(1.3×0.35) = 1.65, so S = 1.6."""
    page = printed("check", **PLANT, important=["是"])
    assert ("未计 6.4 的放大系数 S" in page, "设计值另乘 S = 1.6" in page) == (True, True)


def test_rows_are_printed_in_batches():
    page = printed("check", batch="2", batch_rows="2")
    assert ("（1）办公楼" in page, "2 号厂房" in page) == (True, False)
    assert "共 3 个屋面，都已计入结论；本次只打印第 2 批的 1 个" in page
    assert "每批 1～25 行" in printed("check", batch_rows="26")


def test_comments_that_overrun_their_page_say_so():
    wrong = PLANT | {"parapet": [1.5], "claimed_s0": [0.4], "claimed_length": [1]}
    rows = {label: values * 25 for label, values in wrong.items()}
    assert ("印不全" in printed("check", **rows), "印不全" in printed("check", **rows, batch_rows="6")) == (
        True,
        False,
    )


def shown_with(edit):
    workbook, file = openpyxl.load_workbook(io.BytesIO(content_of("check"))), io.BytesIO()
    edit(workbook.active)
    workbook.save(file)
    return " ".join(map(str, recalculated(file.getvalue()).values()))
