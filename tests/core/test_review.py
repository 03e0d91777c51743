"""Reviewing a designer's values. Harbin has 0.5 at 50 years and 0.6 at 100 (table B.3)."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from xlsnow import DesignInputs, OutOfRangeError, Roof, Site, design, review, review_comment, synopsis

HEAVY = DesignInputs(Roof("step", h=3, b1=24, b2=12), Site("哈尔滨"), dead=5)
STEEL = replace(HEAVY, steel=True)


def on(roof):
    return replace(HEAVY, roof=roof)


@pytest.mark.parametrize(
    ("inputs", "claimed", "verdict"),
    [
        (STEEL, 0.49, "偏小"),
        (STEEL, 0.5, "符合"),
        (STEEL, 0.55, "待核"),
        (STEEL, 0.6, "符合"),
        (STEEL, 0.61, "偏大"),
        (HEAVY, 0.6, "偏大"),
        (replace(STEEL, mountain=True), 0.72, "符合"),
    ],
)
def test_the_pressure_may_be_the_basic_one_or_that_of_the_design(inputs, claimed, verdict):
    assert review(inputs, "s0", claimed).value == verdict


@pytest.mark.parametrize(
    ("roof", "least", "most"),
    [
        (Roof("step", h=3, b1=24, b2=12), 6, 6),
        (Roof("step", h=3, b1=24, b2=4), 4, 6),  # cut off at the edge
        (Roof("step", h=5, b1=24, b2=12), 8, 8),
        (Roof("projection", h=0.9, b1=2, b2=9), 4, 4),
        (Roof("flat", l=30, parapet=5), 10, 10),
        (Roof("mono", l=10, alpha=45, parapet=11), 10, 22),  # the low side's, cut off
    ],
)
def test_the_length_of_the_longest_drift(roof, least, most):
    claims = (least - 0.001, least, most, most + 0.001)
    assert [review(on(roof), "length", x, 0).value for x in claims] == ["偏小", "符合", "符合", "偏大"]


def test_a_length_on_a_roof_with_no_drift_asks_what_is_missing():
    bare = on(Roof("flat", l=12))
    assert [review(bare, "length", x).value for x in (0, 3)] == ["符合", "待核"]
    assert "是否漏填了女儿墙" in review_comment(bare, length=3).value


def test_with_an_unused_dimension_nothing_passes():
    inputs = on(Roof("flat", l=12, h=1.5))
    assert [review(inputs, "mu", x).value for x in (0.9, 1, 2)] == ["偏小", "待核", "待核"]
    assert "安全" not in review_comment(inputs, mu=2).value


def test_a_comment_has_the_roof_the_clause_and_both_values():
    assert review_comment(STEEL, 0.5, 2, 1.2, 6).value == (
        "高低屋面：积雪分布系数取 2.0，小于按 7.1 表 2 第 8 项 a) 应取的 4.0"
        "（μr,m = (b1 + b2)/(2h) = (24 + 12)/(2×3) = 6.0 > 4.0，取 4.0）；"
        "雪荷载标准值取 1.2 kN/m²，小于按 5.4 式(1) 应取的 2.4 kN/m²"
        "（分布系数 4.0，雪压 0.6 kN/m²，钢结构屋面按 5.6 宜取 100 年重现期的雪压）。应修改，并复核相关构件。"
    )
    assert review_comment(STEEL, 0.5, 4, 2.4, 6).value == ""


def test_a_right_basic_pressure_does_not_vouch_for_the_return_period():
    assert "未能核对设计是否已采用" in review_comment(STEEL, 0.5).value
    assert review_comment(HEAVY, 0.5).value == ""


def test_it_speaks_english_too(english):
    assert "is taken as 2.0, below the 4.0 of 7.1, table 2, item 8 a)" in review_comment(HEAVY, mu=2).value


def test_a_negative_value_is_refused():
    with pytest.raises(OutOfRangeError):
        review(HEAVY, "sk", -1)


@given(st.sampled_from([("mu", "mu_max"), ("sk", "sk_max"), ("length", "drift_length")]), st.floats(0, 10))
def test_each_verdict_but_a_pass_has_its_comment(names, claimed):
    quantity, item = names
    verdict, required = review(STEEL, quantity, claimed, 0).value, design(STEEL, item).value
    comment = review_comment(STEEL, **{quantity: claimed}, tolerance=0).value
    assert (verdict == "符合") == (comment == "") == (claimed == pytest.approx(required, rel=1e-12))
    assert ("应修改" in comment) == (verdict == "偏小")


def test_the_synopsis_leaves_out_what_is_unused_or_usual():
    inputs = replace(on(Roof("mono", l=12, alpha=30, h=3, guards=True)), mountain=True, life=100)
    assert (
        synopsis(inputs).value
        == "单跨单坡屋面，l = 12 m，α = 30°，哈尔滨，山区，设计工作年限 100 年，SG = 5 kN/m²，有挡雪装置"
    )
