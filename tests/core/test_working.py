"""How a working is worded. The expected lines are written out as an engineer would."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import xlsnow
from tests.support import working
from xlsnow.core.expression import evaluate, parse
from xlsnow.core.figures import figures, told_apart
from xlsnow.core.result import Formula, line


@pytest.mark.parametrize(
    ("result", "expected"),
    [
        (
            xlsnow.drift_mu(3, 24, 12, upper="gable"),
            "μr,m = (1.5b1 + b2)/(2h) = (1.5×24 + 12)/(2×3) = 8.0 > 4.0，取 4.0",
        ),
        (xlsnow.drift_mu(3, 12, 9), "μr,m = (b1 + b2)/(2h) = (12 + 9)/(2×3) = 3.5（2.0 ≤ μr,m ≤ 4.0）"),
        (xlsnow.drift_length(1.2), "a = 2h = 2×1.2 = 2.4 m < 4.0 m，取 4.0 m"),
        (xlsnow.mu_arch_max(3, 30), "μr,m = 0.2 + 10f/l = 0.2 + 10×3/30 = 1.2（μr,m ≤ 2.0）"),
        (xlsnow.drift_length(4.00001), "a = 2h = 2×4 = 8.00002 m > 8.0 m，取 8.0 m"),
        (xlsnow.angle_of(1, 12), "α = arctan(1/12) = 4.764°"),
    ],
)
def test_a_limit_is_written_out(result, expected):
    assert line(result).render("zh") == expected


def test_a_difference_of_near_numbers_keeps_the_figures_that_it_needs():
    assert Formula("{a} − {b}", {"a": 100 / 3, "b": 33.3}).numbers == "33.33333 − 33.3"
    assert Formula("{a} + {b}", {"a": 100 / 3, "b": 33.3}).numbers == "33.33 + 33.3"


def test_a_coefficient_joins_its_symbol_only_where_that_cannot_be_misread():
    assert Formula("1/2×{h} + 2.5×{h}", {"h": 1}).symbols == "1/2·h + 2.5h"


def test_a_symbol_of_ours_is_defined_once_where_it_first_stands():
    text = working("DESIGN", "city=哈尔滨;dead=0.3;type=单坡;l=9;alpha=5", "basic")
    steps = text.splitlines()[2:]
    assert next(each for each in steps if "cs" in each).startswith("调整后的雪压：cs = ")
    assert (text.count("调整后的雪压"), text.count("γ0 为结构重要性系数")) == (1, 1)


def test_a_refusal_shows_its_limit_in_full():
    with pytest.raises(xlsnow.OutOfRangeError, match=r"6\.666667 m"):
        xlsnow.mu_arch(6.667, 40 / 3)


@given(st.floats(1e-6, 1e10))
def test_figures_are_within_half_a_unit_of_the_fourth(value):
    assert float(figures(value)) == pytest.approx(value, rel=5e-4)


@given(st.floats(0.1, 100), st.floats(1e-11, 1))
def test_unequal_numbers_never_print_alike(value, share):
    larger, smaller = told_apart(value * (1 + share), value)
    assert float(larger) > float(smaller)


def test_signs_bind_as_in_arithmetic():
    assert evaluate(parse("−{a}² + 8/4×2 − 1 − 2^(1 + 1)×sin(30°)"), {"a": 3}) == pytest.approx(-8)


@pytest.mark.parametrize("template", ["", "1 +", "(1", "1)", "sqrt(4)", "{a}{b}", "ln 2"])
def test_a_template_that_is_no_arithmetic_still_prints(template):
    with pytest.raises(ValueError, match="expected"):
        parse(template)
    assert Formula(template, {"a": 1 / 3, "b": 2}).numbers == template.format(a="0.3333", b="2")
