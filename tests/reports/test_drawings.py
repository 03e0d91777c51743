"""The plan and the load diagrams, and the plan as DXF."""

import io
from itertools import combinations

import pytest
from ezdxf import recover
from ezdxf.math import BoundingBox2d
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.reports.examples import BUILDINGS, EXAMPLES, building, each_of, report_of
from tests.support import content_of
from xlsnow import Conditions, Part, Roof
from xlsnow.actions.report import Report
from xlsnow.core.db23.buildings.model import analyse
from xlsnow.core.db23.roofs.profile import Segment
from xlsnow.reports.book import Figure
from xlsnow.reports.drawings.loads import Loading, load_diagrams, stretches
from xlsnow.reports.drawings.plan import page_plan


def assert_legible(drawing):
    """No label over another, and all within a page's text."""
    for a, b in combinations((label.extent for label in drawing.all_labels), 2):
        assert (
            min(a.right, b.right) <= max(a.left, b.left)
            or min(a.top, b.top) <= max(a.bottom, b.bottom) + 1e-6
        )
    left, bottom, right, top = drawing.extent
    assert (right - left <= 156, top - bottom <= 220) == (True, True)


def read(content):
    document, auditor = recover.read(io.BytesIO(content))
    assert (auditor.errors, auditor.fixes) == ([], [])
    return document


@each_of(EXAMPLES)
def test_each_figure_fits_its_page_and_no_label_overprints(example):
    for figure in (block for block in report_of(example).book.blocks if isinstance(block, Figure)):
        assert_legible(figure.drawing)


@settings(max_examples=settings.default.max_examples // 4)
@given(
    st.lists(
        st.tuples(*[st.sampled_from([2, 5, 12, 40, 90])] * 2, st.integers(3, 12)), min_size=1, max_size=6
    )
)
def test_nor_on_the_plan_of_any_row_of_parts(sizes):
    parts = [Part(Roof("flat", l, parapet=1), length, height) for l, length, height in sizes]
    assert_legible(page_plan(analyse(parts, Conditions("哈尔滨", dead=5))))


def test_a_canopy_beside_a_hall_keeps_its_ordinates_and_its_length():
    segments = [Segment(0, 200, 0.5, 0.5), Segment(200, 201.5, 2, 1.625)]
    [drawing], is_to_scale = load_diagrams([Loading("堆积", segments)], [[(0, 9), (200, 9), (201.5, 4)]])
    assert {label.text for label in drawing.all_labels} >= {"0.5", "2", "1.625", "200", "1.5"}
    assert not is_to_scale


def test_a_curve_is_one_stretch_only_as_far_as_a_jump_or_a_crest():
    loads = [(0, 1), (1, 1.5), (2, 3), (3, 2), (2, 0)]
    chords = [Segment(x, x + 1, *each, curved=True) for x, each in enumerate(loads)]
    assert [each[:4] for each in stretches(chords)] == [(0, 2, 0, 1.5), (2, 3, 2, 3), (3, 5, 3, 0)]


@each_of(BUILDINGS)
def test_the_dxf_passes_its_audit_and_names_every_part_and_drift(example):
    document = read(report_of(example).plan())
    space, summary = document.modelspace(), report_of(example).book.summary[0]
    texts = [each.plain_text() for each in space.query("TEXT")]
    assert all(each.dxf.layer.startswith("雪荷载-") for each in space)
    assert {row[0] for row in summary.rows} <= set(texts)
    assert all(any(text.startswith(f"{tag} ") for text in texts) for tag in texts if tag.endswith("#"))


@pytest.mark.slow
def test_the_dxf_is_in_millimetres_at_full_size():
    document = read(report_of("plant").plan())
    space = document.modelspace()
    corners = {
        point for line in space.query("LWPOLYLINE[layer=='雪荷载-屋面轮廓']") for point in line.vertices()
    }
    assert {(0, 0), (72_000, 120_000), (81_000, 12_000), (30_000, -3000)} <= corners
    assert {round(each.get_measurement()) for each in space.query("DIMENSION")} >= {
        81_000,
        123_000,
        8000,
        1200,
    }
    assert len(space.query("HATCH[layer=='雪荷载-堆积范围']")) == 9
    assert (document.header["$INSUNITS"], document.styles.get("雪荷载").dxf.font) == (4, "simsun.ttc")


@pytest.mark.slow
def test_no_hatching_runs_through_a_load():
    space = read(report_of("plant").plan()).modelspace()
    loads = [each.dxf.align_point for each in space.query("TEXT") if "→" in each.dxf.text]
    crossed = [
        sum(BoundingBox2d(vertex[:2] for vertex in path.vertices).inside(at) for path in hatch.paths)
        for hatch in space.query("HATCH[layer=='雪荷载-堆积范围']")
        for at in loads
    ]
    assert set(crossed) == {0, 2}  # outside the hatch, or within it and one of its islands


@pytest.mark.slow
def test_a_name_is_no_code_in_the_dxf():
    template, filled = building("name=%%c\\P^J库;type=flat;l=9;length=18;height=4", project="甲\n0\nEOF")
    document = read(Report(content_of(template), filled.items()).plan())
    texts = [each.dxf.text for each in document.modelspace().query("TEXT")]
    assert "%%%%%%c＼P^ J库" in texts  # %%% is a per cent sign, and ^ and a space a caret
    assert any(text.startswith("甲 0 EOF 雪荷载平面图") for text in texts)
