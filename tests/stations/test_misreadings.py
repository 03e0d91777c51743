"""Files that would give a wrong number that looks right."""

from datetime import date, timedelta

import pytest

from tests.stations.samples import CLEAN, by_day, by_winter, daily, notes
from xlsnow.core.text import Doubt

DAYS = [date(year, 1, 1) + timedelta(day) for year in range(2001, 2005) for day in range(10)]
BOTH = "date,depth (cm),snow pressure (kPa)"


def table(header, row):
    return "\n".join((header, *map(row, DAYS), ""))


def doubts(record):
    return " | ".join(str(note) for note in record.notes if isinstance(note, Doubt))


def coded(code, winters, peak):
    return table(
        "date,depth (mm)",
        lambda day: (
            f"{day},{code if day.day == 5 and day.year < 2001 + winters else peak * (day.year == 2004)}"
        ),
    )


@pytest.mark.parametrize(("code", "peak"), [(999, 660), (888, 660), (99.9, 66), (99, 66)])
def test_a_code_above_the_rest_in_several_winters_is_refused(refusal, code, peak):
    assert refusal(coded(code, 2, peak)).startswith(f"line 6: {code} in column")


@pytest.mark.parametrize(("winters", "peak"), [(1, 660), (2, 990), (2, 1200)])
def test_a_code_that_stands_apart_or_recurs_is_doubted(read, winters, peak):
    assert "line 6 was kept, but 999" in doubts(read(coded(999, winters, peak)))


def test_a_code_like_depth_near_others_is_snow(read):
    assert not read(coded(999, 1, 990)).notes


def twice(header, first, second):
    return table(header, lambda day: f"{first.format(day)},{day.day}\n{second.format(day)},{2 * day.day}")


@pytest.mark.parametrize("name", ["区站号/观测平台标识(字符)", "站", "县"])
def test_more_names_for_a_station(read, refusal, name):
    text = twice(f"{name},日期,雪深(cm)", "甲,{}", "乙,{}")
    assert "station=甲; station=乙" in refusal(text)
    assert read(text, station="甲").values.max() == 10


@pytest.mark.parametrize(
    ("names", "first", "second"),
    [
        ("zone,date", "a,{}", "b,{}"),
        ("date", "{}", "{:%Y/%m/%d} 00:00"),
        ("date", "{} 08:00", "{} 08:00"),
        ("date,hour", "{},8", "{},08"),
    ],
)
def test_dates_that_mostly_clash_are_refused(refusal, names, first, second):
    message = refusal(twice(f"{names},depth (cm)", first, second))
    assert "2001-01-01 on line 2 and line 3" in message
    assert "several stations" in message


def test_stacked_stations_are_refused_though_they_agree_on_snowless_days(refusal):
    one, other = (table("日期,雪深(cm)", lambda day, k=k: f"{day},{k * (day.day < 4)}") for k in (1, 2))
    assert "several stations" in refusal(f"甲站\n{one}\n乙站\n{other}")


@pytest.mark.parametrize(
    ("names", "first", "second"),
    [
        ("date", "{} 2:00", "{} 20:00"),
        ("date", "{:%Y%m%d}08", "{:%Y%m%d}20"),
        ("date", "{:%d-%b-%Y} 8:00 AM", "{:%d-%b-%Y} 8:00 PM"),
        ("date", "{:%Y年%m月%d日}8时", "{:%Y年%m月%d日}20时"),
        ("date,time", "{},08:00", "{},08:30"),
        ("年,月,日,时", "{:%Y,%m,%d},2", "{:%Y,%m,%d},20"),
    ],
)
def test_a_time_of_day_explains_repeated_dates(read, names, first, second):
    record = read(twice(f"{names},depth (cm)", first, second))
    assert (len(record.values), doubts(record)) == (80, "")


def test_copies_and_a_few_clashes_are_read(read):
    text = table("date,depth (cm)", lambda day: f"{day},{day.day}")
    assert not doubts(read(text + text))
    assert "2001-01-02 on line 3 and line 42" in doubts(read(text + "2001-01-02,7\n"))


def test_a_pressure_of_zero_under_snow_is_refused(read, refusal):
    text = table(BOTH, lambda day: f"{day},20,{0.4 * (day.year == 2001)}")
    assert refusal(text).endswith("(winters affected: 3); column=depth (cm)")
    assert read(text, column="snow pressure").unit == "kPa"


def test_a_pressure_of_every_fifth_day_is_refused(read, refusal):
    text = table(BOTH, lambda day: f"{day},20,{'' if day.day % 5 else 0.4}")
    assert refusal(text).endswith("column=depth (cm); column=snow pressure (kPa)")
    assert len(read(text, column="snow pressure").values) == 8


def test_annual_pressures_of_zero_under_snow_are_refused(refusal):
    assert "column=depth (cm)" in refusal(
        "year,depth (cm),SWE (mm)\n2001,9,20\n2002,9,0\n2003,9,0\n2004,9,\n"
    )


def test_a_pressure_that_lacks_few_winters_is_doubted(read):
    assert "affected: 2" in doubts(read(table(BOTH, lambda day: f"{day},20,{0.4 * (day.year < 2003)}")))
    assert not doubts(read(table(BOTH, lambda day: f"{day},20,0.4")))


@pytest.mark.parametrize(
    "text",
    [
        "年份,雪深(cm)\n2007,1\n2008,2\n2009,3\n2010(最大),66\n",
        daily() + "2001-01-16 max,66\n",
        daily("年,月,日,雪深(cm)", days=("2001,1,13", "2001,1,14", "2001,1,15")) + "2001,1,16(最大),66\n",
    ],
)
def test_a_time_marked_as_the_maximum_is_no_summary(refusal, text):
    assert refusal(text).startswith("line 5:")


def test_lines_that_are_not_data_are_named(read):
    ((reason, count),) = read(daily() + "30年平均,14\n2001年最大值见上\n" + "remark\n" * 4).dropped
    assert (str(reason).split(": ")[1], count) == ("line 5, line 6, line 7, line 8, line 9, …)", 6)


def continued(line):
    return f"单位：mm\n年份,雪深\n2001,100\n2002,200\n{line}\n年份,雪深\n2003,30\n"


@pytest.mark.parametrize(
    "line",
    ["单位：cm", "# Units: cm", "注：2003年起单位改为厘米", ",cm", "年份,(cm)", "雪深（cm）", "单位：0.1mm"],
)
def test_another_unit_further_down_is_refused(refusal, line):
    assert refusal(continued(line)).startswith("line 5: it states the unit")


@pytest.mark.parametrize(
    "line", ["单位：毫米", "填报单位：气象局", "海拔单位：m", "雪压单位：kPa", "降水单位：cm", "# unit, 'a\""]
)
def test_other_remarks_on_units_are_passed_over(read, line):
    assert by_winter(read(continued(line))) == {2001: 100, 2002: 200, 2003: 30}


def test_a_footnote_must_agree_with_the_option(read, refusal):
    text = daily("日期,雪深") + "注：单位为厘米"
    assert by_day(read(text, unit="cm")) == CLEAN
    assert refusal(text, unit="mm").startswith("line 5:")


@pytest.mark.parametrize("flag", ["Q_积雪深度", "Q_Snow_Depth", "雪深质控码"])
def test_a_flag_that_names_the_same_measure_is_applied(read, flag):
    assert read(daily(f"日期,最大积雪深度(cm),{flag}", ("5,0", "80,2", "6,0"))).values.max() == 6


def test_another_measures_flag_is_doubted_and_not_applied(read):
    record = read(daily("日期,最大积雪深度(cm),Q_雪压", ("5,0", "80,2", "6,0")))
    assert record.values.max() == 80
    assert "not applied" in doubts(record)


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (daily("date,snowfall (cm)"), {"column": "snowfall"}),
        (daily("date,WESD"), {"unit": "mm water"}),
        (daily("date,depth (cm),Q_depth", ("5,0", "8,1", "6,0")), {}),
        (daily("year,depth (cm)", days=(2001, 2002, 2003)), {}),
    ],
)
def test_a_note_that_questions_the_input_is_a_doubt(read, text, options):
    record = read(text, **options)
    assert doubts(record) == notes(record) != ""


def test_a_note_that_informs_is_no_doubt(read):
    record = read(daily("date,depth (0.1 cm)", ("5", "T", "6")))
    assert (len(record.notes), doubts(record)) == (2, "")
