"""A single roof's optional labels, and what is doubted of it. Values are worked by hand from table 2."""

import re
from itertools import pairwise

import pytest

from tests.support import codes, column, snow, working

HARBIN = "city=哈尔滨;dead=0.3"


def mu(roof, case, *xs):
    return pytest.approx([row[0] for row in snow("ROOF_MU", roof, column(*map(float, xs)), case)], rel=1e-4)


def test_an_off_centre_ridge_gives_each_slope_its_own_mu():
    """The right slope is arctan(6×tan40°/12) = 22.8°."""
    roof = "type=gable;l=18;alpha=40;ridge=6"
    assert mu(roof, "uniform", 2, 7) == [0.55, 1]
    assert mu(roof, "uneven1_mirror", 2, 7) == [1.25 * 0.55, 0.75]
    assert mu(roof, "half_left", 8.9, 9.1) == [1, 0]
    assert mu(f"{roof};alpha2=45", "uniform", 2, 7) == [0.55, 0.4]


def test_listed_spans_each_have_their_ridge_and_their_halves():
    roof = "type=multispan;l=24+2×30;alpha=30"
    assert mu(roof, "uneven2", 12, 24, 31.5, 39, 54, 80) == [0.85, 2, 1.425, 0.85, 2, 0.85]
    assert mu(roof, "half_left", 13, 38, 40) == [0, 1, 0]


def test_a_reversed_sawtooth_has_its_valleys_on_the_right():
    assert mu("type=sawtooth;l=9;spans=2;alpha=30;reversed=yes", "uneven1", 1, 8) == [0.6, 1.4]


def test_guards_keep_the_snow_on_a_steep_roof():
    assert mu("type=gable;l=12;alpha=60;guards=yes", "uneven1", 1, 11) == [0.75, 1.25]
    text = working("GUARD_FORCE", 0.75, 6.0, 60.0, False, 0.2)
    assert ("Fs = 3.897" in text, "字面" in text, "= 1.039 kN/m" in text) == (True, True, True)


@pytest.mark.parametrize(("slope", "peak"), [("1:20", 1), ("1:19", 2)])
def test_a_portal_frames_valley_counts_above_one_in_twenty(slope, peak):
    assert snow("ROOF_MU", f"type=multispan;l=2×24;alpha={slope};portal=yes", 24.0) == peak


def test_a_parapet_on_any_roof():
    """1.8×1.5/0.5 is held to 4, and the light roof takes 0.6."""
    roof = f"{HARBIN};type=multispan;l=3×24;alpha=1:10;parapet=1.5"
    assert (snow("DESIGN", roof, "sk_max"), mu(roof, "drift", 1.5, 3, 70.5)) == (2.4, [2.5, 1, 2.5])


def test_an_accessible_roofs_live_load_acts_with_the_snow():
    roof = "city=哈尔滨;dead=6;type=flat;l=18;accessible=yes"
    assert snow("DESIGN", roof, "basic") == pytest.approx(1.3 * 6 + 1.5 * 2 + 1.5 * 0.7 * 0.5)
    assert snow("DESIGN", roof, "quasi") == pytest.approx(6 + 0.4 * 2 + 0.5 * 0.5)


@pytest.mark.parametrize(
    ("roof", "code"),
    [
        ("type=gable;l=18;alpha=20;ridge=0", "#NUM!"),
        ("type=gable;l=18;alpha=20;alpha2=91", "#NUM!"),
        ("type=multispan;l=24+30;spans=3;alpha=5", "#VALUE!"),
        ("type=multispan;l=24+;alpha=5", "#VALUE!"),
        ("type=multispan;l=2.5×24;alpha=5", "#NUM!"),
        ("type=multispan;l=24+30;f=3", "#VALUE!"),
        ("type=gable;l=24+30;alpha=5", "#VALUE!"),
        ("type=flat;l=9;parapet=1", "#VALUE!"),
        ("type=flat;l=9;parapet=-1;s0=0.5", "#NUM!"),
    ],
)
def test_bad_labels_are_refused(roof, code):
    assert codes(snow("ROOF_MU", roof, 1.0)) == code


VALLEY = "type=multispan;l=2×24;steel=yes"


@pytest.mark.parametrize(
    ("doubt", "doubted", "sound"),
    [
        ("女儿墙请填 parapet", "type=gable;l=24;alpha=5;h=1.5", "type=gable;l=24;alpha=5"),
        ("用不到女儿墙顶高", "type=dome;l=24;f=4;parapet=1", "type=dome;l=24;f=4"),
        ("GB 51022", f"{VALLEY};alpha=1:19", f"{VALLEY};alpha=1:20"),
        ("GB 51022", f"{VALLEY};alpha=25", f"{VALLEY};alpha=25.1"),
        ("GB 51022", f"{VALLEY};alpha=5", f"{VALLEY};alpha=5;portal=no"),
        ("6.4", "type=flat;l=60", "type=flat;l=59.9"),
        ("6.4", "type=multispan;l=60+24;alpha=2", "type=multispan;l=3×24;alpha=2"),
        ("4.2.8", "type=flat;l=9;live=0.49", "type=flat;l=9;live=0.5"),
        ("4.2.8", "type=flat;l=9;live=0.01", "type=flat;l=9;live=0"),
        ("4.2.8", "type=flat;l=9;live=0.5;accessible=yes", "type=flat;l=9;accessible=yes"),
        ("上人屋面", "type=flat;l=9;live=2", "type=flat;l=9;live=1.99"),
        ("整栋建筑", "type=flat;l=9;parapet=1", "type=flat;l=9;parapet=0"),
        ("整栋建筑", "type=parapet;l=9;h=1", "type=flat;l=9"),
        ("曲面", "type=arch;l=20;f=2.3;guards=yes", "type=arch;l=20;f=2.2;guards=yes"),
    ],
)
def test_a_doubt_on_both_sides_of_its_limit(doubt, doubted, sound):
    said, unsaid = (snow("DOUBTS", "DESIGN", f"{HARBIN};{roof}", "sk_max") for roof in (doubted, sound))
    assert (doubt in said, unsaid) == (True, "")


def test_no_eave_ice_is_listed_behind_a_parapet():
    last = [snow("DESIGN", f"{HARBIN};type=parapet;l=9;h=1", item)[-1][1] for item in ("steps", None)]
    assert last == ["sd,max", "Se"]


def test_only_the_inputs_that_are_used_are_listed():
    listed = dict(snow("CONDITIONS", "s0=0.7;s10=0.5;s100=0.9;dead=0.3;type=step;h=3;b1=9;b2=6;l=24"))
    assert (listed["高差 h"], listed["100 年雪压 s100（给定）"]) == ("3 m", "0.9 kN/m²")
    assert not [title for title in listed if "s10（" in title or "跨度 l" in title]


def test_a_curved_case_is_printed_and_drawn_with_its_jumps():
    """At x = 30 the slope is arcsin(30/65) = 27.5°, so μr = 0.925; times 0.8 and 1.2."""
    arch = "type=arch;l=120;f=40"
    [printed] = [row[3] for row in snow("ROOF_SUMMARY", arch) if row[0] == "long_slope"]
    assert "(30, 0.74) (30, 1.11)" in printed
    assert {"0.74", "1.11"} < {row[3] for row in snow("ROOF_DIAGRAM", arch, 1.0)}
    points = [tuple(map(float, point)) for point in re.findall(r"\(([\d.]+), ([\d.]+)\)", printed)]
    for (a, first), (b, last) in pairwise(points):
        if a < b:
            assert snow("ROOF_MU", arch, (a + b) / 2, "long_slope") == pytest.approx(
                (first + last) / 2, abs=0.012
            )
