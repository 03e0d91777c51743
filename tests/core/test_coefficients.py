"""Expected values are those of table 2 and 8.1, or their formulas worked out."""

import pytest

import xlsnow

ARCS = [xlsnow.mu_arch, xlsnow.mu_arch_max, xlsnow.mu_dome, xlsnow.mu_dome_max]


@pytest.mark.parametrize(
    ("alpha", "mu"),
    [
        *[
            (0, 1),
            (25, 1),
            (30, 0.85),
            (35, 0.7),
            (40, 0.55),
            (45, 0.4),
            (50, 0.25),
            (55, 0.1),
            (60, 0),
            (90, 0),
        ],
        *[(25.1, 0.997), (37, 0.64), (59.9, 0.002)],
    ],
)
def test_slope(alpha, mu):
    assert xlsnow.mu_slope(alpha).value == pytest.approx(mu)


@pytest.mark.parametrize("alpha", [-0.001, 90.001, float("nan")])
def test_slope_out_of_range(alpha):
    with pytest.raises(xlsnow.OutOfRangeError, match="0～90°"):
        xlsnow.mu_slope(alpha)


@pytest.mark.parametrize(
    ("function", "arguments", "expected", "governs"),
    [
        (xlsnow.mu_arch, (3.7, 30), 1.0, ">"),
        (xlsnow.mu_arch, (3.75, 30), 1.0, None),
        (xlsnow.mu_arch, (6, 30), 0.625, None),
        (xlsnow.mu_arch, (9.375, 30), 0.4, None),
        (xlsnow.mu_arch, (9.4, 30), 0.4, "<"),
        (xlsnow.mu_arch_max, (0.3, 30), 0.3, None),
        (xlsnow.mu_arch_max, (5.4, 30), 2.0, None),
        (xlsnow.mu_arch_max, (5.5, 30), 2.0, ">"),
        (xlsnow.mu_dome, (3.7, 30), 1.0, ">"),
        (xlsnow.mu_dome, (6, 30), 0.625, None),
        (xlsnow.mu_dome, (9.4, 30), 0.4, "<"),
        (xlsnow.mu_dome_max, (3.1, 30), 1.5, ">"),
        (xlsnow.mu_dome_max, (3.125, 30), 1.5, None),
        (xlsnow.mu_dome_max, (15, 30), 1.025, None),
        (xlsnow.drift_mu, (3, 6, 5.9), 2.0, "<"),
        (xlsnow.drift_mu, (3, 6, 6), 2.0, None),
        (xlsnow.drift_mu, (3, 12, 12), 4.0, None),
        (xlsnow.drift_mu, (3, 12, 12.1), 4.0, ">"),
        (xlsnow.drift_mu, (4, 12, 6, None, "flat"), 2.25, None),
        (xlsnow.drift_mu, (4, 12, 6, None, "mono"), 3.0, None),
        (xlsnow.drift_mu, (4, 12, 6, None, "gable"), 3.0, None),
        (xlsnow.drift_mu, (4, 12, 6, None, "arch"), 3.0, None),
        (xlsnow.parapet_mu, (0.49, 0.9), 1.0, "<"),
        (xlsnow.parapet_mu, (0.5, 0.9), 1.0, None),
        (xlsnow.parapet_mu, (2, 0.9), 4.0, None),
        (xlsnow.parapet_mu, (2.01, 0.9), 4.0, ">"),
        (xlsnow.parapet_mu, (0.6, 0.5, 2), 2.4, None),
        (xlsnow.drift_length, (1.9,), 4, "<"),
        (xlsnow.drift_length, (2,), 4, None),
        (xlsnow.drift_length, (4,), 8, None),
        (xlsnow.drift_length, (4.1,), 8, ">"),
        (xlsnow.drift_length, (1.9, "projection"), 4, "<"),
        (xlsnow.drift_length, (4.1, "projection"), 8, ">"),
        (xlsnow.drift_length, (0.5, "parapet"), 1, None),
        (xlsnow.drift_length, (5, "parapet"), 10, None),
    ],
)
def test_on_and_beside_each_limit(function, arguments, expected, governs):
    result = function(*arguments)
    assert result.value == pytest.approx(expected)
    assert governs in str(result.limit) if governs else result.limit is None


@pytest.mark.parametrize("function", ARCS)
def test_more_than_a_semicircle_points_to_the_special_assessment(function):
    assert function(15, 30).value > 0
    with pytest.raises(xlsnow.OutOfRangeError, match=r"5\.10"):
        function(15.001, 30)


@pytest.mark.parametrize("function", ARCS)
@pytest.mark.parametrize("f", [0, -1, 1e-300, float("nan"), float("inf")])
def test_a_rise_must_be_a_positive_number(function, f):
    with pytest.raises(xlsnow.OutOfRangeError, match=r"^f = "):
        function(f, 30)


def test_the_arch_says_what_is_borrowed_and_what_is_in_doubt():
    borrowed, two_readings = map(str, xlsnow.mu_arch(6, 30).notes)
    assert "GB 50009" in borrowed
    assert "第 1 项" in two_readings


def test_s0_does_not_cap_a_drift_but_notes_snow_higher_than_the_step():
    # μ = 3, so the snow is 3·s0/1.8 deep: exactly the 3 m step at s0 = 1.8.
    level, higher = xlsnow.drift_mu(3, 12, 6, 1.8), xlsnow.drift_mu(3, 12, 6, 1.81)
    assert level.value == higher.value == 3
    assert "3×1.8 = 5.4" in level.explain()
    assert ("大于高差" in level.explain(), "大于高差" in higher.explain()) == (False, True)


def test_a_step_with_no_upper_roof_is_a_parapet():
    with pytest.raises(xlsnow.OutOfRangeError, match="SNOW_PARAPET_MU"):
        xlsnow.drift_mu(0.9, 0, 20)


def test_an_unknown_keyword_is_not_taken_for_another():
    with pytest.raises(xlsnow.WrongKindError, match="upper"):
        xlsnow.drift_mu(3, 12, 6, upper="Flat roof")
