"""Reading a building from a range. Below the step, μr,m = (12 + 9)/(2×3) and the load is 3.5×0.5."""

import pytest

from tests.support import codes, snow, working
from xlsnow.cells import CellError

SITE = "city=哈尔滨;dead=5"
HEADING = ["名称", "屋面类别", "跨度（m）", "length", "标高", "坡度"]
HALL, ANNEX = ["主楼", "平屋面", 12.0, 30.0, 8.0, None], [None, "雨篷", "9m", 30.0, 5.0, None]
BLANK = [None] * len(HEADING)


def load(*rows):
    return snow("BUILDING_LOAD", [*rows], SITE, 12.0, 10.0)


def test_blank_rows_are_passed_over_and_a_nameless_part_is_its_row():
    table = [BLANK, HEADING, HALL, BLANK, ANNEX, BLANK]
    assert load(*table) == 1.75
    assert snow("BUILDING_DRIFTS", table, SITE)[1][3] == "“主楼”高于“3”"


def test_points_broadcast_and_fail_alone():
    loads = snow("BUILDING_LOAD", [HEADING, HALL, ANNEX], SITE, [[6.0], [15.0], [22.0]], 10.0)
    assert codes(loads) == [[0.5], [1.125], ["#NUM!"]]


@pytest.mark.parametrize(
    ("rows", "reason"),
    [
        ([HEADING], "至少应有一个屋面"),
        ([HALL, ANNEX], "不认识这个名称"),
        ([[*HEADING[:-1], None], [*HALL[:-1], 5.0]], "第 6 列填了 5，却没有表头"),
        ([[*HEADING[:-1], "标高"], [*HALL[:-1], 5.0]], "填了两次"),
        ([[*HEADING[:2], "跨度（mm）", *HEADING[3:]], HALL], "不认识这个名称"),
        ([HEADING, HALL, [*ANNEX[:4], "高", None]], "第 2 行“标高”列"),
    ],
)
def test_a_bad_table_is_refused_with_its_cause(rows, reason):
    assert reason in load(*rows).message


def test_an_error_in_the_table_comes_back():
    assert codes(load(HEADING, [*HALL[:4], CellError("#N/A", "lost"), None])) == "#N/A"


def test_a_table_that_differs_only_in_a_cells_kind_is_read_again():
    assert load(HEADING, HALL, [*ANNEX[:4], 1.0, None]) == 1
    assert codes(load(HEADING, HALL, [*ANNEX[:4], True, None])) == "#VALUE!"


def test_an_unused_dimension_is_doubted_at_every_call():
    table = [HEADING, [*HALL[:-1], 5.0]]
    for _ in range(2):
        assert snow("DOUBTS", "BUILDING_PARTS", table, SITE).startswith("第 1 行（主楼）：坡度 = 5")


def test_a_parts_own_conditions_override_the_sites():
    table = [[*HEADING, "钢结构"], [*HALL, None], [*ANNEX, "是"]]
    assert [row[5] for row in snow("BUILDING_PARTS", table, SITE)[1:]] == [50, 100]
    assert "R=100" in working("BUILDING_LOAD", table, SITE, 15.0, 10.0)
