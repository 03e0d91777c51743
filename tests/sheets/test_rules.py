"""What holds for every template."""

import io
import re

import openpyxl
import pytest

from tests.sheets.examples import TEMPLATES, pages
from tests.support import content_of, require_program
from tests.xlsx.books import parts
from xlsnow.hosts.calc import office
from xlsnow.saved_names import COMPLETE
from xlsnow.sheets.formulas import REFUSED, UNLOADED
from xlsnow.version import __version__

pytestmark = pytest.mark.slow

every_template = pytest.mark.parametrize("name", TEMPLATES)
# All of these were in Excel 2007.
SHARED = {"AND", "CHAR", "COUNT", "COUNTA", "COUNTIF", "IF", "IFERROR", "INDEX", "ISERROR", "ISNA"}
SHARED |= {"ISNUMBER", "LEN", "LOWER", "MATCH", "MAX", "MIN", "N", "NOT", "OR", "PERCENTILE", "ROUND", "ROW"}
SHARED |= {"ABS", "FIND", "LEFT", "MID", "ROWS", "SUBSTITUTE", "SUM", "TEXT", "TRIM"}


def formulas(name):
    for sheet in openpyxl.load_workbook(io.BytesIO(content_of(name))):
        yield from (cell.value for row in sheet for cell in row if cell.data_type == "f")


def printed(sheet):
    """The texts in its print area."""
    rows = sheet[sheet.print_area.partition("!")[2].replace("$", "")] if sheet.print_area else ()
    return [cell.value for row in rows for cell in row if isinstance(cell.value, str)]


@every_template
def test_it_opens_on_a_complete_example(name):
    shown = pages(name)
    assert COMPLETE in shown
    assert not {REFUSED, UNLOADED} & set(shown)


@pytest.mark.parametrize("name", ["building", "roof"])
def test_no_label_or_function_name_is_printed(name):
    workbook = openpyxl.load_workbook(io.BytesIO(content_of(name)), data_only=True)
    text = "\n".join(each for sheet in workbook for each in printed(sheet))
    assert set(re.findall("[A-Za-z_]{4,}", text)) <= {"xlsnow", "hmax", "arctan"}
    assert text.count("缺附图") == 1


@every_template
def test_its_formulas_suit_every_host(name):
    for formula in formulas(name):
        text = getattr(formula, "text", formula)
        # Excel's limits: on a formula, on an array formula that VBA enters again, and on a text within one.
        assert len(text) <= (8192 if text is formula else 255)
        assert max(map(len, text.split('"')[1::2]), default=0) <= 255
        bare = "".join(text.split('"')[::2])
        assert {each for each in re.findall(r"([\w.]+)\(", bare) if not each.startswith("SNOW_")} <= SHARED


@every_template
def test_each_input_is_named_and_looks_like_one(name):
    workbook = openpyxl.load_workbook(io.BytesIO(content_of(name)))
    named = set()
    for label, definition in workbook.defined_names.items():
        if label.startswith("in_"):
            [(sheet, cells)] = definition.destinations
            area = openpyxl.worksheet.cell_range.CellRange(cells.replace("$", ""))
            named |= {(sheet, *cell) for cell in area.cells if sheet != "数据"}  # which has a rule
    yellow = {
        (sheet.title, cell.row, cell.column)
        for sheet in workbook
        for row in sheet
        for cell in row
        if cell.fill.fgColor.rgb == "FFFFF6D5"
    }
    assert named == yellow


@every_template
def test_it_has_no_macros_and_our_footer_on_a4(name):
    files = parts(content_of(name))
    assert not [part for part in files if "vba" in part]
    sheet = files["xl/worksheets/sheet1.xml"].decode()
    assert re.search(f'paperSize="9".*DB23/T 4000-2026.*&amp;P.*xlsnow {__version__}', sheet)


@every_template
def test_it_prints_on_the_pages_that_it_was_laid_out_for(name):
    require_program("soffice")
    workbook = openpyxl.load_workbook(io.BytesIO(content_of(name)))
    laid_out = sum(len(sheet.row_breaks) + 1 for sheet in workbook if printed(sheet))
    assert len(re.findall(rb"/Type ?/Page\b", office.printed(content_of(name)))) == laid_out
