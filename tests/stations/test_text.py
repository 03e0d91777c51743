import tempfile
from datetime import date, timedelta
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.stations.samples import CLEAN, by_day, daily, dropped
from xlsnow.stations.files import decoding
from xlsnow.stations.reading import read_station

CHINESE = daily("示例站逐日积雪,\n,\n日期,积雪深度（厘米）")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "gbk", "utf-16", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(read, encoding, newline):
    record = read(CHINESE.replace("\n", newline).encode(encoding))
    assert (by_day(record), record.unit, record.column) == (CLEAN, "cm", "积雪深度（厘米）")


@pytest.mark.parametrize(
    "text",
    [
        daily("DATE;SNOW DEPTH (CM)", ("12,5", "0", "30"), separator=";"),
        daily(cells=('"12,5"', "0", "30")),
        daily("date\tsnow_depth_cm", separator="\t"),
        daily("  date   snow depth (cm)", separator="    "),
        daily("# date depth(cm)", separator=" "),
        daily("日期，雪深/cm", ("１２．５", "０", "３０"), separator="，"),
        daily("sep=,\n# remark, with a comma\nCreated,2020-01-01\n\ndate,snow depth (cm)\n"),
        daily("date,snow depth\n,cm\n----,----"),
        daily("日期,积雪深度\nDate,Snow depth (cm)"),
        daily("单位：厘米\n日期,雪深"),
        daily('date,"snow depth\n(cm)"'),
        daily("Tag,snow depth (cm)"),
        daily("date,snow depth (cm),tmax,remark", ("12.5", "0,,", '30,-9999,"two\nlines"')),
        daily("remark,date,depth (cm)", days=('"a\nb",2001-01-13', ",2001-01-14", ",2001-01-15")),
        daily(cells=("12.5,,", "0,", "30")),
        daily() + "date,snow depth (cm)\n\n平均,14.2\n合计,42.5\nSource: the bureau\n# 2001-01-16,99\n",
        daily().rstrip(),
    ],
)
def test_a_messy_file_reads_as_the_clean_one(read, text):
    record = read(text)
    assert (by_day(record), record.unit) == (CLEAN, "cm")


def test_a_file_without_a_header_needs_only_its_unit(read, refusal):
    assert by_day(read(daily(""), unit="cm")) == CLEAN
    assert "unit=" in refusal(daily(""))


def test_a_stray_byte_in_utf_8(read):
    assert by_day(read(b"\xe9" + CHINESE.encode())) == CLEAN


def test_an_xls_that_is_text(read):
    assert by_day(read(CHINESE.replace(",", "\t").encode("gbk"), name="station.xls")) == CLEAN


def test_a_cut_last_line_is_dropped_and_counted(read):
    record = read(daily("date,snow depth (cm),tmax", ("12.5,1", "0,1", "30,1")) + "2001-01-16,3")
    assert (by_day(record), dropped(record)) == (CLEAN, {"not data": 1})


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "empty"),
        ("\n\n", "no table"),
        ("date,snow depth (cm)\n", "no table"),
        (daily() + "2001-01-16,1\x002\n", "line 5: it holds NUL"),
        (bytes(range(256)), "NUL"),
        ("<html><table><tr><td>1</td></tr></table>", "web page"),
        (daily(cells=("12,5", "0", "30")), "line 2: its cells do not match"),
        (daily("date tmax depth(cm) tmin", ("1 12 3", "1 0 3", "30 3"), separator=" "), "line 4: its cells"),
        (daily("date,depth (cm),remark", ('1,"', "2,", '3,"')), "line 2: a quotation mark"),
        (daily("date,depth (cm),remark", ("1,", '2,"a', "3,")), "line 3: a quotation mark"),
        (daily() + "2001-01-16;40\n", "line 5"),
        (daily() + "date,snow depth (mm)\n2001-01-16,400\n", "line 5: the file holds more than one table"),
        ("year,depth (cm),year,depth (mm)\n1990,1,1992,3\n1991,2,1993,4\n", "more than one table"),
        ("ID,DATE,ELEMENT,VALUE\nX,20010101,SNWD,5\nX,20010101,TMAX,50\n", "share one column"),
    ],
)
def test_a_damaged_file_is_refused_with_its_cause(refusal, content, words):
    assert words in refusal(content)


def test_lines_are_numbered_across_blocks(refusal, monkeypatch):
    monkeypatch.setattr(decoding, "CHARACTERS_IN_A_BLOCK", 60)
    rows = "".join(f"2001-01-{day:02},{day}\n\n" for day in range(1, 21))
    assert refusal(f"title\ndate,depth (cm)\n{rows}2001-01-21,x\n").startswith("line 43:")


def test_progress_rises_to_one(tmp_path):
    (path := tmp_path / "long.csv").write_text(daily() + "2001-01-16,1\n" * 100_000)
    shares = []
    read_station(path, progress=shares.append)
    assert shares == sorted(shares)
    assert 0 < shares[0] < shares[-1] == 1


@settings(max_examples=40)
@given(
    first=st.dates(max_value=date(9999, 1, 1)),
    tenths=st.lists(st.none() | st.integers(0, 900), min_size=6, max_size=20),
    separator=st.sampled_from(",;\t "),
    spelling=st.sampled_from(["{:04}-{:02}-{:02}", "{:04}/{}/{}", "{:04}{:02}{:02}", "{:04}年{}月{}日"]),
    encoding=st.sampled_from(["utf-8", "gbk", "utf-16"]),
)
def test_what_is_written_is_read(first, tenths, separator, spelling, encoding):
    depths = {first + timedelta(index): value for index, value in enumerate([1, *tenths])}
    cells = ["32766" if value is None else str(value / 10) for value in depths.values()]
    days = [spelling.format(day.year, day.month, day.day) for day in depths]
    text = daily(f"日期{separator}雪深(cm)", cells, days, separator)
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "station.txt")).write_bytes(text.encode(encoding))
        record = read_station(path)
    assert by_day(record) == {str(day): value / 10 for day, value in depths.items() if value is not None}
