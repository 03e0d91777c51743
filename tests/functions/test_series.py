"""Dates and values as cells give them. Excel counts 5 January 2001 as day 36896."""

import pytest

from tests.support import column, snow
from xlsnow.functions.calling import call, call_from_host


def first_winter(dates, values=(7.0,)):
    table = snow("ANNUAL_MAX", column(*dates), column(*values), 0.0)
    return table[1][:3] if isinstance(table, list) else table


@pytest.mark.parametrize(
    "day",
    [
        36896.0,
        36896.75,
        20010105.0,
        "2001-1-5",
        "2001/01/05",
        "20010105",
        "２００１年1月5日",
        "2001.1.5 08:00",
    ],
)
def test_forms_of_one_day(day):
    assert first_winter([day]) == [2000, 7, "2001-01-05"]


@pytest.mark.parametrize("year", [1999.0, "1999年", "1999-2000", "1999/00", "1999～2000年度"])
def test_forms_of_one_winter(year):
    assert first_winter([year]) == [1999, 7, ""]


@pytest.mark.parametrize("day", ["2001-2-30", "05/01/2001", "5月", 20011301.0, True, "合计"])
def test_what_is_no_date_is_refused_with_its_position(day):
    assert "dates 第 2 行" in first_winter([36896.0, day], [1.0, 2.0]).message


@pytest.mark.parametrize("day", ["13/01/2001", "1/13/2001", "13-Jan-01", "Jan 13, 2001", 2001011308.0])
def test_cells_read_the_dates_that_files_do(day):
    assert first_winter([day]) == [2000, 7, "2001-01-13"]


@pytest.mark.parametrize(
    "months",
    [
        ["2011-12", "2012-01", "2012-02", "2012-03"],
        ["2011年12月", 201201.0, "2012/2", "Mar 2012"],
        [40878.0, 40909.0, 40940.0, 40969.0],  # as Excel keeps a typed 2011-12
    ],
)
def test_a_month_with_a_value_counts_as_observed(months):
    winter = snow("ANNUAL_MAX", column(*months), column(5.0, 9.0, 12.0, 0.0))[1]
    assert winter[:5] == [2011, 12, "2012-02", 31 + 31 + 29 + 31, 12]
    assert snow("ANNUAL_MAX", column(*months), column(5.0, 9.0, 12.0, -999.0))[1][4] == ""


def test_days_in_place_of_years_are_doubted():
    assert "若它们是日或月" in snow("DOUBTS", "SNOW_ANNUAL_MAX", column(30.0, 31.0), column(1.0, 2.0))
    assert not snow("DOUBTS", "SNOW_ANNUAL_MAX", column(31.0, 32.0), column(1.0, 2.0))


def test_headings_blanks_and_codes():
    dates, values = ["日期", None, 36896.0, 36897.0, 36898.0], ["雪深", None, 32766.0, "T", 3.0]
    assert snow("ANNUAL_MAX", column(*dates), column(*values), 0.0)[1][:5] == [2000, 3, "2001-01-07", 2, 3]


@pytest.mark.parametrize(
    ("dates", "values", "words"),
    [
        ([36896.0, None], [1.0, 2.0], "没有日期"),
        ([36896.0], [1.0, 2.0], "应一样多"),
        ([36896.0], [-98.0], "values 第 1 行"),
        ([36896.0], [999.9], "缺测代码"),
        ([36896.0, 200101.0], [1.0, 2.0], "全是月份"),
        ([36896.0, 1991.0], [1.0, 2.0], "全是日期"),
    ],
)
def test_refusals(dates, values, words):
    assert words in first_winter(dates, values).message


def test_small_numbers_are_days_in_a_record_that_passes_through_1906():
    assert first_winter([1991.0, 2300.0], [1.0, 2.0]) == [1904, 1, "1905-06-13"]


@pytest.mark.parametrize(
    ("cell", "shown"), [(35434.0, "2001-01-05"), (20010105.0, "2001-01-05"), (2000.0, "")]
)
def test_the_1904_system_moves_only_counts_of_days(cell, shown):
    assert call_from_host(call, "SNOW_ANNUAL_MAX", [cell, 7.0, 0.0], date_1904=True)[1][:3] == [
        2000,
        7,
        shown,
    ]
