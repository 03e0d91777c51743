"""Forces, frames and purlins. Expected values are worked by hand, as each test shows."""

import pytest

from tests.core.buildings.examples import MUDANJIANG, PLANT, flat, part, read
from xlsnow import (
    NotFoundError,
    building_conditions,
    building_force,
    building_frame,
    building_plan,
    building_purlins,
    building_section,
)

STEP = read(flat(12, 8), flat(9, 5))
PLANT_READ = read(PLANT, site=MUDANJIANG)


def trapezoids(result, case):
    return [row[1:5] for row in result.value.rows if row[0] == case]


def labels(result):
    return [row[3] for row in result.value.rows if row[3]]


def test_the_envelope_of_a_force_is_the_largest_integral():
    """Over the last 3 m of the drift, case 1 averages 1.625 and case 2 is 2."""
    assert building_force(*STEP, 12, 18, 0, 2).value == pytest.approx(2.25 * 12 * 0.5)
    assert building_force(*STEP, 18, 15, 0, 2).value == pytest.approx(2 * 6 * 0.5)


def test_a_corner_between_parapets():
    """The excess of 2.6 over a 2 m square is the square less a pyramid: two thirds of it."""
    force = building_force(*read(flat(12, 5, parapet=1)), -5, 2, -5, 2)
    assert force.value == pytest.approx(4 * (1 + 2.6 * 2 / 3) * 0.5)


def test_a_frame_across_a_step():
    frame = building_frame(*STEP, 3, 9)
    assert trapezoids(frame, "drift1") == [(0, 12, 3, 3), (12, 18, 10.5, 3), (18, 21, 3, 3)]
    assert trapezoids(frame, "half_left") == [(0, 6, 3, 3), (6, 12, 0, 0), (12, 16.5, 3, 3), (16.5, 21, 0, 0)]


def test_a_frame_along_a_step():
    """From 12 to 15 m, μ averages (3.5 + 2.25)/2."""
    assert trapezoids(building_frame(*STEP, 12, 15, "y"), "drift1") == [(0, 30, 4.3125, 4.3125)]


def test_a_brief_frame_says_which_cases_repeat():
    rows = building_frame(*STEP, 0, 3, "y", brief=True).value.rows
    assert [row[1] for row in rows] == [0, *["同均匀分布"] * 3, "无荷载"]
    assert trapezoids(building_frame(*STEP, 3, 9, brief=True), "uniform") == [(0, 21, 3, 3)]


def test_s_stands_beside_a_frames_load_and_is_not_in_it():
    hall = read(flat(72, 5, important="yes", dead=0.5))
    assert building_frame(*hall, 0, 5).value.rows[0][3:6] == (3, 3, 1.5)


@pytest.mark.parametrize("case", ["uniform_slope", "long_slope", "drift1"])
def test_a_curved_load_is_within_one_percent_of_its_peak(case):
    arch = read(part("arch", 120, 5, f=40, parapet=2))
    listed = trapezoids(building_frame(*arch, 0, 3), case)
    peak = max(max(each[2:]) for each in listed)
    for start, end, first, last in listed:
        for share in (0.25, 0.5, 0.75):
            x = start + share * (end - start)
            exact = building_force(*arch, x - 0.001, x + 0.001, 0, 3, case).value / 0.002
            assert first + share * (last - first) == pytest.approx(exact, abs=0.01 * peak)


def test_the_plants_purlins():
    """0.85×1.5 in the field, 3.6 times that at the gable ends; beside the eave, μ averages 2.3."""
    rows = building_purlins(*PLANT_READ, "厂房", 1.5).value.rows
    assert [row[0] for row in rows] == ["1", "2", "3", "4～46", "47", "48", "49"]
    assert rows[3][1:9] == ("x = 4.5～67.5", 1.275, "均匀分布", 4.59, "y = 0、120", "堆积1", 4.59, 4.59)
    assert rows[1][2] == pytest.approx(2.3 * 0.85 * 1.5)


def test_purlins_under_a_tower_carry_only_what_is_open_to_the_sky():
    podium = read(flat(12, 5), flat(6, 15, 10, x=3, y=10))
    assert building_purlins(*podium, "1", 3).value.rows[2][:5] == ("3", "x = 6", "—", "—", 3)


def test_the_purlins_of_no_part_are_not_found():
    with pytest.raises(NotFoundError, match="“厂房”、“附房”、“雨篷”"):
        building_purlins(*PLANT_READ, "车间", 1.5)


def test_the_plan_names_each_part_and_each_band():
    shown = labels(building_plan(*PLANT_READ))
    assert {"厂房", "附房", "雨篷", "[1] 3.06 / 3", "[5] 3.00 / 8", "[9] 3.40 / 8"} < set(shown)
    assert sum(text.startswith("[") for text in shown) == 9


def test_the_section_has_each_case_with_its_ordinates_and_lengths():
    assert {"堆积1", "10.5", "3", "6", "21"} < set(labels(building_section(*STEP, 3, 9)))


def test_the_conditions_are_those_used_and_shared_ones_stand_once():
    text = "\n".join(" ".join(row) for row in building_conditions(*PLANT_READ).value.rows)
    assert (text.count("牡丹江"), text.count("SG：0.35"), text.count("SG：6")) == (1, 2, 1)
    assert "女儿墙顶标高：10.5 m" in text
