"""The Word file: its make, its wording, and users' text in it."""

import io
import re
from pathlib import Path

import docx
import openpyxl
import pytest

from tests.reports.examples import EXAMPLES, each_of
from tests.reports.reading import Pages, named, pages_of
from tests.support import ROOT, content_of
from tests.xlsx.books import by_xlsxwriter
from xlsnow.actions.report import Report
from xlsnow.core.errors import BilingualError

SAVED = sorted(Path(ROOT, "tests/released").glob("*/*.xlsx"))
OF_A_PROGRAM = re.compile(r"SNOW_|[a-z]+_[a-z]+|\b(alpha|gamma|dead|uniform|uneven|inputs|min)\b|None|[{}]")
HOSTILE = "<w:b/>&amp; {x} {0} s0 \\d \x07=1+1"


def pages(template, **settings):
    return Pages(Report(content_of(template), settings.items()).word())


@each_of(EXAMPLES)
def test_it_has_its_chapters_and_no_word_of_a_program(example):
    book = pages_of(example)
    assert {"设计依据", "结论", "结构设计总说明用文字"} <= set(book.paragraphs)
    assert not OF_A_PROGRAM.search(book.text + str(book.drawings))
    assert book.text.count("表 7.2.1") <= 1


def test_it_is_made_of_words_own_styles_equations_and_fields():
    book = pages_of("local")
    document = docx.Document(book.archive.fp)
    section, styles = document.sections[0], document.styles
    assert (round(section.page_width.mm), round(section.page_height.mm)) == (210, 297)
    assert [each.style.name for each in document.paragraphs if each.text == "结论"] == ["Heading 1"]
    assert {table.style.name for table in document.tables} == {"Table Grid"}
    assert ['"黑体"' in styles["Heading 1"].element.xml, '"宋体"' in styles["Normal"].element.xml] == [
        True
    ] * 2
    assert 'w:instr="PAGE"' in section.footer._element.xml
    assert all(named(book.body, part) for part in ("oMath", "f", "sSub", "sSup"))
    assert "ls=2h=2×0.9=1.8 m<4.0 m，取 4.0 m" in book.text.replace(" < ", "<")


def test_only_the_inputs_that_were_used_are_listed():
    text = pages_of("gable").text
    assert ("坡度 α 35°" in text, "天窗" in text, "高跨" in text, "墙" in text) == (True, False, False, False)


@pytest.mark.slow
def test_nothing_is_said_that_does_not_apply():
    with_eaves = [each for each in ("mono", "flat", "plant", "tower") if "悬挂雪冰" in pages_of(each).text]
    assert with_eaves == ["mono", "plant"]  # the others have a parapet all round
    assert "积雪堆积一览" not in pages_of("shed").text
    assert "多跨双坡屋面" in pages_of("multispan").text


@pytest.mark.slow
def test_a_drift_that_is_cut_off_says_where_and_at_what_load():
    # 0.85×(4 − 3×3/8), at the edge of a canopy 3 m deep
    assert "距起始线 3 m 处被截断，该处“堆积1”为 2.444 kN/m²" in pages_of("plant").text
    assert "9# 3.4→2.444" in pages_of("plant").drawings[0]


@pytest.mark.parametrize("template", ["local", pytest.param("building", marks=pytest.mark.slow)])
def test_the_note_on_the_lost_figures_names_who_checked_them(template):
    text = pages(template, checked_by="王工").text
    assert (text.count("表 7.2.1"), text.count("已由 王工 与"), text.count("请与正式文本核对")) == (1, 1, 0)


def test_users_text_stays_text():
    book = pages("assessment", project=HOSTILE, place=HOSTILE, advice=f"{HOSTILE}\n第二段", date="46380")
    shown = HOSTILE.replace("\x07", "\ufffd")
    assert (book.tables[0][0][1], book.tables[1][1][0]) == (shown, shown)
    assert {shown, "第二段"} <= set(book.paragraphs)
    assert book.tables[0][1][-1] == "2026-12-24"


def test_it_is_in_chinese_whatever_the_messages_are_in(english):
    assert Pages(Report(content_of("local")).word()).text == pages_of("local").text


def test_a_typed_over_result_is_told_and_not_believed():
    workbook = openpyxl.load_workbook(io.BytesIO(content_of("assessment")))
    cells = (cell for row in workbook.worksheets[0] for cell in row)
    cell = next(
        each
        for each in cells
        if str(each.value).startswith("=")
        and "SNOW_ASSESSED(" in each.value
        and "IFERROR(IF(" not in each.value[:12]
    )
    cell.value = 0.123
    workbook.save(file := io.BytesIO())
    report = Report(file.getvalue())
    assert f"!{cell.coordinate}）" in report.summary()
    assert "0.123" not in Pages(report.word()).text


@pytest.mark.slow
@pytest.mark.parametrize("path", SAVED, ids=lambda path: f"{path.parent.name}-{path.stem}")
def test_a_released_workbook_gets_its_own_kind_of_book(path):
    titles = {"roof": "屋面雪荷载计算书", "local": "局部雪荷载计算书", "assessment": "雪荷载专项评估报告"}
    titles |= {"station": "基本雪压统计计算书", "building": "整栋建筑雪荷载计算书"}
    book = Pages(Report(path.read_bytes()).word())
    assert book.paragraphs[0] == titles.get(path.stem.partition("-")[0], "雪荷载计算书")
    assert "无法计算" not in book.text or path.stem == "tour"


def test_a_designers_own_cells_are_worked_in_sheet_order():
    cells = {"乙!A1": "=SNOW_MU_SLOPE(120)", "A3": "边跨", "B3": "=2*SNOW_MU_SLOPE(B1)", "B1": 30}
    cells |= {"A2": "基本雪压", "B2": '=SNOW_CITY_S0("哈尔滨")', "B4": "=SNOW_MU_SLOPE(0.3)"}
    text = Pages(Report(by_xlsxwriter(cells, value=0)).word()).text
    said = [
        "基本雪压（B2）",
        "s0 = 0.5 kN/m²",
        "边跨（B3）",
        "μr = 0.85",
        "B3 的值为 1.7",
        "“乙”",
        "无法计算",
        "请核对",
    ]
    assert sorted(said, key=text.index) == said
    assert "alpha = 0.3" not in text


def test_a_table_that_many_cells_fetch_from_is_printed_once():
    cells = {
        f"{column}{row}": f'=INDEX(SNOW_CITIES("七台河"),{row},1)' for row in (1, 2, 3) for column in "AB"
    }
    cells |= {"A5": "=SNOW_MU_SLOPE(30)", "A6": '=INDEX(SNOW_CITIES("七台河"),2,4)'}
    book = Pages(Report(by_xlsxwriter(cells, value=0)).word())
    assert (len(list(book.headed("城市名"))), "见 甲!A1 处的表" in book.text) == (1, True)


def test_an_input_check_that_was_typed_over_is_refused():
    workbook = openpyxl.load_workbook(io.BytesIO(content_of("assessment")))
    [(sheet, address)] = workbook.defined_names["input_check_1"].destinations
    workbook[sheet][address.replace("$", "")] = "输入完整。"
    workbook.save(file := io.BytesIO())
    with pytest.raises(BilingualError, match="输入检查"):
        Report(file.getvalue())
