import re
from datetime import date, timedelta

import pytest

from tests.stations.samples import CLEAN, by_day, by_month, by_winter, daily, notes

MAXIMA = {1998: 12.5, 1999: 0, 2000: 30}


@pytest.mark.parametrize(
    "spelling",
    [
        "2001/1/{}",
        "200101{}",
        "2001年1月{}日",
        "2001.01.{}",
        "2001-01-{} 08:00:00",
        "2001-01-{}T08:00:00Z",
        "200101{}0800",
        "{}/01/2001",
        "1/{}/2001 8:00 AM",
        "{}-Jan-01",
        '"January {}, 2001"',
    ],
)
def test_spellings_of_a_date(read, spelling):
    assert by_day(read(daily(days=[spelling.format(day) for day in (13, 14, 15)]))) == CLEAN


def test_serial_dates(read):
    assert by_day(read(daily(days=(36904, 36905.5, 36906)))) == CLEAN


@pytest.mark.parametrize("names", ["Year,Mon,Day", "年,月,日", "年份,月份,日期"])
def test_year_month_and_day(read, names):
    text = daily(f"{names},雪深(cm)", days=("2001,1,13", "2001,1,14", "2001,1,15"))
    assert by_day(read(text + "2001,1,合计,42.5\n2001,2,30,32766\n")) == CLEAN


def test_day_or_month_first_is_asked_for(read, refusal):
    text = daily(days=("01/02/2001", "02/02/2001", "03/02/2001"))
    assert refusal(text).startswith("line 2: 1/2/2001 may have the day or the month first")
    assert list(by_day(read(text, date_order="dmy"))) == ["2001-02-01", "2001-02-02", "2001-02-03"]
    assert "date_order=dmy" in refusal(daily(days=("13/1/2001", "14/1/2001", "15/1/2001")), date_order="mdy")


def test_two_digit_years(read, refusal):
    text = daily(days=("13/01/01", "14/01/01", "15/01/01"))
    assert "date_order=dmy" in refusal(text)
    record = read(text, date_order="dmy")
    assert by_day(record) == CLEAN
    assert "two-digit years" in notes(record)
    assert next(iter(by_day(read(daily(days=("98-1-13", "98-1-14", "98-1-15")))))) == "1998-01-13"


@pytest.mark.parametrize(
    "day", ["2001-02-30", "2001-13-01", "0000-01-01", "soon", "#REF!", "#####", "", "2001"]
)
def test_snow_without_a_real_date_is_refused(refusal, day):
    assert refusal(daily() + f"{day},40\n").startswith("line 5:")


def test_rows_within_a_day_are_all_kept(read):
    record = read(daily() + daily("", days=[f"{day} 20:00" for day in CLEAN]))
    assert len(record.values) == 6
    assert "several rows" in notes(record)


MONTHS = [divmod(month, 12) for month in range(2011 * 12 + 9, 2012 * 12 + 9)]
BY_MONTH = {f"{year}-{month + 1:02}": month for year, month in MONTHS}


def monthly(header, spelling):
    return daily(header, BY_MONTH.values(), [spelling.format(year, month + 1) for year, month in MONTHS])


@pytest.mark.parametrize(
    ("names", "spelling"),
    [
        ("date", "{}-{:02}"),
        ("date", "{}{:02}"),
        ("x", "{}年{}月"),
        ("date", "{1}/{0}"),
        ("date", "{}-{:02}-01"),
        ("date", "{}/{}/28"),
        ("年,月", "{},{}月"),
        ("Jahr,Monat", "{},{}"),
        ("年,月,出现日期", "{},{},"),
    ],
)
def test_monthly_maxima(read, names, spelling):
    record = read(monthly(f"{names},max depth (cm)", spelling))
    assert (by_month(record), record.days, notes(record)) == (BY_MONTH, None, "")


def test_monthly_values_not_called_maxima_are_doubted(read):
    assert "each is read as its maximum" in notes(read(monthly("date,depth (cm)", "{}-{}")))


def test_monthly_means_are_refused_even_on_demand(refusal):
    text = monthly("年月,平均雪深(cm)", "{}-{}")
    assert "column=" not in refusal(text)
    assert "holds means" in refusal(text, column="2")


def test_a_month_with_two_values_is_refused(refusal):
    assert refusal(monthly("年,月,最大雪深(cm)", "{},{}") + "2012,1,7\n").startswith("line 14: 2012-01 has")


NEW_YEAR = [date(2000, 12, 20) + timedelta(day) for day in range(25)]


@pytest.mark.parametrize(
    ("names", "spelling"),
    [
        ("", "59999,{:%Y,%m,%d}"),
        ("Jahr,Monat,Tag", "{:%Y,%m,%d}"),
        ("a,b,c", "{:%d,%m,%Y}"),
        ("年,月,日序", "{:%Y,%m,%d}"),
    ],
)
def test_columns_of_a_date_are_known_by_their_values(read, names, spelling):
    text = daily(names and f"{names},雪深", range(25), map(spelling.format, NEW_YEAR))
    assert by_day(read(text, unit="cm")) == dict(zip(map(str, NEW_YEAR), range(25), strict=True))


@pytest.mark.parametrize(
    "days",
    [
        ("2000,12,30", ",,31", "2001,1,1", ",,2"),
        ("2000-2001,12,30", ",,31", ",1,1", ",,2"),
        ("2000,12,30", ",,31", ",1,1", ",,2"),
        ("2000,12,30", "2000,12,31", "2000,1,1", "2000,1,2"),
    ],
)
def test_a_year_written_once_or_naming_the_winter(read, days):
    record = read(daily("年,月,日,雪深(cm)", range(4), days))
    assert by_day(record) == {"2000-12-30": 0, "2000-12-31": 1, "2001-01-01": 2, "2001-01-02": 3}


def test_a_month_that_was_not_written_where_it_changes_is_refused(refusal):
    days = ("2001,1,29", ",,30", ",,31", ",,1", ",,2")
    assert refusal(daily("年,月,日,雪深(cm)", range(5), days)).startswith(
        "line 5: the year or month is blank"
    )


@pytest.mark.parametrize("order", [1, -1])
def test_winters_by_the_dates_of_their_maxima(read, order):
    days = ("1999,1,4", "1999,12,20", "2001,2,3")
    assert by_winter(read(daily("年,月,日,最大雪深(cm)", [12.5, 0, 30][::order], days[::order]))) == MAXIMA


@pytest.mark.parametrize("name", ["日", "日期", "month"])
def test_days_or_months_alone_are_not_years(refusal, name):
    assert re.search("but no years|not tell its year", refusal(daily(f"{name},雪深(cm)", days=(1, 2, 3))))


@pytest.mark.parametrize(
    "winters",
    [
        ("1998-1999", "1999-2000", "2000-2001"),
        ("1998/99", "1999/00", "2000/01"),
        ("1998～1999", "1999—2000年度", "2000年冬"),
        ("1998-12-20", "2000-02-01", "2001-06-30"),
    ],
)
def test_a_winter_is_named_by_its_first_year(read, winters):
    record = read(daily("时间,最大雪深(cm)", days=winters))
    assert (by_winter(record), record.days) == (MAXIMA, None)
    assert "B.3" not in notes(record)


@pytest.mark.parametrize(
    "text",
    [
        daily("年份,最大雪深(cm)", days=("1998", "1999年", "2000.0")),
        daily(days=("1998-01-01", "1999-01-01", "2000-01-01")),
        daily(days=("1998-12-20", "1999-01-05", "2000-02-01")),
        daily("年份,最大雪深(cm),出现日期", ("12.5,1998-01-05", "0,", "30,2000-12-01"), days=MAXIMA),
    ],
)
def test_plain_years_get_a_note(read, text):
    record = read(text)
    assert by_winter(record) == MAXIMA
    assert "July to June" in notes(record)


def test_a_repeated_winter_is_refused(refusal):
    text = daily("winter,depth (cm)", days=("1998/99", "1999/00", "1998-1999"))
    assert "line 4: 1998 is already on line 2" in refusal(text)


@pytest.mark.parametrize(
    "text", ["雪深(cm)\n12,5\nT\n30\n", "12.5\n0\n30\n", "no,depth\n1,12.5\n2,0\n3,30\nmean,14\n"]
)
def test_maxima_without_years(read, text):
    record = read(text, unit="cm")
    assert (record.values.tolist(), record.days, record.winters) == ([12.5, 0, 30], None, None)


def test_values_without_dates_may_be_many_but_not_run_like_days(read, refusal):
    assert len(read("depth (cm)\n" + "5\n9\n" * 200).values) == 400
    assert "run like days" in refusal("depth (cm)\n" + ("5\n" * 10 + "9\n" * 10) * 20)
