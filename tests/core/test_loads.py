"""Expected values are the clauses named, worked out."""

import pytest

import xlsnow


@pytest.mark.parametrize(
    ("options", "expected", "in_working"),
    [
        ({}, 0.5, "5.4"),
        ({"mountain": True}, 0.6, "6.3"),
        ({"exposure": "sheltered"}, 0.55, "7.3"),
        ({"exposure": "open"}, 0.45, "7.3"),
        ({"cold": True}, 0.55, "5.8"),
        ({"cold": True, "cold_factor": 1.0}, 0.5, "5.8"),
        ({"cold_factor": 1.05}, 0.5, "未乘 cold_factor"),
        ({"mountain": True, "exposure": "sheltered", "cold": True, "cold_factor": 1.05}, 0.693, "5.8"),
    ],
)
def test_sk(options, expected, in_working):
    result = xlsnow.sk(1, 0.5, **options)
    assert result.value == pytest.approx(expected)
    assert in_working in result.explain()


@pytest.mark.parametrize("factor", [0.999, 1.1000001])
def test_the_cold_factor_keeps_to_5_8(factor):
    with pytest.raises(xlsnow.OutOfRangeError, match=f"cold_factor = {factor}"):
        xlsnow.sk(1, 0.5, cold=True, cold_factor=factor)


def test_a_word_is_not_taken_for_true():
    with pytest.raises(xlsnow.WrongKindError, match="mountain"):
        xlsnow.sk(1, 0.5, mountain="否")


def test_sensitive_only_above_40_percent():
    assert [xlsnow.is_sensitive(sk, 0.7).value for sk in (0.28, 0.2801)] == [False, True]


@pytest.mark.parametrize(
    ("arguments", "R"),
    [
        ((), 50),
        ((25,), 25),
        ((25, True), 100),
        ((25, False, True), 100),
        ((100, True, True), 100),
        ((120, True), 120),
    ],
)
def test_return_period(arguments, R):
    assert xlsnow.return_period(*arguments).value == R


# With s0 = 0.65, Rs/g = 0.75/dead: each dead load puts it exactly on a limit of table 1.
@pytest.mark.parametrize(
    ("dead", "on", "above"),
    [(3, 1.0, 1.2), (1.5, 1.2, 1.4), (0.75, 1.4, 1.5), (0.5, 1.5, 1.6), (0.3, 1.6, 1.7)],
)
def test_table_1_on_and_above_each_limit(dead, on, above):
    assert xlsnow.load_ratio(0.65, dead).value == pytest.approx(0.75 / dead)
    assert (xlsnow.amplify(0.65, dead).value, xlsnow.amplify(0.65, dead - 1e-6).value) == (on, above)


@pytest.mark.parametrize(
    ("s0", "zone", "required"),
    [(0.3, "I", True), (0.499, "II", False), (0.5, "II", True), (0.499, "III", False)],
)
def test_eave_required(s0, zone, required):
    assert xlsnow.eave_required(s0, zone).value is required


def test_eave_load():
    assert xlsnow.eave_load(1.2).value == pytest.approx(0.24)
    assert xlsnow.eave_load(1.2, 1, 2).value == pytest.approx(0.72)


def test_guard_force():
    assert [xlsnow.guard_force(0.8, 6, 30, impact).value for impact in (False, True)] == pytest.approx(
        [2.4, 7.2]
    )


@pytest.mark.parametrize(
    ("assessments", "expected", "floor_governs"),
    [
        ((1.59,), 1.6, True),
        ((1.61,), 1.61, False),
        ((1.2, 1.39), 1.4, True),
        ((1.2, 1.41), 1.41, False),
        ((2.5, 1.2), 2.5, False),
    ],
)
def test_assessed(assessments, expected, floor_governs):
    result = xlsnow.assessed(2, *assessments)
    assert result.value == pytest.approx(expected)
    assert (" < " in str(result.limit)) is floor_governs


@pytest.mark.parametrize(
    ("arguments", "verdict"),
    [
        ((0.594, 0.6), "符合"),
        ((0.5939, 0.6), "偏小"),
        ((0.606, 0.6), "符合"),
        ((0.6061, 0.6), "偏大"),
        ((0, 0), "符合"),
        ((0.001, 0), "偏大"),
        ((-1.005, -1), "符合"),
        ((0.3, 0.1 + 0.2, 0), "符合"),
        ((0.599, 0.6, 0), "偏小"),
    ],
)
def test_check(arguments, verdict):
    assert xlsnow.check(*arguments).value == verdict


@pytest.mark.parametrize("tolerance", [-0.01, 1, 5])
def test_a_tolerance_in_percent_would_pass_anything(tolerance):
    with pytest.raises(xlsnow.OutOfRangeError, match="tolerance"):
        xlsnow.check(0.1, 0.6, tolerance)
