"""station.xlsx and `xlsnow station`. Expected values are worked out here from B.4 to B.9."""

import io
import json
import math
import re
from datetime import date, timedelta
from pathlib import Path
from statistics import fmean, stdev

import openpyxl
import pytest
from xlsxwriter.utility import xl_rowcol_to_cell

from tests.cli.test_commands import assert_refused, xlsnow
from tests.sheets.examples import pages, words
from tests.sheets.test_rules import printed as in_print
from tests.stations import layouts
from tests.support import content_of
from tests.xlsx.books import stored
from xlsnow.actions.fill import filled
from xlsnow.actions.recalculate import Recalculation
from xlsnow.actions.report import Report
from xlsnow.saved_names import COMPLETE
from xlsnow.sheets.form import NO_CONCLUSION
from xlsnow.sheets.templates import station as template

pytestmark = pytest.mark.slow

MAXIMA = [12, 18, 9, 25, 14, 31, 11, 16, 20, 13]
LOGS = [math.log(value) for value in MAXIMA]
GUMBEL = 0.018 * (fmean(MAXIMA) + (3.90194 - 0.4952) * stdev(MAXIMA) / 0.9497)
LOGNORMAL = 0.018 * math.exp(fmean(LOGS) + 2.05375 * stdev(LOGS))
ANNUAL = {"dates": [*range(1990, 2000)], "values": MAXIMA, "unit": "cm"}


def s0_of(ten):
    logs = [math.log(value) for value in ten]
    gumbel = fmean(ten) + (3.90194 - 0.4952) * stdev(ten) / 0.9497
    return 0.018 * max(gumbel, math.exp(fmean(logs) + 2.05375 * stdev(logs)))


@pytest.fixture
def file(tmp_path, monkeypatch):
    """Ten full winters, then a thin one."""
    monkeypatch.chdir(tmp_path)
    lines = ["日期,雪深(cm)"]
    for year, most in enumerate([*MAXIMA, 5], start=1990):
        days = range(121 if year < 2000 else 9)
        lines += [f"{date(year, 12, 1) + timedelta(day)},{most if day == 5 else 1}" for day in days]
    Path("=站.csv").write_text("\n".join([*lines, "2001-01-01,32766"]), encoding="gbk")
    return "=站.csv"


def test_the_sheet_on_annual_maxima():
    shown = pages("station", **ANNUAL)
    assert all(pytest.approx(value, rel=1e-5) in shown for value in (GUMBEL, LOGNORMAL, 0.9497))


@pytest.mark.parametrize(
    ("settings", "reason"),
    [
        ({"unit": ""}, "unit"),
        ({"dates": [*range(1990, 1999)], "values": MAXIMA[:9]}, "只有 9 个"),
        ({"values": [*MAXIMA, 8]}, "没有日期"),
        ({"city": "长春"}, "长春"),
        ({"数据!B40004": "1"}, "超出了黄色的区域"),
        ({"dates": [*range(1800, 2001)], "values": [*range(201)]}, "最多统计 200 个"),
    ],
)
def test_a_bad_input_shows_its_reason_and_no_conclusion(settings, reason):
    text = words("station", **ANNUAL | settings)
    assert (reason in text, NO_CONCLUSION in text) == (True, True)


def pasted(rows):
    """From A4 of 数据, in place of the example."""
    cells = {
        f"数据!{xl_rowcol_to_cell(line, column)}": float(cell) if isinstance(cell, int) else cell
        for line, row in enumerate(rows, start=3)
        for column, cell in enumerate(row)
        if cell != ""
    }
    return {"dates": [], "values": [], "unit": "cm", **cells}


@pytest.mark.parametrize("layout", [layouts.year_by_month, layouts.a_block_to_a_year])
def test_a_whole_table_gives_what_its_annual_maxima_do(layout):
    snow = layouts.Snow(2, winters=10)
    assert any(
        pytest.approx(s0_of([*snow.maxima.values()]), rel=1e-4) == x
        for x in pages("station", **pasted(layout(snow)))
    )


@pytest.mark.parametrize(
    ("rows", "settings", "reason"),
    [
        (slice(2, -1), {}, "认不出表头"),
        (slice(None), {"unit": "毫米水当量"}, "与表中注明的"),
        (slice(None), {"数据!CZ3500": "1"}, "表太大"),
    ],
)
def test_january_alone_is_never_fitted(rows, settings, reason):
    text = words("station", **pasted(layouts.year_by_month(layouts.Snow(2, winters=10))[rows]) | settings)
    assert (reason in text, NO_CONCLUSION in text) == (True, True)


def test_the_book_is_of_the_whole_table_and_has_the_neighbours_only_if_they_are_filled_in():
    snow = layouts.Snow(2, winters=10)
    settings = pasted(layouts.year_by_month(snow)) | {"latitude": "", "longitude": "", "neighbours": ""}
    report, example = Report(content_of("station"), settings.items()), Report(content_of("station"))
    assert f"{s0_of([*snow.maxima.values()]):.3f}" in report.summary()
    assert ["邻近台站" in str(each.book.blocks) for each in (report, example)] == [False, True]


def test_the_neighbours_page():
    """Table B.3 gives 通河 1.30, above 木兰 and 方正."""
    text = words("station", latitude=45.95, longitude="128°30′", neighbours="木兰、通河、方正")
    assert ("s0 = 1.30 kN/m²" in text, "\n通河\n" in text, NO_CONCLUSION in text) == (True, True, False)
    assert "填反" in words("station", latitude=128.5, longitude=45.95)
    text = words("station", latitude="", longitude="", neighbours="")
    assert ("未选定相邻城市" in text, NO_CONCLUSION in text) == (True, False)


def test_the_most_winters_are_all_fitted():
    assert "由 200 个冬季" in words("station", dates=[*range(1800, 2000)], values=[*range(200)])


def test_it_says_what_it_read_and_then_the_result(file):
    said = xlsnow("station", file).stdout
    order = [
        said.index(text) for text in ("雪深(cm)", "舍去：", "观测不全，舍去：2000", f"{GUMBEL:.4f}", "注：")
    ]
    assert order == sorted(order)


def test_json_is_one_object(file):
    answer = json.loads(xlsnow("station", file, "--json", "-o", "a.xlsx").stdout)
    expected = {"winters": 10, "gumbel": GUMBEL, "lognormal": LOGNORMAL, "s0": GUMBEL}
    assert {key: answer[key] for key in expected} == pytest.approx(expected, rel=1e-5)
    assert json.loads(xlsnow("station", file, "--json", "--return-period", "100").stdout)["s0"] > GUMBEL


@pytest.mark.parametrize("most_rows", [40_000, 100])
def test_the_filled_in_sheet_agrees(file, monkeypatch, most_rows):
    monkeypatch.setattr(template, "MOST_ROWS", most_rows)
    xlsnow("station", file, "-o", "a.xlsx")
    shown = list(stored(Path("a.xlsx").read_bytes()).values())
    assert (COMPLETE in shown, pytest.approx(GUMBEL, rel=1e-5) in shown) == (True, True)


def test_refusals(file):
    assert_refused(xlsnow("station", file, "--json", "--coverage", "1"), "只有 9 个")
    assert_refused(xlsnow("station", file, "--unit", "ft"), "--unit", "cm")
    assert_refused(xlsnow("station", file, "--return-period", "1"), "重现期")
    assert_refused(xlsnow("station", file, "-o", file, "--force"), "同名")
    assert_refused(xlsnow("station", "none.csv"), "找不到")


def printed(**settings):
    content = Recalculation(filled(content_of("station"), settings.items())).content()
    return "\n".join(in_print(openpyxl.load_workbook(io.BytesIO(content), data_only=True)["计算书"]))


def test_only_what_applies_is_printed_and_each_note_once():
    of_depths, of_water = printed(**ANNUAL), printed(**ANNUAL | {"unit": "毫米水当量", "city": ""})
    assert ("积雪重度 1.8" in of_depths, "积雪重度" in of_water) == (True, False)
    assert ("表 B.3（哈尔滨）" in of_depths, "表 B.3（" in of_water) == (True, False)
    assert of_depths.count("只有 10 年的数据") == 1
    assert not re.search("SNOW_|coverage|gamma|sample|water|粘贴", of_depths + of_water)
