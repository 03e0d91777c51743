"""The load chain. Expected values are worked out from table B.3 and chapters 5 to 8."""

import math
from dataclasses import replace

import pytest

from xlsnow import DesignInputs, OutOfRangeError, Roof, Site, WrongKindError, design

HARBIN = DesignInputs(Roof("mono", l=9, alpha=5), Site("哈尔滨"), dead=5)


def item(name, **changes):
    return design(replace(HARBIN, **changes), name).value


def test_every_factor_at_once():
    """通河: s0 1.3, s100 1.75. γh/s0 takes the flat 50-year value, and Rs/g = 1.5×1.56/(1.3×0.9) = 2."""
    inputs = DesignInputs(
        Roof("parapet", l=60, h=1.5),
        Site("通河"),
        0.9,
        mountain=True,
        exposure="open",
        cold=True,
        important=True,
    )
    cs, mu = 1.2 * 0.9 * 1.1 * 1.75, 1.8 * 1.5 / 1.3
    expected = {"s0": 1.3, "R": 100, "c": 1.188, "cs": cs, "mu_max": mu, "amplify": 1.6, "sk_uniform": cs}
    expected |= {"sd_max": 1.5 * 1.6 * mu * cs, "eave": cs**2 / 6, "basic": 1.3 * 0.9 + 1.5 * 1.6 * mu * cs}
    assert {name: design(inputs, name).value for name in expected} == pytest.approx(expected)
    assert max(len(design(replace(inputs, life=life)).value.rows) for life in (25, 70)) <= 28


@pytest.mark.parametrize(
    ("changes", "R"),
    [
        ({"dead": 1.25}, 50),
        ({"dead": 1.24}, 100),
        ({"dead": 1.3, "mountain": True}, 100),
        ({"dead": 1.24, "life": 10}, 100),  # judged by s0, the larger
        ({"dead": 1.3, "life": 70}, 100),  # judged by the 70-year pressure
        ({"dead": 1.4, "life": 70}, 70),
        ({"dead": 1.2, "roof": Roof("arch", l=20, f=10)}, 100),  # by the crown's μ of 1, not by 0.4
        ({"steel": True, "life": 25}, 100),
    ],
)
def test_the_return_period(changes, R):
    assert item("R", **changes) == R


def test_s_is_only_for_an_important_structure():
    assert [item("amplify", dead=0.5, important=flag) for flag in (False, True)] == [1, 1.5]


def test_typed_pressures_are_interpolated_like_the_tables():
    assert item("s", site=Site(s0=0.7, s10=0.4), life=25) == pytest.approx(0.4 + 0.3 * math.log(2.5, 5))
    assert item("s", site=Site(s0=0.7, s100=0.9), life=25, steel=True) == 0.9  # s10 is not needed
    assert item("s", site=Site("哈尔滨", s0=0.5)) == 0.5


@pytest.mark.parametrize(
    ("changes", "error", "named"),
    [
        ({"site": Site()}, WrongKindError, "city"),
        ({"site": Site("哈尔滨", s100=0.9)}, WrongKindError, "s0"),
        ({"site": Site("哈尔滨", s0=0.7), "steel": True}, WrongKindError, "s100"),
        ({"site": Site(s0=0.7), "life": 25}, WrongKindError, "s10"),
        ({"site": Site(s0=0.7, s10=0.71)}, OutOfRangeError, "s10 ≤ s0"),
        ({"site": Site("哈尔滨", s0=0.49)}, OutOfRangeError, "6.2"),
        ({"site": Site("哈尔滨", s0=0.5, s100=0.59)}, OutOfRangeError, "s100 = 0.59"),
        ({"life": 4.9, "steel": True}, OutOfRangeError, "life"),
        ({"life": 101}, OutOfRangeError, "life"),
        ({"dead": 0}, OutOfRangeError, "dead"),
    ],
)
def test_refusals(changes, error, named):
    with pytest.raises(error, match=named):
        item("s", **changes)


def test_an_items_working_has_the_steps_that_lead_to_it_and_no_later_one():
    working = design(HARBIN, "cs").explain()
    assert "查表 B.3（哈尔滨，R=50）" in working
    assert "c·s = 1×0.5" in working
    assert "sd,max" not in working
