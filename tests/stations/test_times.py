import pytest

from tests.stations.samples import CLEAN, by_day, by_winter, daily, notes
from xlsnow.stations.time.timeline import MOST_UNDATED_VALUES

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
    assert "line 2: 1/2/2001 may have the day or the month first; say which with --date-order" in refusal(
        text
    )
    assert list(by_day(read(text, date_order="dmy"))) == ["2001-02-01", "2001-02-02", "2001-02-03"]
    assert "--date-order" in refusal(daily(days=("13/1/2001", "14/1/2001", "15/1/2001")), date_order="mdy")


def test_two_digit_years(read, refusal):
    text = daily(days=("13/01/01", "14/01/01", "15/01/01"))
    assert "--date-order" in refusal(text)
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


@pytest.mark.parametrize("spelling", ["2001-{:02}", "2001{:02}", "2001年{}月", "2001-{:02}-01", "2001/{}/28"])
def test_monthly_rows_are_refused(refusal, spelling):
    assert "monthly" in refusal(daily(days=[spelling.format(month) for month in (1, 2, 3)]))


def test_a_year_and_a_month_are_monthly_rows(refusal):
    assert "monthly" in refusal(daily("year,month,depth (cm)", days=("2001,1", "2001,2", "2001,3")))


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


def test_too_many_values_without_dates_are_no_maxima(read, refusal):
    text = "depth (cm)\n" + "5\n" * MOST_UNDATED_VALUES
    assert len(read(text).values) == MOST_UNDATED_VALUES
    assert "too many" in refusal(text + "5\n")
