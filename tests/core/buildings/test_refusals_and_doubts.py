import pytest

from tests.core.buildings.examples import HEAVY, MUDANJIANG, PLANT, doubts, flat, model, part, read, refusal
from xlsnow import OutOfRangeError, building_force, building_load
from xlsnow.core.db23.buildings.description import MOST_PARTS

HALL = flat(12, 8, name="甲")
STEEP = part("gable", 12, 6, alpha=30)


@pytest.mark.parametrize(
    ("parts", "reason"),
    [
        ((HALL, part("gable", 12, 7, alpha=30, x=6)), "“甲”（第 1 行）与“2”（第 2 行）在重叠处相互穿过"),
        ((STEEP, part("gable", 12, 6, alpha=30, x=6, y=9, turned="yes")), "5.10"),
        ((HALL, flat(12, 8, x=6)), "在重叠处等高"),
        ((STEEP, part("mono", 9, 6, 9, alpha=30, x=0)), "在重叠处等高"),
        ((HALL, flat(4, 0, 4, x=4, y=4)), "“2”（第 2 行）被“甲”完全盖住"),
        ((HALL, flat(9, 5, x=12.99)), "0.99 m 宽的缝"),
        ((HALL, flat(9, 5, x=0, y=30.1)), "0.1 m 宽的缝"),
        ((part("mono", 6, 5, alpha=10), part("mono", 6, 5, alpha=10, reversed="yes")), "类别选双坡"),
        ((STEEP, flat(1.9, 6), STEEP), "天沟"),
        ((HALL, part("projection", 4, 10, 4, x=9)), "没有完全落在"),
        ((HALL, HALL), "与第 1 行重名"),
        ((HALL, flat(9, 5, -1)), "第 2 行“长度”列"),
        ((HALL, "type=flat;l=9;length=30"), "第 2 行：还需要填写 height（标高）"),
        ((HALL, part("gable", 9, 5)), "第 2 行：单跨双坡屋面还需要填写 alpha（坡度）"),
        ((part("gable", 9, 5, alpha=10, ridge=9),), "第 1 行“屋脊距左檐”列"),
        ((part("dome", 9, 5, f=2),), "第 1 行“屋面类别”列"),
        ((flat(9, 5, sides="左"),), "还需要填写 parapet"),
        ((flat(9, 5, parapet=1, sides="北"),), "第 1 行“女儿墙位置”列"),
        ((flat(9, 5, dead=-1),), "第 1 行“恒荷载”列"),
        ((flat(1, 5),) * (MOST_PARTS + 1), f"最多 {MOST_PARTS} 行"),
    ],
)
def test_a_refusal_names_the_parts_and_the_cause(parts, reason):
    assert reason in refusal(*parts)


@pytest.mark.parametrize(
    "parts",
    [
        (HALL, flat(9, 5, x=13)),
        (HALL, flat(9, 8, x=12.5), flat(30, 3, x=-2)),
        (STEEP, flat(2, 6), STEEP),
        (part("gable", 12, 6, alpha=5), flat(1, 6), part("gable", 12, 6, alpha=5)),
        (flat(0.1, 8), flat(0.2, 5), flat(9, 2, x=0.3)),
        (flat(1, 5),) * MOST_PARTS,
    ],
)
def test_what_lies_just_outside_those_is_calculated(parts):
    assert not refusal(*parts)


def test_a_fault_of_the_site_is_not_blamed_on_a_row():
    assert "行" not in refusal(HALL, site="city=哈尔滨;dead=-1")
    assert "各屋面自己的行" in refusal(HALL, site=f"{HEAVY};parapet=1")


def test_a_place_off_the_building_is_refused():
    assert building_load(*read(HALL), 12, 30).value == 0.5
    with pytest.raises(OutOfRangeError, match="不在任何屋面上"):
        building_load(*read(HALL), 12.001, 30)
    with pytest.raises(OutOfRangeError, match="不在任何屋面上"):
        building_force(*read(HALL), 12, 20, 0, 30)


GENTLE = part("gable", 12, 6, alpha=5, steel="yes")
TOOTH = part("mono", 12, 6, alpha=10)


@pytest.mark.parametrize(
    ("doubt", "doubted", "sound"),
    [
        ("“甲”与“2”：高差不足", (HALL, flat(9, 7.71)), (HALL, flat(9, 7.7))),
        ("不相接", (HALL, flat(9, 5, x=18)), (HALL, flat(9, 5, x=18.1))),
        ("不相接", (HALL, flat(9, 5, y=30)), (HALL, flat(9, 8, y=30))),
        ("滑落", (STEEP, flat(9, 6)), (part("gable", 12, 6, alpha=25), flat(9, 6))),
        (
            "若按凸起物",
            (flat(20, 5, 20), flat(9, 9, 9, x=5, y=5)),
            (flat(20, 5, 20), flat(10, 9, 10, x=5, y=5)),
        ),
        (
            "若按平屋面",
            (flat(30, 5), part("projection", 4, 6, 4, x=9, y=9)),
            (flat(30, 5), part("projection", 4, 7, 4, x=9, y=9)),
        ),
        ("未计在交线上", (flat(9, 8, parapet=1), HALL), (flat(9, 8, parapet=1, sides="左"), HALL)),
        ("无遮挡", (HALL, flat(9, 5, exposure="open")), (HALL, flat(9, 8, exposure="open"))),
        ("锯齿形", (TOOTH, TOOTH), (TOOTH, part("mono", 12, 3, alpha=10))),
        ("若它是天沟", (STEEP, flat(1.5, 5.5), STEEP), (STEEP, flat(1.5, 5), STEEP)),
        ("GB 51022", (GENTLE, GENTLE), (f"{GENTLE};portal=no",) * 2),
        ("“1”：跨度达 60 m", (flat(60, 5),), (flat(60, 5, important="no"),)),
        ("“1”：活荷载", (flat(9, 5, live=2),), (flat(9, 5, live=2, accessible="yes"),)),
    ],
)
def test_a_doubt_on_both_sides_of_its_limit(doubt, doubted, sound):
    assert (doubt in doubts(*doubted), doubts(*sound)) == (True, "")


def test_a_part_that_stands_by_itself_is_noted():
    assert str(model(HALL, flat(9, 5), flat(9, 5, x=72000)).notes[0]).startswith("“3”不挨着其他屋面")


def test_the_plant_has_no_doubt():
    assert not doubts(PLANT, site=MUDANJIANG)


def test_where_a_part_is_amplified_every_result_says_so():
    """Rs/g = 1.5×0.5/(1.3×0.5) = 1.15, so S = 1.5 by table 1."""
    notes = model(flat(72, 5, important="yes", dead=0.5, name="大厅"), flat(9, 5)).notes
    assert str(notes[-1]).endswith("“大厅” S = 1.5")
