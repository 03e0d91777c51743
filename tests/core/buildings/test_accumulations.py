"""Expected values are worked by hand from table 2 and 8.1, as each test shows."""

import pytest

from tests.core.buildings.examples import CS, MUDANJIANG, PLANT, flat, found, model, mu, part, read
from xlsnow import NotFoundError, building_drifts, building_load, building_parts, building_workings

STEP = (flat(12, 8), flat(9, 5))  # μr,m = (12 + 9)/(2×3) = 3.5 over 6 m


def test_a_step_has_both_cases_of_item_8():
    assert mu(STEP, 11, 12, 15, 18, 20, case="drift1") == [1, 3.5, 2.25, 1, 1]
    assert mu(STEP, 11, 12, 18, 18.1, case="drift2") == [1, 2, 2, 1]
    assert mu(STEP, 15, 17) == [2.25, 2]


@pytest.mark.parametrize(("height", "expected"), [(5.02, []), (5.03, [("step", 4, 4)])])
def test_a_step_is_more_than_two_centimetres(height, expected):
    assert found(flat(12, height), flat(9, 5)) == expected


def test_the_widths_run_over_other_steps_and_any_sloped_roof_gives_formula_b():
    lower = (flat(6, 10), flat(6, 5), flat(4, 2))
    assert found(flat(10, 10), *lower)[0] == ("step", 2.6, 8)  # (16 + 10)/(2×5)
    assert found(part("gable", 10, 10, alpha=10), *lower)[0] == ("step", 3.4, 8)  # (1.5×16 + 10)/(2×5)


def test_the_widths_are_the_greatest_along_the_stretch():
    wing = flat(10, 10, 5, x=-10)
    assert found(wing, flat(12, 10), flat(9, 5)) == [("step", 3.1, 8)]  # (22 + 9)/(2×5)


def test_at_a_gable_end_mu_takes_the_least_height_and_a_the_greatest():
    hall, porch = part("gable", 12, 7.5, 8, alpha="1:6"), flat(12, 5, 3, x=0, y=8)
    assert found(hall, porch) == [("step", 3, 7)]  # (1.5×8 + 3)/(2×2.5), and 2×3.5
    working = building_drifts(*read(hall, porch)).explain()
    assert ("h = 2.5 m" in working, "a = 2hmax = 2×3.5 = 7.0 m" in working) == (True, True)


def test_roofs_that_pass_each_other_are_a_step_on_both_sides():
    assert found(part("gable", 12, 5, 8, alpha="1:2"), flat(12, 6, 8, x=0, y=8)) == [("step", 4, 4)] * 2


def test_the_upper_roofs_parapet_lengthens_the_drift_and_leaves_mu():
    assert found(flat(12, 8, parapet=0.5, sides="right"), flat(9, 5))[-1] == ("step", 3.5, 7)


@pytest.mark.parametrize(("third", "expected"), [(4.01, 3), (4, 1)])
def test_a_drift_runs_on_over_a_step_of_under_a_metre(third, expected):
    """4 falls to 1 over 6 m, so it is 3 at 2 m. The second step's own drift lies the other way."""
    parts = (flat(30, 8), flat(1.5, 5), flat(9, 10 - third))
    assert mu(parts, 32, case="drift1") == [expected]


def test_a_drift_lies_square_to_its_stretch_and_stops_at_a_gap():
    parts = (flat(12, 8, 10), flat(3, 5), flat(9, 5, x=16))
    assert mu(parts, 13, 16.5, y=5, case="drift2") == [2, 1]
    assert mu(parts, 13, y=10.1) == [1]


def test_a_tower_has_a_drift_on_each_side_and_covers_the_podium():
    parts = (flat(40, 5, 40), flat(10, 11, 10, x=5, y=15))
    assert found(*parts) == [("step", 3.333, 8)] * 4  # b1 + b2 is the podium's 40 m, over 2×6
    assert mu(parts, 10, 15, y=20) == [1, 40 / 12]


def test_a_projection_has_8_1_at_each_face_and_no_second_case():
    parts = (flat(30, 5), part("projection", 4, 5.75, 4, x=10, y=13))
    assert found(*parts) == [("projection", 2.7, 4)] * 4  # 1.8×0.75/0.5
    assert mu(parts, 8, 12, 14, 18) == [1.85, 1, 2.7, 1]
    with pytest.raises(NotFoundError):
        mu(parts, 8, case="drift2")


def test_a_steps_drift_runs_over_a_projection():
    assert mu((*STEP, part("projection", 2, 7, 4, x=14, y=13)), 15, case="drift1") == [2.25]


def test_a_parapet_stands_on_free_edges_and_above_steps():
    assert found(flat(12, 8, parapet=1), flat(9, 5)) == [*[("parapet", 3.6, 2)] * 4, ("step", 3.5, 8)]
    assert found(flat(12, 8), flat(9, 5, parapet=1))[1:] == [("parapet", 3.6, 2)] * 3
    assert found(flat(12, 5, parapet=1), flat(9, 5)) == [("parapet", 3.6, 2)] * 3


def test_a_parapets_height_is_over_the_lowest_point_of_its_side():
    """The high eave is 0.6 m up, so h = 0.4 there."""
    each = found(part("mono", 12, 5, alpha="1:20", parapet=1))
    assert sorted(each) == [("parapet", 1.44, 0.8), *[("parapet", 3.6, 2)] * 3]
    assert len(found(part("mono", 12, 5, alpha="1:10", parapet=1.22))) == 3


def test_a_parapets_drift_falls_to_the_slopes_own_mu():
    assert mu([part("gable", 12, 5, alpha=40, parapet=1)], 0, 1, 3, case="drift1") == [3.6, 2.075, 0.55]


def test_a_fire_wall_has_a_drift_on_both_sides():
    assert found(flat(12, 5, parapet=1, sides="右"), flat(9, 5)) == [("parapet", 3.6, 2)] * 2


def test_drifts_that_overlap_are_not_added():
    assert mu([flat(12, 5, parapet=1)], 0.5, 1.5, y=1) == [2.95, 2.3]


def test_a_valley_reaches_each_ridge():
    parts = (part("gable", 18, 6, alpha=30), part("gable", 12, 6, alpha=20))
    assert mu(parts, 4, 13.5, 18, 21, 27, case="drift1") == [1, 1.425, 2, 1.5, 1]  # from 0.85, and to 1.0
    assert mu(parts, 8, 10, 23, 25, case="drift2") == [1, 1.4, 1.4, 1]


@pytest.mark.parametrize(
    ("second", "is_valley"),
    [
        (part("gable", 12, 6, alpha=25), False),
        (part("gable", 12, 6, alpha=25.1), True),
        (part("gable", 12, 6, alpha="1:20", portal="yes"), False),
        (part("gable", 12, 6, alpha="1:19", portal="yes"), True),
        (part("arch", 12, 6, f=1.2), False),
        (part("arch", 12, 6, f=1.21), True),
        (part("gable", 12, 6.99, alpha=30), True),
        (part("gable", 12, 7, alpha=30), False),
        (part("mono", 12, 6, alpha=30), True),
        (part("gable", 30, 6, 12, alpha=30, turned="yes"), False),
    ],
)
def test_what_makes_a_valley(second, is_valley):
    assert any(kind == "valley" for kind, *_ in found(part("gable", 12, 6, alpha=2), second)) == is_valley


def test_the_drift_cases_hold_a_multispans_own_valleys():
    parts = [part("multispan", "2×12", 6, alpha=30, parapet=1)]
    assert (mu(parts, 12, case="drift1"), mu(parts, 3, 12, case="uneven1")) == ([2], [0.85, 1.4])
    assert "drift1" not in model(part("multispan", "2×12", 6, alpha=30)).cases


@pytest.mark.parametrize(
    ("lower", "expected"),
    [
        (part("gable", 24, 2, alpha=50), 1),
        (part("gable", 24, 2, alpha=50, x=11.5), 1),  # the upper roof overhangs its eave
        (part("mono", 24, 2, alpha=50, reversed="yes"), 0.25),
    ],
)
def test_a_slope_that_ends_at_a_wall_holds_its_snow(lower, expected):
    assert mu([flat(12, 40), lower], 30, case="uniform") == [expected]


def test_a_part_without_a_case_takes_the_nearest_that_it_has():
    parts = (part("arch", 20, 6, f=4), flat(10, 6, x=40))
    assert mu(parts, 42, 48, case="half_left_slope") == [1, 0]
    assert mu(parts, 42, case="uneven1") == [1]


def test_the_plant():
    """1.8×1.5/0.75 = 3.6 and 1.8×0.6/0.75 = 1.44; both steps reach 4. The annex alone keeps R = 50."""
    plant = read(PLANT, site=MUDANJIANG)
    rows = [(row[1], row[2], row[8], row[9], round(row[10], 3)) for row in building_drifts(*plant).value.rows]
    assert rows == [
        *[("女儿墙", "厂房", 3.6, 3, 3.06)] * 4,
        ("高低跨", "附房", 4, 8, 3),
        *[("女儿墙", "附房", pytest.approx(1.44), 1.2, 1.08)] * 3,
        ("高低跨", "雨篷", 4, 8, 3.4),
    ]
    assert [(row[5], row[7]) for row in building_parts(*plant).value.rows] == [
        (100, 0.85),
        (50, 0.75),
        (100, 0.85),
    ]
    titles = [row[0] for row in building_workings(*plant).value.rows if row[0]]
    assert titles == ["“厂房”的雪压", "“附房”的雪压", "堆积 [1～4]", "堆积 [5]", "堆积 [6～8]", "堆积 [9]"]


def test_a_load_names_the_edge_and_the_parts_that_cause_it():
    load = building_load(*read(flat(12, 8, name="主楼"), flat(9, 5, name="附房")), 15, 10)
    assert load.value == 2.25 * CS
    for expected in ("“主楼”高于“附房”（x = 12，y = 0～30）", "(12 + 9)/(2×3)", "xlsnow 的理解"):
        assert expected in load.explain()
