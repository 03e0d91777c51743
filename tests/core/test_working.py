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


def test_a_lookup_and_a_decision_read_as_sentences():
    assert line(xlsnow.city_s0("牡丹江")).render("zh") == "查表 B.3（牡丹江，R=50），s0 = 0.75 kN/m²"
    assert line(xlsnow.is_sensitive(0.5, 2)).render("zh") == (
        "sk = 0.5 ≤ 0.4SG = 0.4×2 = 0.8，不属于雪荷载敏感结构"
    )


BORROWING = [
    ("ROOF_MU", "type=step;upper=arch;f=4;h=3;b1=24;b2=12{}", 30),
    ("DESIGN", "city=哈尔滨;dead=0.3;type=arch;l=24;f=4;parapet=1{}", "basic"),
    ("BUILDING_DRIFTS", "type=arch;l=24;f=4;length=30;height=8;parapet=1", "city=哈尔滨;dead=1{}"),
]


@pytest.mark.parametrize("call", BORROWING, ids=lambda call: call[0])
def test_the_lost_figures_are_noted_once_and_then_who_checked_them(call):
    def explained(entry):
        return working(*(each.format(entry) if isinstance(each, str) else each for each in call))

    unchecked, checked = explained(""), explained(";附图核对人=王工")
    assert (unchecked.count("表 7.2.1"), unchecked.count("请与正式文本核对")) == (1, 1)
    assert (checked.count("表 7.2.1"), checked.count("已由 王工 与"), checked.count("请与正式")) == (1, 1, 0)


def test_a_result_that_borrows_nothing_names_no_checker():
    assert "王工" not in working("ROOF_MU", "type=mono;l=9;alpha=5;checked_by=王工", 3)


@pytest.mark.parametrize("answer", ["否", "是", "未核对", "0", "-", "no"])
def test_an_answer_is_no_checkers_name(answer):
    assert "应填姓名" in working("ROOF_MU", f"type=arch;l=9;f=2;checked_by={answer}", 3)
