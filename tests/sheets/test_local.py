"""local.xlsx with the labels of a roof's features. Harbin's pressure at 100 years is 0.6."""

import re

import pytest

from tests.sheets.examples import pages, printed
from xlsnow.sheets.form import NO_CONCLUSION

pytestmark = pytest.mark.slow


def test_a_guard_on_a_steep_roof_carries_the_unreduced_snow():
    """Fs = 1.25×0.6×9×sin 60°; by table 2 alone, μr would be 0."""
    page = printed("local", alpha="60")
    assert "侧向力标准值为 5.846 kN/m" in page
    assert pytest.approx(5.846, abs=5e-4) in pages("local", alpha="60")  # as a number, for other cells to use
    assert "1×0×9×sin(60°) = 0 kN/m" in page


def test_a_typed_load_on_a_steep_roof_is_warned_of_reduction():
    assert "sk2 不应按坡度折减" in printed("local", alpha="60", sk2="0.1")


def test_the_guard_of_an_off_centre_ridge_takes_the_steeper_slope():
    """A rise of 12/3 over the 6 m on the right: Fs = 0.75×9×4/√52."""
    assert "侧向力标准值为 3.744 kN/m" in printed("local", ridge="12")


def test_what_does_not_apply_is_not_printed():
    page = printed("local", parapet="0.6", projection="否", guards="否")
    assert not re.search("悬挂雪冰|μ2|Fs", page)
    assert "本屋面没有第 8 章的局部效应" in page


@pytest.mark.parametrize(
    ("settings", "reason"),
    [
        ({"type": "单坡", "ridge": "6"}, "用不到屋脊距左檐"),
        ({"type": "平屋面", "alpha": ""}, "“有挡雪装置”请填“否”"),
    ],
)
def test_an_input_that_would_be_passed_over_stops_the_conclusion(settings, reason):
    page = printed("local", **settings)
    assert (reason in page, NO_CONCLUSION in page) == (True, True)


@pytest.mark.parametrize("name", ["local", "assessment", "check", "research"])
def test_no_label_function_or_hint_is_printed(name):
    page = printed(name)
    assert not re.findall("SNOW_|alpha|gamma|omega|upper|snow（|city|first|mean|[a-z]_[a-z]|黄色|留空", page)
    assert page.count("缺附图") <= 1


@pytest.mark.parametrize(("name", "settings"), [("local", {}), ("local", {"type": "单坡"}), ("check", {})])
def test_the_note_on_the_lost_figures_names_who_has_checked_them(name, settings):
    page = printed(name, checked_by="王工", **settings)
    assert (page.count("已由 王工 与本标准正式文本的附图核对"), "缺附图" in page) == (1, False)
