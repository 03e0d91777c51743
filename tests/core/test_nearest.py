"""The nearest stations. Distances are checked by the haversine formula, which the code does not use."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support import codes, snow, working
from xlsnow.core.db23.neighbours.nearest import _stations
from xlsnow.core.db23.table_b3 import table_b3

SITES = st.builds(
    lambda station, north, east: (station[1][0] + north, station[1][1] + east),
    st.sampled_from(_stations()),
    st.floats(-0.5, 0.5),
    st.floats(-0.5, 0.5),
)


def haversine(site, station):
    a, b, c, d = map(math.radians, (*site, *station))
    half = math.sin((c - a) / 2) ** 2 + math.cos(a) * math.cos(c) * math.sin((d - b) / 2) ** 2
    return 2 * 6371 * math.asin(math.sqrt(half))


def test_every_row_of_table_b3_has_a_position_in_the_province():
    assert sorted(city.name for city, _, _ in _stations()) == sorted(city.name for city in table_b3())
    assert all(43.4 < north < 53.6 and 121.1 < east < 135.1 for _, (north, east), _ in _stations())


def test_a_site_on_the_sanjiang_plain():
    _, *rows = snow("NEAREST", 47.25, 132.62)
    assert [(name, km, way) for name, km, *_, way in rows] == [
        ("同江", 47.2, "北"),
        ("富锦", 48.4, "西"),
        ("绥滨", 60.1, "西"),
        ("宝清", 102.6, "南"),
        ("饶河", 116.0, "东南"),
    ]
    assert rows[0][2:6] == [
        snow("CITY_INFO", "同江", "elevation"),
        *(snow("CITY_S0", "同江", R) for R in (10, 50, 100)),
    ]


@given(SITES)
def test_they_are_the_nearest_in_order(site):
    expected = sorted(haversine(site, at) for _, at, _ in _stations())[:5]
    assert [row[1] for row in snow("NEAREST", *site)[1:]] == pytest.approx(expected, abs=0.051)


@pytest.mark.parametrize(
    "position",
    [
        ("47°15′", "132°37′12″"),
        ("47°15'N", "132°37.2'E"),
        ("北纬４７度１５分", "东经 132度37分12秒"),
        ("N47 15", "E132:37:12"),
        ("47.25°", "132°37’12”"),
        (" 47.25 ", "132°37'12''"),
    ],
)
def test_degrees_and_minutes_as_text(position):
    assert snow("NEAREST", *position) == snow("NEAREST", 47.25, 132.62)


@pytest.mark.parametrize(
    ("arguments", "code", "words"),
    [
        ((132.62, 47.25), "#NUM!", "填反"),
        (("132°37′E", "47°15′N"), "#NUM!", "填反"),
        ((39.9, 116.4), "#NUM!", "不在黑龙江省"),
        ((43.88, 125.32), "#NUM!", "不在黑龙江省"),
        ((47.25, -132.62), "#NUM!", "不在黑龙江省"),
        ((4715, 13237), "#NUM!", "latitude"),
        (("47°60′", 132.62), "#NUM!", "小于 60"),
        (("47.5°15′", 132.62), "#VALUE!", "47°15′"),
        (("47°15′S", 132.62), "#VALUE!", "47°15′"),
        ((None, 132.62), "#VALUE!", "为空"),
        ((47.25, 132.62, 83), "#NUM!", "1～82"),
        ((47.25, 132.62, 1.5), "#NUM!", "整数"),
    ],
)
def test_refusals(arguments, code, words):
    assert codes(snow("NEAREST", *arguments)) == code
    assert words in working("NEAREST", *arguments)


def test_either_side_of_remote_and_of_outside():
    def south_of_dongning(km):
        north, east = next(at for city, at, _ in _stations() if city.name == "东宁")
        return working("NEAREST", north - math.degrees(km / 6371), east)

    assert ["以外" in south_of_dongning(km) for km in (99.9, 100.1)] == [False, True]
    assert ["不在黑龙江省" in south_of_dongning(km) for km in (149.9, 150.1)] == [False, True]


@pytest.mark.parametrize("corner", [(53.33, 121.2), (48.37, 135.08), (43.43, 131.2), (53.55, 123.27)])
def test_the_corners_of_the_province_are_served(corner):
    assert len(snow("NEAREST", *corner, 82)) == 83


def test_the_working_shows_the_position_both_ways_and_how_far_to_trust_it():
    text = working("NEAREST", 47.15, 132.62)
    assert ("47.15°（47°09′）" in text, "国家气象中心" in text, "不一致" in text) == (True, True, False)
    assert "抚远的位置" in working("NEAREST", 48.3, 134.3)


def labels_of(*arguments):
    return [(x, y, text) for _, x, y, text in snow("NEAREST_MAP", *arguments)[1:] if text]


@given(SITES, st.integers(1, 8))
def test_the_map_is_to_scale_and_stars_the_largest(site, count):
    (*origin, _), *labels = labels_of(*site, count)
    rows = snow("NEAREST", *site, count)[1:]
    (_, left, *_), _, _, (_, right, *_) = snow("NEAREST_MAP", *site, count)[1:5]
    km = next(float(text.split()[0]) for *_, text in labels if text.endswith("km")) / (right - left)
    for (*point, sign), row in zip(labels, rows, strict=False):
        assert km * math.dist(origin, point) == pytest.approx(row[1], rel=0.002, abs=0.1)
        assert (sign == "★") == (row[4] == max(each[4] for each in rows))
    assert all(0 < x < 1 and 0 < y < 1 for x, y, _ in labels)


def test_the_map_has_north_up_and_the_pressures_at_r():
    site, tongjiang, fujin, *_ = labels = labels_of(47.25, 132.62, 2, 100)
    assert (tongjiang[1] > site[1], fujin[0] < site[0]) == (True, True)
    assert f"同江 {snow('CITY_S0', '同江', 100):.2f} 最大" in [text for *_, text in labels]
    assert codes(snow("NEAREST_MAP", 47.25, 132.62, 9)) == "#NUM!"
