from datetime import date, datetime
from pathlib import Path

import pytest

from tests.stations.samples import CLEAN, by_day, by_winter, notes, workbook
from xlsnow.office_files import OLE

HEADER = ["日期", "雪深(cm)"]
ROWS = [HEADER, [date(2001, 1, 13), 12.5], [datetime(2001, 1, 14, 8), "0"], [36906, 30]]
XLS = Path(__file__).with_name("daily.xls").read_bytes()


def test_date_cells_in_a_table_away_from_a1(read):
    rows = [[], [None, None, "示例站"], [], *([None, None, *row] for row in ROWS), [None, None, "平均", 14]]
    assert by_day(read(workbook(data=rows), name="named-wrongly.xls")) == CLEAN


def test_xls(read):
    assert by_day(read(XLS)) == CLEAN


def test_a_number_cell_is_never_taken_for_thousands(read):
    record = read(workbook(data=[["年度", "雪压(kPa)"], ["1990-1991", 1.125], ["1991-1992", "0,5"]]))
    assert by_winter(record) == {1990: 1.125, 1991: 0.5}


def test_a_refusal_names_the_sheets_row(refusal):
    assert refusal(workbook(data=[[], [], *ROWS, ["2001-01-16", -5]])).startswith("line 7:")


def test_the_one_sheet_with_snow_is_read(read):
    record = read(workbook(empty=[], about=[["station", 5]], data=ROWS))
    assert by_day(record) == CLEAN
    assert 'only the sheet "data"' in notes(record)


def test_several_sheets_with_snow(read, refusal):
    book = workbook(north=[HEADER, ["2001-01-13", 1]], south=ROWS)
    assert "station=north; station=south" in refusal(book)
    record = read(book, station="South")
    assert (by_day(record), record.station) == (CLEAN, "south")


@pytest.mark.parametrize(
    "content", [OLE + bytes(600), XLS[:1500], workbook(data=ROWS)[:900]], ids=["ole", "xls", "xlsx"]
)
def test_a_workbook_that_does_not_open(refusal, content):
    assert "encrypted, damaged" in refusal(content)
