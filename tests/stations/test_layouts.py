"""Wide and folded tables, in files and in cells. The maxima expected are counted from the days."""

import tempfile
from datetime import date
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests import support
from tests.stations import layouts
from tests.stations.layouts import LAYOUTS, TITLE, Snow, text
from tests.stations.samples import by_day, by_month, by_winter, notes, workbook
from xlsnow.actions import import_station
from xlsnow.functions.reading.records.stamps import CHINESE_MONTHS
from xlsnow.stations.options import Options, StationError

SNOW = Snow(1)
BY_DAY = {str(day): depth for day, depth in SNOW.days.items()}
BY_MONTH = {f"{year}-{month:02}": depth for (year, month), depth in SNOW.months.items()}
_, HEADING, *YEARS, _ = layouts.year_by_month(SNOW)


def in_a_file(content):
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "station")).write_bytes(content)
        reading = import_station.read(path, Options(), lambda share: None)
    assert reading.record.unit == "cm"
    return {winter.year: winter.maximum for winter in reading.winters.each if winter.is_kept}


def in_cells(rows):
    width = max(map(len, rows)) + 1
    cells = [
        [None if cell == "" else float(cell) if isinstance(cell, int) else cell for cell in row]
        for row in rows
    ]
    table = support.snow("TABLE_MAX", [row + [None] * (width - len(row)) for row in cells])
    return {row[0]: row[4] for row in table[1:] if row[4] != ""} if isinstance(table, list) else table.message


@pytest.mark.slow
@pytest.mark.parametrize("layout", LAYOUTS)
@settings(max_examples=2)
@given(
    snow=st.builds(Snow, st.integers(0, 999), st.integers(1950, 2020), st.integers(3, 4)),
    separator=st.sampled_from(",;\t"),
    encoding=st.sampled_from(["utf-8", "gbk", "utf-16"]),
    above=st.sampled_from([[], [["黑龙江省气象资料"], []], [["制表日期", "2023-05-01"], ["海拔 142 m"]]]),
)
def test_one_record_gives_one_result_in_every_layout(layout, snow, separator, encoding, above):
    rows = above + layout(snow)
    assert in_a_file(text(rows, separator).encode(encoding)) == snow.maxima
    assert in_cells(rows) == snow.maxima


@pytest.mark.slow
@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_in_a_workbook_away_from_a1(layout):
    assert in_a_file(workbook(data=[[], *([None, *row] for row in layout(SNOW))])) == SNOW.maxima


@pytest.mark.slow
@pytest.mark.parametrize("layout", LAYOUTS)
def test_cells_parted_by_spaces_are_read_or_refused_but_never_shifted(layout):
    marked = [[cell if cell != "" else "-" for cell in row] for row in layout(SNOW)]
    if layout not in (layouts.written_once, layouts.days_under_months, layouts.years_side_by_side):
        assert in_a_file(text(marked, " ").encode()) == SNOW.maxima
    try:
        maxima = in_a_file(text(layout(SNOW), " ").encode())
    except StationError:
        return
    assert maxima == SNOW.maxima


@pytest.mark.parametrize(
    ("name", "title"), [("{}", "雪深(cm)"), ("{}年", "{}年雪深(cm)"), ("Sheet{1}", "雪深(cm) {0}")]
)
def test_a_sheet_to_a_year(read, name, title):
    sheets = {
        name.format(year, year - 1998): [[title.format(year)], *layouts.one_year(SNOW, year)]
        for year in SNOW.years
    }
    assert by_day(read(workbook(说明=[["来源", "气象局"]], **sheets))) == BY_DAY


def test_sheets_of_plain_rows_are_joined_by_station(read, refusal):
    heading, *rows = layouts.daily(SNOW)
    sheets = {
        f"{station}{year}": [heading, *(row for row in rows if row[0].startswith(str(year)))]
        for station in "甲乙"
        for year in SNOW.years
    }
    assert refusal(workbook(**sheets)).endswith("station=甲1999～甲2002; station=乙1999～乙2002")
    assert by_day(read(workbook(**sheets), station="乙1999～乙2002")) == BY_DAY
    sheets["乙2000"].append(["2000-12-31", "4o"])
    assert refusal(workbook(**sheets), station="乙1999～乙2002").startswith("sheet 6, line 368:")


def test_a_title_that_contradicts_its_sheets_year_is_refused(refusal):
    sheets = {str(year): [["2000年雪深(cm)"], *layouts.one_year(SNOW, year)] for year in (2000, 2001)}
    assert "more than one year (2000, 2001)" in refusal(workbook(**sheets))


@pytest.mark.parametrize(
    "months",
    [
        [*range(1, 13)],
        [f"{month:02}" for month in range(1, 13)],
        [f"M{month}" for month in range(1, 13)],
        [
            f"{month}月份"
            for month in ["一", "二", "三", "四", "五", "六", "七", "八", "九", "十", "十一", "十二"]
        ],
        [f"{month}月最大雪深(cm)" for month in range(1, 13)],
        [f"{date(2000, month, 1):depth_%B}" for month in range(1, 13)],
    ],
)
def test_spellings_of_the_months(read, months):
    rows = [["年份", *months], *(row[:13] for row in YEARS)]
    assert by_month(read(text(rows), unit="cm")) == BY_MONTH


def test_days_that_excel_has_dated_in_the_year_of_typing(read):
    title, heading, *rows = layouts.winter_by_day(SNOW)
    typed = [date(2024, month, day) for month, day in layouts.days_of_a_winter()]
    assert by_day(read(workbook(data=[title, [heading[0], *typed], *rows]))) == BY_DAY


def test_a_year_that_names_a_winter_is_doubted(read):
    assert "read as one winter" in notes(read(text(layouts.first_year_by_month(SNOW))))


@pytest.mark.parametrize(
    "titles", [["各月平均积雪深度(cm)"], ["积雪深度(cm)", "月平均值"], ["雪深(cm)", "注：表中为月平均"]]
)
def test_monthly_means_are_refused(refusal, titles):
    rows = [*([title] for title in titles), HEADING, *YEARS]
    assert "column=" not in refusal(text(rows))
    assert "holds means" in refusal(text(rows), column="2")
    assert "a mean or the like" in in_cells(rows)


def test_of_several_quantities_the_maximum_of_lying_snow_is_read(read):
    others = [[year, *[1] * 13] for year, *_ in YEARS]
    blocks = [["平均雪深(cm)"], HEADING, *others, TITLE, HEADING, *YEARS, ["降水量(mm)"], HEADING, *others]
    marked = [["年份", "要素", *HEADING[1:]]]
    for (year, *depths), (_, *ones) in zip(YEARS, others, strict=True):
        marked += [[year, "平均", *ones], ["", "最大", *depths]]
    for rows in (blocks, [["雪深(cm)"], *marked]):
        assert by_month(read(text(rows))) == BY_MONTH
        assert in_cells(rows) == SNOW.maxima


def test_stations_in_one_wide_table(read, refusal):
    rows = [TITLE, ["站名", *HEADING], *([name, *row] for name in "甲乙" for row in YEARS)]
    assert refusal(text(rows)).endswith("station=甲; station=乙")
    assert by_month(read(text(rows), station="乙")) == BY_MONTH
    assert "of one station" in in_cells(rows)


def test_pressure_goes_before_depth_with_the_years_across(read):
    rows = [
        ["年份", 2001, 2002, 2003],
        ["雪深(cm)", 10, 20, 30],
        ["雪压(kPa)", 0.2, 0.4, 0.5],
        ["出现日期", *["1月5日"] * 3],
    ]
    assert by_winter(read(text(rows))) == {2001: 0.2, 2002: 0.4, 2003: 0.5}


@pytest.mark.parametrize(
    "heading",
    [
        HEADING,
        [],
        ["year", *"JFMAMJJASOND"],
        ["Jahr", *["Jan", "Feb", "Mär", "Apr", "Mai", "Jun", "Jul", "Aug", "Sep", "Okt", "Nov", "Dez"]],
        ["year", *(f"v{month + 40}" for month in range(12))],
    ],
)
@pytest.mark.parametrize("column", [None, "2", "3", "1月"])
def test_one_column_of_a_wide_table_is_never_the_record(read, heading, column):
    try:
        record = read(text([heading[:13], *(row[:13] for row in YEARS)]), column=column, unit="cm")
    except StationError as error:
        record = None
        offered = [answer.value for answer in error.question.answers] if error.question else []
    assert by_month(record) == BY_MONTH if record else offered == ["values"] * (heading is HEADING)


def test_a_column_for_each_station_is_no_wide_table(read):
    rows = [["年份", *(f"{name}站" for name in "甲乙丙丁戊己庚辛壬癸子丑")], *(row[:13] for row in YEARS[1:])]
    assert by_winter(read(text(rows), column="甲站", unit="cm")) == {
        year: depth for year, depth, *_ in YEARS[1:]
    }


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([TITLE, HEADING, *YEARS, ["2oo3", *[50] * 13]], 'line 7: "2oo3" at the start'),
        ([TITLE, HEADING, *YEARS, ["2003(最大)", *[50] * 13]], "line 7:"),
        ([TITLE, HEADING, *YEARS, ["#REF!", *[50] * 13]], "line 7:"),
        ([TITLE, HEADING, *YEARS, ["", *[50] * 13]], "line 7:"),
        ([TITLE, HEADING, *YEARS, [2000, *[99] * 13]], "has another value on line 4"),
        ([TITLE, HEADING, *YEARS, [2003, *[5] * 14]], "line 7: its cells do not match"),
        ([TITLE, HEADING, *YEARS, [2003, '"5', 6], [2004, 7]], "line 7: a quotation mark"),
        (
            [TITLE, HEADING, *YEARS[:2], ["最大积雪深度(mm)"], HEADING, *YEARS[2:]],
            "must agree in name and unit",
        ),
        ([TITLE, HEADING, *YEARS[:2], ["单位：mm"], HEADING, *YEARS[2:]], "line 5: it states the unit"),
        ([TITLE, *layouts.one_year(SNOW, 2000)], "does not tell its year"),
        ([TITLE, ["年份", *range(1, 32)], [2000, *[5] * 31]], "no months"),
        ([[1991, 17, 1994, 19], [1992, 11, 1995, 6], [1993, 14, 1996, 14]], "more than one table"),
    ],
)
def test_what_cannot_be_placed_is_refused(refusal, rows, words):
    assert words in refusal(text(rows), unit="cm")


def test_a_cell_that_is_no_snow_is_refused_with_its_row():
    assert "table 第 7 行" in in_cells([TITLE, HEADING, *YEARS, [2003, "4o", *[5] * 12]])


def under(heading, row, title=TITLE):
    return [title, *heading, *(row(year) for year in SNOW.years)]


def months_of(year, months=layouts.MONTHS):
    return [SNOW.within(year, month) for month in months]


HABITS = {
    "numerals": under([["年份", *CHINESE_MONTHS]], lambda y: [y, *months_of(y)]),
    "the year's maximum first": under([["年份", "全年", *HEADING[1:13]]], lambda y: [y, 12, *months_of(y)]),
    "a day beside each depth": under(
        [["年份", *(cell for name in HEADING[1:13] for cell in (name, ""))], ["", *["深度", "日期"] * 12]],
        lambda y: [y, *(cell for depth in months_of(y) for cell in (depth, 28))],
    ),
    "a row of days under each year": [
        TITLE,
        ["年份", "", *HEADING[1:13]],
        *(row for y in SNOW.years for row in ([y, "深度", *months_of(y)], ["", "日期", *[28] * 12])),
    ],
    "extremes at the foot": [TITLE, HEADING, *YEARS, ["历年", *[99] * 13], ["年份", *[2001] * 13]],
    "a year that ends the winter": [
        TITLE,
        ["年份", *(f"{'上年' * (month > 6)}{month}月" for month in layouts.FROM_JULY)],
        *([w + 1, *(SNOW.within(w + (m < 7), m) for m in layouts.FROM_JULY)] for w in SNOW.winters),
    ],
    "a date of printing": [
        row
        for y in SNOW.years
        for row in (TITLE, [f"年份：{y}", "制表日期：2023年5月"], *layouts.one_year(SNOW, y))
    ],
    "a year, then month and day": [
        ["年份", "日期", "雪深(cm)"],
        *([day.year, f"{day.month}月{day.day}日", x] for day, x in SNOW.days.items()),
    ],
    "a year, then the date as Excel completes it": [
        ["年份", "日期", "雪深(cm)"],
        *([day.year, f"{day:2024-%m-%d}", x] for day, x in SNOW.days.items()),
    ],
    "year and month, then the day": [
        ["年月", "日", "雪深(cm)"],
        *([f"{day:%Y%m}", day.day, x] for day, x in SNOW.days.items()),
    ],
    "the year in a title": [
        row
        for y in SNOW.years
        for row in (
            [f"{y}年"],
            ["月", "日", "雪深(cm)"],
            *([day.month, day.day, x] for day, x in SNOW.days.items() if day.year == y),
        )
    ],
}


@pytest.mark.slow
@pytest.mark.parametrize("habit", HABITS)
def test_a_bureaus_habits(habit):
    assert in_a_file(text(HABITS[habit]).encode()) == in_cells(HABITS[habit]) == SNOW.maxima


def test_the_year_may_follow_the_snow(read):
    rows = ([day.month, day.day, x, day.year] for day, x in SNOW.days.items())
    assert by_day(read(text([["月", "日", "雪深(cm)", "年份"], *rows]))) == BY_DAY


def test_the_snowy_months_alone_under_bare_numbers(read):
    record = read(text(under([["年份", 1, 2, 3, 12]], lambda y: [y, *months_of(y, (1, 2, 3, 12))])))
    assert by_month(record) == {key: x for key, x in BY_MONTH.items() if int(key[5:]) in (1, 2, 3, 12)}


def test_a_sheets_name_tells_what_it_holds(read, refusal):
    ones = [HEADING, *([year, *[1] * 13] for year in SNOW.years)]
    book = workbook(**{"最大冻土深度": ones, "最大积雪深度(cm)": [HEADING, *YEARS], "降水量": ones})
    assert by_month(read(book)) == BY_MONTH
    for name in ("最大冻土深度", "月平均雪深"):
        assert "column=" not in refusal(workbook(**{name: ones}), unit="cm")


def test_means_are_refused_wherever_that_is_said(refusal):
    at_the_foot = [["积雪深度(cm)"], HEADING, *YEARS, ["注：表中为月平均值"]]
    _, *months = layouts.monthly(SNOW)
    assert "means" in refusal(text(at_the_foot))
    assert "a mean" in in_cells(at_the_foot)
    assert "holds means" in refusal(text([["逐月平均值"], ["年", "月", "雪深(cm)"], *months]))
    dates, values = (support.column(*cells) for cells in (["年月", "2001-01"], ["月平均雪深", 5.0]))
    assert "a mean" in support.snow("ANNUAL_MAX", dates, values).message


@pytest.mark.parametrize(
    ("heading", "column", "words"),
    [
        (["年份", "1月最大雪深"], None, "only part of a year"),
        (["年份", "1月", "2月"], "1月", "only part of a year"),
        (["年份", "春季", "秋季"], None, "only part of a year"),
        ([], "2", "many columns"),
    ],
)
def test_some_months_are_never_fitted_as_the_winter(refusal, heading, column, words):
    rows = [
        [year, year % 7, year % 9, year % 11, year % 13][: len(heading) or 5] for year in range(1990, 2005)
    ]
    assert words in refusal(text([heading, *rows]), column=column, unit="cm")


def test_a_record_of_januaries_is_monthly_and_no_lower_coverage_is_advised(read):
    rows = [["年", "月", "最大雪深(cm)"], *([year, 1, year % 17] for year in range(1990, 2005))]
    assert by_month(read(text(rows)))["1990-01"] == 1
    assert in_cells(rows) == {}
    assert "coverage of 0" not in support.snow("DOUBTS", "TABLE_MAX", rows)


def test_halves_under_different_names_are_never_read_by_half(refusal):
    rows = [["年份", "最大雪深(cm)", "年份", "雪深(cm)"], *([y, 5, y + 10, 9] for y in range(1990, 2000))]
    assert "more than one table" in refusal(text(rows), column="2")


@pytest.mark.parametrize(
    ("titles", "unit", "agrees"),
    [
        (["最大雪深(cm)"], "厘米", True),
        (["最大雪深(cm)"], "mm", False),
        (["最大雪深", "单位：0.1cm"], "cm", False),
        (["最大雪深"], "mm", True),
        (["最大雪深"], "mm water", False),
        (["最大雪水当量(mm)"], "mm water", True),
        (["最大雪水当量(mm)"], "mm", False),
    ],
)
def test_the_unit_chosen_must_be_the_tables(titles, unit, agrees):
    rows = [[*map(str, row), *[None] * (14 - len(row))] for row in (*zip(titles), HEADING, *YEARS)]
    assert isinstance(support.snow("TABLE_MAX", rows, None, unit), list) == agrees


@pytest.mark.parametrize(
    "rows",
    [
        [TITLE, ["站名：甲"], HEADING, *YEARS[:2], ["站名", "乙"], HEADING, *YEARS[2:]],
        [TITLE, [*HEADING, "站名"], *([*row, name] for row, name in zip(YEARS, "甲甲乙乙", strict=True))],
    ],
    ids=["in titles", "in the last column"],
)
def test_two_stations_are_never_joined_end_to_end(refusal, rows):
    assert refusal(text(rows)).endswith("station=甲; station=乙")
    assert "of one station" in in_cells(rows)


@pytest.mark.parametrize(
    "rows",
    [
        [["最大雪深", "单位：", "mm"], HEADING, *YEARS],
        [["最大雪深，以毫米计"], HEADING, *YEARS],
        [["最大雪深"], HEADING, ["单位", *["mm"] * 13], *YEARS],
        [["最大雪深"], ["年份", "单位", *HEADING[1:]], *([year, "mm", *rest] for year, *rest in YEARS)],
    ],
)
def test_wherever_the_unit_stands(read, rows):
    assert read(text(rows)).unit == "mm"


def test_one_months_table_is_refused_by_its_title_or_its_sheets_name(refusal):
    rows = [["年份", "最大雪深(cm)"], *([year, year % 17] for year in range(1990, 2005))]
    assert "only part of a year" in refusal(text([["历年1月最大积雪深度"], *rows]))
    assert "only part of a year" in in_cells([["历年1月最大积雪深度"], *rows])
    assert "only part of a year" in refusal(workbook(**{"1月": rows, "2月": rows}), station="1月")


def test_months_that_excel_has_turned_into_their_first_days(read):
    firsts, days = [date(*month, 1) for month in SNOW.months], range(1, 32)
    down = ([first, *(SNOW.on(first.year, first.month, day) for day in days)] for first in firsts)
    across = ([day, *(SNOW.on(first.year, first.month, day) for first in firsts)] for day in days)
    for rows in ([["年月", *days], *down], [["日", *firsts], *across]):
        assert by_day(read(workbook(data=[TITLE, *rows]))) == BY_DAY
