"""research.xlsx. Expected values are the papers' own, or those of tests/core."""

import pytest

from tests.core.test_process import SEMENIVKA, simulated
from tests.sheets.examples import pages, words
from xlsnow import process_fit
from xlsnow.saved_names import COMPLETE
from xlsnow.sheets.form import NO_CONCLUSION

pytestmark = pytest.mark.slow


def test_each_sheet_opens_with_the_printed_figure_beside_ours():
    shown = pages("research")
    for title, printed, ours in (
        ("R 年一遇值，由所填的矩", 178.66, 178.64),
        ("标准值 s0", 845, 845),
        ("趋势的峰值", 535.44, 540.63),
        ("无风时的 M（kN/m）", 11.6, 5.8),
    ):
        assert shown[shown.index(title) + 1 :][:2] == pytest.approx([printed, ours], abs=0.005)
    assert shown.count(COMPLETE) == 4


def test_a_pasted_record_replaces_the_typed_model():
    days, loads = simulated(SEMENIVKA, 6)
    shown = pages("research", dates=list(map(str, days)), values=loads, V="")
    assert pytest.approx(dict(process_fit(days, loads).value.rows)["V"]) in shown
    assert shown.count(COMPLETE) == 4


def test_each_sheets_bad_input_shows_its_reason_and_no_conclusion():
    text = words("research", district="IX", K="11", V="1.54", A="0.811", wind_V="")
    assert all(reason in text for reason in ('"IX"', "K = 11", "没有这样的分布", "应为三个数"))
    assert text.count(NO_CONCLUSION) == 4


def test_with_other_inputs_the_papers_figures_go_and_a_district_keeps_its_own_period():
    shown = pages("research", R="50", district="V")
    assert shown[shown.index("雪区的均值") + 1 :][:2] == ["—", pytest.approx(176.02, abs=0.05)]  # its table 4
    assert "原文的中间值经过舍入" not in shown
