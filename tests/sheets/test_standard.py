"""roof.xlsx, local.xlsx and assessment.xlsx. Expected values are worked out from the standard."""

import pytest

from tests.sheets.examples import ROOFS, pages, words
from xlsnow.saved_names import COMPLETE
from xlsnow.sheets.form import NO_CONCLUSION

pytestmark = pytest.mark.slow

NEEDS_MORE = {"arch": "f（矢高）", "dome": "f（矢高）", "long": "l = 24"}


def test_the_worked_example():
    """Harbin at 100 years is 0.6; μr,m = 4 falls to 1 over 6 m; the second purlin carries 0.75 to 2.25 m."""
    text = words("roof")
    for expected in ("cs = 0.600", "最大 2.400", "设计值 3.600", "基本组合为 4.055", "最大为 2.925 kN/m"):
        assert expected in text


@pytest.mark.parametrize("kind", ROOFS)
def test_changing_the_type_alone_works_or_names_the_input(kind):
    text = words("roof", type=kind)
    assert NEEDS_MORE.get(kind, COMPLETE) in text
    assert (NO_CONCLUSION in text) == (kind in NEEDS_MORE)


@pytest.mark.parametrize(
    ("name", "settings", "reason"),
    [
        ("roof", {"city": "哈尔宾"}, "哈尔宾"),
        ("roof", {"dead": ""}, "dead（恒荷载）"),
        ("roof", {"h": "=1+2"}, '"=1+2"'),
        ("roof", {"s0": "0.7"}, "s100"),
        ("roof", {"spacing": ""}, "spacing"),
        ("roof", {"positions": "1,1"}, "位置重复"),
        ("roof", {"type": ""}, "type（屋面类别）"),
        ("local", {"b": ""}, "b 为空"),
        ("local", {"alpha": "0.3"}, "alpha = 0.3"),
        ("local", {"h": "-1"}, "h = -1"),
        ("roof", {"spacing": "1500"}, "不应大于屋面宽度"),
        ("local", {"guard": "没有"}, "guard 应填"),
        ("local", {"type": "step"}, "应为单跨单坡屋面"),
        ("assessment", {"place": ""}, "请填写名称"),
        ("assessment", {"code_value": "0"}, "不应为 0"),
        ("assessment", {"advice": "长" * 221}, "印不全"),
        ("assessment", {"first": ""}, "first 为空"),
        ("assessment", {"place5": "雨篷"}, "第 5 个部位"),
        ("assessment", {"advice": ""}, "设计建议（A.4）"),
    ],
)
def test_a_bad_input_shows_its_reason_and_no_conclusion(name, settings, reason):
    text = words(name, **settings)
    assert (reason in text, NO_CONCLUSION in text, COMPLETE in text) == (True, True, False)


@pytest.mark.parametrize(
    ("name", "settings", "doubt"),
    [
        ("roof", {"h": "3000"}, "请核对：高差或高度 = 3000"),
        ("roof", {"positions": "0,12"}, "请核对：1 片屋面（24～36 m）"),
        ("local", {"k": "0"}, "请核对：k = 0"),
        ("assessment", {"first": "780"}, "请核对：first = 780"),
    ],
)
def test_a_doubtful_input_shows_beside_the_inputs_and_in_the_conclusion(name, settings, doubt):
    text = words(name, **settings)
    assert (doubt in text, "请核对后再采用" in text, "请核对：" in words(name)) == (True, True, False)


def test_typed_positions_go_before_the_spacing():
    assert "最大为 7.200 kN/m" in words("roof", type="单坡", positions="0,24")  # 0.6 over 12 m


def test_purlins_that_do_not_fit_are_said_not_to():
    assert "放不下" in words("roof", type="arch", l="240", f="60")
    assert "放不下" not in words("roof", type="gable", l="240")


def test_the_local_effects():
    """μ2 = 1.8×0.9/0.5; Se = 0.5×0.6²/3; Fs = 1.25×0.6×9×sin(arctan(1/3))."""
    text = words("local")
    for expected in ("1.944 kN/m²，在 4.00 m", "0.060 kN/m", "2.135 kN/m"):
        assert expected in text
    assert 0.06 not in pages("local", k="0.8")  # no second eave load, with the default k
    assert "7.200 kN/m" in words("local", sk2="0.8", b="6", alpha="30", impact="yes")
    assert "屋面没有挡雪装置" in words("local", guard="FALSE", b="")


def test_the_assessment_keeps_to_the_floors_of_a3():
    assert "中央凹区 0.840；两端高区 0.480；檐口 0.900" in words("assessment")
    assert 0.96 in pages("assessment", second="")
