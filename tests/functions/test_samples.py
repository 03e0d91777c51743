"""Each untidy form of a record must give what the tidy one gives."""

import pytest

import xlsnow
from tests.support import KOLOMNA, YAKUTSK, codes, column, snow, working
from xlsnow.cells import CellError
from xlsnow.sheets import records


def fit(sample):
    return snow("GUMBEL_XR", sample)


@pytest.mark.parametrize(
    "sample",
    [
        [KOLOMNA],
        column(*map(str, KOLOMNA)),
        column("科洛姆纳", "1968-2011", "27625站", "表2", "雪压 (mm)", *KOLOMNA, *[None] * 1000),
        [["雪压", *KOLOMNA]],
        column("-", *KOLOMNA, "", " ", "—", "－", "缺测", -9999, 32744, 32766, "32766", 999998, 999999),
    ],
)
def test_untidy_samples(sample):
    assert fit(sample) == pytest.approx(xlsnow.gumbel_xr(KOLOMNA).value)


def test_a_block():
    assert fit([list(row) for row in records.YAKUTSK]) == pytest.approx(xlsnow.gumbel_xr(YAKUTSK).value)


@pytest.mark.parametrize("trace", ["T", "t", "微量", 32700, 999990])
def test_a_trace_is_zero_even_in_first_place(trace):
    assert fit(column(trace, *KOLOMNA)) == pytest.approx(xlsnow.gumbel_xr([0, *KOLOMNA]).value)


def test_what_was_skipped_is_noted():
    text = working("GUMBEL_XR", column("雪压", *KOLOMNA, "-", 32766))
    assert '跳过表头 "雪压"' in text
    assert "跳过 2 个缺测" in text


@pytest.mark.parametrize(
    ("cell", "code"), [("4o", "#VALUE!"), ("合计", "#VALUE!"), (True, "#VALUE!"), (-3, "#NUM!")]
)
def test_a_bad_cell_is_refused_with_its_position(cell, code):
    error = fit(column("雪压", *KOLOMNA, cell))
    assert error.code == code
    assert "第 43 行第 1 列" in error.message


@pytest.mark.parametrize("first", ["4o", "1,234", "30cm", "30毫米水当量", "85*", "85公分", ">50", "约35"])
def test_a_mistyped_first_value_is_no_heading(first):
    assert codes(fit(column(first, *KOLOMNA))) == "#VALUE!"


def test_an_error_cell_is_no_gap():
    assert codes(fit(column("x", *KOLOMNA, "4o", CellError("#DIV/0!")))) == "#DIV/0!"


@pytest.mark.parametrize(
    "years", [range(1968, 2009), range(2008, 1967, -1), [1968, 1969, 1970, 1878, *range(1975, 2012)]]
)
def test_years_are_not_snow(years):
    for sample in (
        column(*years),
        [list(pair) for pair in zip(years, KOLOMNA, strict=True)],
        [[*years], KOLOMNA],
    ):
        assert "年份" in fit(sample).message


def test_pressures_of_the_size_of_years_are_snow():
    pascals = [1990, 1991, 1850, 2100, 1920, 2005, 1800, 2150, 1975, 2040]
    assert fit(column(*pascals)) == pytest.approx(xlsnow.gumbel_xr(pascals).value)


def test_row_numbers_are_noted():
    assert "序号" in working("GUMBEL_XR", [[n, value] for n, value in enumerate(KOLOMNA, start=1)])


def test_an_empty_sample():
    assert codes([fit(None), fit(column(None, "")), fit(column("雪压", "-"))]) == [
        "#VALUE!",
        "#VALUE!",
        "#NUM!",
    ]
