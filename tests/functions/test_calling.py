"""Ranges, error cells, tables and SNOW_EXPLAIN. Expected values are those of tables 2, B.1 and B.3."""

from dataclasses import replace

import pytest

import xlsnow
from tests.support import KOLOMNA, codes, column, snow, working
from xlsnow.cells import CellError
from xlsnow.functions.calling import call
from xlsnow.functions.catalogue import FUNCTIONS

DIV = CellError("#DIV/0!")


def test_a_bad_element_fails_alone():
    assert codes(snow("MU_SLOPE", column(30, "x", 120, DIV, 45))) == column(
        0.85, "#VALUE!", "#NUM!", "#DIV/0!", 0.4
    )


def test_a_column_by_a_row():
    result = snow("CITY_S0", column("抚远", "巴黎", None), [[10, 100]])
    assert codes(result) == [[1.1, 2.1], ["#N/A", "#N/A"], ["", ""]]


def test_only_a_wholly_blank_row_is_empty():
    result = snow("DRIFT_MU", column(3, None, None), column(12, 12, ""), 6)
    assert codes(result) == column(3, "#VALUE!", "")


def test_a_blank_single_cell_is_never_an_empty_row():
    assert codes(snow("MU_SLOPE", [[None]])) == "#VALUE!"
    assert codes(snow("CITY_S0", None, [[10, 50]])) == [["#VALUE!", "#VALUE!"]]


def test_an_error_cell_goes_before_any_other_fault():
    assert codes([snow("SK", "x", DIV), snow("SK", None, 1, None, None, None, DIV)]) == ["#DIV/0!"] * 2
    assert codes(snow("SK", column(1, None), DIV)) == column("#DIV/0!", "#DIV/0!")


def test_a_nested_error_keeps_its_reason():
    assert "alpha = 120" in snow("SK", snow("MU_SLOPE", 120), 0.5).message


def test_ranges_that_do_not_line_up():
    assert "mu 3×1、s 2×1" in snow("SK", column(1, 1, 1), column(1, 1)).message


def test_too_many_results_or_arguments():
    assert codes(snow("SK", column(*[1] * 2049), [[1] * 2048])) == "#NUM!"
    assert "SNOW_MU_SLOPE(alpha)" in snow("MU_SLOPE", 30, 40).message


def test_one_sample_at_several_periods():
    expected = [xlsnow.s0(KOLOMNA, R).value for R in (10, 50)]
    assert snow("S0", column(*KOLOMNA), [[10, 50]]) == [pytest.approx(expected)]


def test_rows_stack_but_tables_do_not():
    assert codes(snow("GUMBEL_C", column(10, 5, None))) == [[0.9497, 0.4952], ["#NUM!", "#NUM!"], ["", ""]]
    assert codes([snow("GUMBEL_C", [[10, 20]]), snow("COMBINE", column(1, 2), 1)]) == ["#VALUE!"] * 2


def test_a_table_at_a_stated_height():
    whole = snow("CITIES", "七台河")
    assert [row[0] for row in whole] == ["城市名", "七台河", "勃利"]
    assert snow("CITIES", "七台河", 3) == whole
    assert snow("CITIES", "七台河", 4) == [*whole, [""] * 7]
    assert snow("CITIES", "七台河", 2) == [whole[0], ["放不下：全表需要 3 行", *[""] * 6]]
    assert snow("CITIES", "七台河", 1)[0][0].startswith("放不下")
    assert len(snow("COMBINE", 0.3, 0.6, *[None] * 6, 20)) == 20


@pytest.mark.parametrize("rows", [-1, 2.5, 100_001])
def test_a_bad_height(rows):
    assert codes(snow("CITIES", None, rows)) == "#NUM!"


def test_numbers_have_no_float_noise():
    assert snow("MU_SLOPE", 37) == 0.64
    assert str(snow("ANGLE", -0.0)) == "0.0"


def test_the_working_whole():
    assert working("SNOW_DRIFT_MU", 1, 10, 10).splitlines() == [
        "μr,m = 4.0",
        "依据：DB23/T 4000-2026 7.1 表 2 第 8 项 a)",
        "μr,m = (b1 + b2)/(2h) = (10 + 10)/(2×1) = 10 > 4.0，取 4.0",
    ]


def test_explain_says_why_in_words():
    assert working("mu_slope", 120) == "无法计算。alpha = 120：允许范围为 0～90°"
    assert "#DIV/0!" in working("mu_slope", DIV)
    assert "太多" in working("mu_slope", 1, 2)


def test_explain_over_a_range():
    first, blank, bad = (row[0] for row in working("MU_SLOPE", column(30, None, "x")))
    assert (first.splitlines()[0], blank, bad[:4]) == ("μr = 0.85", "", "无法计算")


def test_explain_needs_a_functions_name():
    assert "SNOW_MU_SLOPE" in working("MU_SLOP", 30).message
    names = ["MU_SLOP", None, 3, DIV, [["SK", "PSI"]]]
    assert codes([working(name, 30) for name in names]) == [
        "#N/A",
        "#VALUE!",
        "#VALUE!",
        "#DIV/0!",
        "#VALUE!",
    ]


def test_a_bug_reaches_the_cell_as_an_error():
    broken = replace(FUNCTIONS["SNOW_MU_SLOPE"], compute=lambda alpha: 1 / 0)
    assert "内部错误" in call(broken, [30]).message
