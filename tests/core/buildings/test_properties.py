"""What holds for any building."""

from dataclasses import replace
from itertools import pairwise

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from xlsnow import (
    Conditions,
    DesignInputs,
    OutOfRangeError,
    Part,
    Roof,
    Site,
    building_force,
    building_frame,
    building_load,
    design,
    roof_mu,
)
from xlsnow.core.db23.buildings.model import analyse

SITE = Conditions("哈尔滨", dead=1)  # sensitive only from μ = 0.8 up, so that cs differs between parts
SPANS, SLOPES = st.sampled_from([6, 12, 18]), st.sampled_from([3, 20, 30, 50])
ROOFS = st.one_of(
    st.builds(Roof, st.just("flat"), SPANS),
    st.builds(Roof, st.just("mono"), SPANS, SLOPES, reversed=st.booleans(), guards=st.booleans()),
    st.builds(Roof, st.just("gable"), SPANS, SLOPES, ridge=st.sampled_from([None, 4])),
    st.builds(Roof, st.just("arch"), SPANS, f=st.sampled_from([1, 3])),
    st.builds(Roof, st.just("baffle"), SPANS, st.just(5), skylight=st.just(2), gap=st.just(1)),
    st.builds(Roof, st.just("sawtooth"), st.just(6), SLOPES, spans=st.just(2), reversed=st.booleans()),
    st.builds(Roof, st.just("multispan"), alpha=SLOPES, widths=st.just((6, 12)), portal=st.booleans()),
)
PARAPETS = st.sampled_from([None, 0.6, 1.5])
SIDES = st.sampled_from([(), (), ("left",), ("right", "front")])
SHARES = st.integers(0, 40).map(lambda n: n / 40)


def size(part):
    width = sum(part.roof.span_widths)
    return (part.length, width) if part.turned else (width, part.length)


@st.composite
def buildings(draw, parapets=PARAPETS):
    """Each part stands beside an earlier one, or over some of it."""
    parts = []
    for number in range(draw(st.integers(2, 4))):
        roof = replace(draw(ROOFS), parapet=draw(parapets))
        part = Part(
            roof, draw(SPANS), draw(st.sampled_from([5, 5, 5.5, 8])), str(number), 0, 0, draw(st.booleans())
        )
        if parts:
            other, shift = draw(st.sampled_from(parts)), draw(st.sampled_from([0, 0, -3, 2]))
            (wide, deep), way = size(other), draw(st.sampled_from(["right", "back", "over"]))
            dx, dy = {"right": (wide, shift), "back": (shift, deep), "over": (2, shift)}[way]
            height = other.height + 25 if way == "over" else part.height
            part = replace(part, x=other.x + dx, y=other.y + dy, height=height)
        part = replace(part, sides=draw(SIDES) if roof.parapet else ())
        try:
            analyse([*parts, part], SITE)
        except OutOfRangeError:
            continue
        parts.append(part)
    return parts


def points(parts):
    """On each part, at its edges and inside."""
    for part in parts:
        wide, deep = size(part)
        yield from (
            (part.x + a * wide, part.y + b * deep) for a, b in ((0, 0.51), (0.07, 0.04), (0.61, 0.93), (1, 1))
        )


def assert_same_envelope(parts, changed, carried):
    for x, y in points(parts):
        expected = building_load(parts, SITE, x, y).value
        assert building_load(changed, SITE, *carried(x, y)).value == pytest.approx(expected, abs=1e-5)


def swapped(sides, *pairs):
    other = {a: b for pair in pairs for a, b in (pair, pair[::-1])}
    return tuple(other.get(side, side) for side in sides)


def transposed(part):
    sides = swapped(part.sides, ("left", "front"), ("right", "back"))
    return replace(part, x=part.y, y=part.x, turned=not part.turned, sides=sides)


def mirrored(part):
    roof = part.roof
    if not part.turned and roof.ridge:
        right = analyse([part], SITE).roofs[0].surface.facets[1].alpha
        roof = replace(roof, ridge=roof.l - roof.ridge, alpha=right, alpha2=roof.alpha)
    elif not part.turned:
        roof = replace(roof, reversed=not roof.reversed, widths=roof.widths and roof.widths[::-1])
    return replace(part, roof=roof, x=-part.x - size(part)[0], sides=swapped(part.sides, ("left", "right")))


@given(ROOFS, PARAPETS, SHARES)
def test_one_part_alone_is_the_single_roof(roof, parapet, share):
    roof, x = replace(roof, parapet=parapet, s0=0.5), share * sum(roof.span_widths)
    cs, alone = design(DesignInputs(roof, Site("哈尔滨"), dead=1), "cs").value, [Part(roof, 60, 5)]
    assert building_load(alone, SITE, x, 30).value == pytest.approx(cs * roof_mu(roof, x).value)
    for case in (case for case in analyse(alone, SITE).cases if "drift" not in case):
        assert building_load(alone, SITE, x, 30, case).value == pytest.approx(
            cs * roof_mu(roof, x, case).value
        )


@given(buildings())
def test_mirroring_a_building_mirrors_its_envelope(parts):
    assert_same_envelope(parts, list(map(mirrored, parts)), lambda x, y: (-x, y))


@given(buildings())
def test_turning_a_building_turns_its_envelope(parts):
    assert_same_envelope(parts, [mirrored(transposed(part)) for part in parts], lambda x, y: (-y, x))


@given(buildings(), st.sampled_from([0.1, -77.7, 4_500_000.25]), st.randoms(use_true_random=False))
def test_moving_and_reordering_change_nothing(parts, by, random):
    moved = [replace(part, x=part.x + by, y=part.y - by, height=part.height + 100.1) for part in parts]
    random.shuffle(moved)
    assert_same_envelope(parts, moved, lambda x, y: (x + by, y - by))


@given(
    st.lists(st.tuples(SPANS, st.sampled_from([5, 5.5, 8, 14]), PARAPETS), min_size=1, max_size=4), st.data()
)
def test_cutting_a_flat_part_across_a_row_changes_nothing(row, data):
    whole = [Part(Roof("flat", l, parapet=parapet), 20, height) for l, height, parapet in row]
    index, left = data.draw(st.integers(0, len(row) - 1)), data.draw(st.sampled_from([0.5, 2, 5]))
    one = whole[index]
    pieces = [replace(one, roof=replace(one.roof, l=l)) for l in (left, one.roof.l - left)]
    cut, width = [*whole[:index], *pieces, *whole[index + 1 :]], sum(l for l, *_ in row)
    for x, y in ((x, y) for x in range(width + 1) for y in (0.5, 10)):
        assert building_load(cut, SITE, x, y).value == pytest.approx(building_load(whole, SITE, x, y).value)


@given(buildings(), st.sampled_from("xy"))
def test_the_frames_add_up_to_the_whole_force(parts, along):
    building = analyse(parts, SITE)
    box = building.plan.index.box
    start, end = box.on(along == "x")
    strips = pairwise(start + (end - start) * share for share in (0, 0.13, 0.5, 1))
    rows = [row for strip in strips for row in building_frame(parts, SITE, *strip, along).value.rows]
    for case in building.cases:
        total = sum((b - a) * (p + q) / 2 for name, a, b, p, q, *_ in rows if name == case)
        assert total == pytest.approx(building_force(parts, SITE, *box, case).value, rel=0.01)


@given(buildings(), SHARES, SHARES)
def test_the_force_on_a_small_square_is_the_load_at_its_points(parts, a, b):
    """The two are worked out apart. No jump lies within the square, which is off every round number."""
    part, case = parts[0], "drift1"
    assume(case in analyse(parts, SITE).cases)
    x, y = (0.0123 + 0.99 * share * extent for share, extent in zip((a, b), size(part), strict=True))
    force = building_force(parts, SITE, x - 1e-4, x + 1e-4, y - 1e-4, y + 1e-4, case).value
    assert force / 4e-8 == pytest.approx(building_load(parts, SITE, x, y, case).value, rel=0.02, abs=1e-3)


@given(buildings(parapets=st.none()))
def test_no_point_is_below_what_its_part_has_alone(parts):
    for tile in analyse(parts, SITE).plan.tiles:
        x1, x2, y1, y2 = tile.box
        for share in (0.01, 0.3, 0.55, 0.99):
            x, y = x1 + share * (x2 - x1), y1 + share * (y2 - y1)
            assert (
                building_load(parts, SITE, x, y).value
                >= building_load([tile.roof.part], SITE, x, y).value - 1e-9
            )
