"""Blocks and positions as cells give them. Expected values are those of table 2."""

import pytest

from tests.support import codes, column, snow
from xlsnow.cells import CellError

GABLE = "type=gable;l=24;alpha=10"


@pytest.mark.parametrize(
    "block",
    [
        " TYPE = 2 ； L＝24m；α=1:10；",
        "类别=单跨双坡屋面\n跨度=24000mm\n坡度=10度",
        [["屋面类别", "双坡"], [None, None], ["l", 24.0], ["坡度", "5%"], ["f", None]],
        column("type=gable", None, "l=24;alpha=0"),
        f"{GABLE};h=oops;dead=oops;f=;upper=oops",
    ],
)
def test_forms_of_one_roof(block):
    assert snow("ROOF_TOTAL", block, "不均匀分布2") == 21


@pytest.mark.parametrize(
    ("block", "code", "words"),
    [
        ("type=gable;l=24;alpah=10", "#VALUE!", "是否指 alpha"),
        (f"{GABLE};跨度=12", "#VALUE!", "填了两次"),
        ("gable", "#VALUE!", "名称=数值"),
        ([["type", "gable", None]], "#VALUE!", "3 列"),
        ([["type", "gable"], [None, 24.0]], "#VALUE!", "没有名称"),
        ([["type", "gable"], ["h", CellError("#REF!")]], "#REF!", "错误值"),
        ("l=24", "#VALUE!", "type"),
        ("type=12;l=24", "#VALUE!", "高低屋面"),
        ("type=7;l=24;spans=2;alpha=0.6", "#NUM!", "'30%"),
    ],
)
def test_refusals(block, code, words):
    error = snow("ROOF_TOTAL", block)
    assert (error.code, words in error.message) == (code, True)


def test_a_parapet_takes_s0_from_the_city_of_a_design_block():
    assert snow("ROOF_MU", "type=女儿墙;l=18;h=0.5;city=哈尔滨;dead=1", 0.0) == 1.8


def test_zero_is_a_value_in_a_block():
    inputs = "type=mono;l=9;alpha=60;city=哈尔滨;dead=1"
    assert [snow("DESIGN", inputs + live, "标准组合") for live in ("", ";live=0", ";live=无")] == [1.5, 1, 1]
    assert codes(snow("DESIGN", f"{inputs};gamma0=0", "basic")) == "#NUM!"


def test_loads_stand_where_their_positions_stood():
    roof = "type=mono;l=6;alpha=5"
    assert snow("ROOF_LINE_LOADS", roof, 1.0, [[6.0, None, "3m", 0.0]]) == [[1.5, "", 3, 1.5]]
    assert snow("ROOF_LINE_LOADS", roof, 1.0, "0，3、6") == [[1.5], [3], [1.5]]
    assert snow("ROOF_LINE_LOADS", roof, 1.0, 3.0) == 6


def test_equal_purlins_share_a_row_only_where_the_table_is_too_short():
    def numbers(rows):
        return [row[0] for row in snow("ROOF_PURLINS", "type=mono;l=6;alpha=5", 1.0, 1.5, None, rows)[1:]]

    assert numbers(6.0) == [1, 2, 3, 4, 5]
    assert numbers(5.0) == [1, "2～4", 5, ""]


def test_notes_include_what_the_reading_assumed():
    assert snow("NOTES", "ROOF_TOTAL", "type=mono;l=9;alpha=0.3").startswith("1. 坡度 = 0.3")
    assert snow("NOTES", "MU_SLOPE", 30.0) == "无附注"
    assert snow("NOTES", "MU_SLOPE", 120.0).startswith("无法计算。alpha = 120")


def test_a_long_working_fits_a_cell():
    positions = [[x / 500 for x in range(10_000)]]
    assert 30_000 < len(snow("EXPLAIN", "ROOF_LINE_LOADS", GABLE, 0.123456, positions)) <= 32_767
