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
