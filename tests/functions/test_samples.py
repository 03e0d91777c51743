"""Samples that are not annual maxima."""

import random

import pytest

from tests.support import column, snow

WINTER = [float(max(30 - abs(day - 100) // 2, 0)) for day in range(200)]
MAXIMA = [12.0, 18.0, 9.0, 25.0, 14.0, 31.0, 11.0, 16.0, 20.0, 13.0]


@pytest.mark.parametrize("function", ["S0", "GUMBEL_XR", "LOGNORMAL_XR", "FIT", "HOMOGENEITY", "TAIL_S0"])
def test_daily_values_are_refused(function):
    assert "SNOW_ANNUAL_MAX" in snow(function, column(*WINTER, 0.0)).message


def test_200_values_may_still_be_winters():
    assert snow("S0", column(*WINTER)) > 30


def test_days_down_the_columns_of_a_block_are_refused():
    assert "SNOW_ANNUAL_MAX" in snow("S0", [[depth, 30 - depth] for depth in WINTER]).message


@pytest.mark.parametrize("seed", range(20))
def test_a_long_independent_sample_is_fitted_in_any_order(seed):
    draw = random.Random(seed)
    sample = [draw.lognormvariate(3, 0.1 + seed / 10) * (draw.random() > seed / 25) for _ in range(201)]
    results = [snow("S0", column(*each)) for each in (sample, sorted(sample), sorted(sample, reverse=True))]
    assert results == pytest.approx([results[0]] * 3)


def test_a_block_is_doubted_and_a_line_is_not():
    assert "2 行 5 列" in snow("DOUBTS", "SNOW_S0", [MAXIMA[:5], MAXIMA[5:]])
    assert not snow("DOUBTS", "SNOW_S0", [MAXIMA, [None] * 10])


@pytest.mark.parametrize("code", [999.9, 9999.0, "9999"])
def test_a_code_that_files_refuse_is_refused(code):
    assert "缺测代码" in snow("S0", column(*MAXIMA, code)).message


def test_a_negative_run_of_nines_is_a_gap():
    assert snow("S0", column(*MAXIMA, -99.9, -999.0)) == snow("S0", column(*MAXIMA))


def test_a_metre_of_water_weighs_9_8_kn():
    assert snow("TO_PRESSURE", 0.1, "m water") == snow("TO_PRESSURE", "0.1米水当量", "mm water") == 0.98
