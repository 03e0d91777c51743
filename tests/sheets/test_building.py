"""building.xlsx. Expected values are worked out from the standard, as each test shows."""

import pytest

from tests.sheets.examples import PODIUM, SCHOOL, words
from xlsnow.saved_names import COMPLETE
from xlsnow.sheets.form import NO_CONCLUSION

pytestmark = pytest.mark.slow

UNFINISHED = ("本表未完", "未印全", "放不下")


def missing(text, *expected):
    return [each for each in expected if each not in text]


def test_the_school():
    """1.25×1.05 on the guarded slope; at the porch, μr,m = (1.5×16 + 3)/(2×10.4) is raised to 2."""
    text = words("building", **SCHOOL)
    assert not missing(text, "最大 2.10 kN/m²（“门廊”）", "全长最大 1.31 kN/m", "已由 王工", "框架 3：未指定")
    assert missing(text, *UNFINISHED) == list(UNFINISHED)


def test_the_podium_fits_its_pages():
    """Four faces each of the tower, the plant room and the tank, and three rings of parapet."""
    text = words("building", **PODIUM)
    assert not missing(text, "共 4 个屋面，24 处积雪堆积", "最大 2.00 kN/m²")
    assert missing(text, *UNFINISHED) == list(UNFINISHED)


def test_doubts_and_amplification_reach_the_conclusion():
    """The plant's Rs/g = 1.5×0.75/(1.3×0.35) = 2.47, so S = 1.6."""
    text = words("building", part_important="是", ridge=",3")
    assert not missing(
        text, "第 2 行（附房）：屋脊距左檐 = 3", "请核对后再采用", "已含放大系数 S（6.4，最大 1.60）"
    )
    assert text.count("表中未乘放大系数 S") == 5  # the accumulations, the purlins and three frames


def test_thirty_parts_say_where_their_tables_go_on():
    row = {
        "type": ["平屋面"] * 30,
        "l": [6] * 30,
        "length": [40] * 30,
        "height": [5 + n % 3 for n in range(30)],
    }
    text = words("building", **row, name="", x="", y="", alpha="", parapet=[1] * 30, purlins="")
    assert not missing(text, COMPLETE, "共 30 个屋面", "本表未完")


@pytest.mark.parametrize(
    ("settings", "reason"),
    [
        ({"height": "9,,5"}, "第 2 行（附房）：还需要填写 height（标高）"),
        ({"from2": "200", "to2": "206"}, "框架 2："),
        ({"purlins": "车间"}, "檩条："),
    ],
)
def test_a_bad_input_shows_its_reason_and_no_conclusion(settings, reason):
    text = words("building", **settings)
    assert missing(text, reason, NO_CONCLUSION, COMPLETE) == [COMPLETE]
