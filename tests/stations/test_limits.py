import io
import zipfile

import pytest

from tests.stations.samples import CLEAN, by_day, daily, workbook
from tests.stations.test_workbooks import ROWS, XLS
from xlsnow.stations.files import limits

XLSX = workbook(data=ROWS)
UNPACKED = sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(XLSX)).infolist())


@pytest.mark.parametrize(
    ("limit", "size", "content"),
    [
        ("MOST_TEXT_BYTES", len(daily()), daily()),
        ("MOST_LINES", 4, daily()),
        ("LONGEST_LINE", len("date,snow depth (cm)"), daily()),
        ("MOST_UNPACKED_BYTES", UNPACKED, XLSX),
        ("MOST_UNPACKED_BYTES", len(XLS), XLS),
        ("MOST_CELLS", 8, XLSX),
        ("MOST_CELLS", 8, XLS),
    ],
    ids=["bytes", "lines", "line", "xlsx bytes", "xls bytes", "xlsx cells", "xls cells"],
)
def test_both_sides_of_a_limit(read, refusal, monkeypatch, limit, size, content):
    monkeypatch.setattr(limits, limit, size)
    assert by_day(read(content)) == CLEAN
    monkeypatch.setattr(limits, limit, size - 1)
    assert f"is {size:,}, and the limit is {size - 1:,}" in refusal(content)


def test_a_far_away_cell_is_refused_before_the_sheet_is_loaded(refusal):
    assert "stray cell" in refusal(workbook(data=[*ROWS, *[[]] * 5000, {"XFD": 1}]))
