"""What holds for every packaged workbook, and the self-check's own rules."""

import re

import pytest

import generate
from tests.support import content_of
from tests.xlsx.books import parts, recalculated, stored
from xlsnow.functions.catalogue import FUNCTIONS
from xlsnow.sheets.library import WORKBOOKS
from xlsnow.sheets.selfcheck import FAILED, PASSED

pytestmark = pytest.mark.slow


def numbers_apart(content):
    number, files = re.compile(rb"(?<=<v>)-?[0-9]+\.?[0-9]*(?:e[-+][0-9]+)?(?=</v>)"), parts(content)
    rest = {name: number.sub(b"", part) for name, part in files.items()}
    return rest, [float(text) for part in files.values() for text in number.findall(part)]


def test_every_function_is_at_work_in_one_of_them():
    sheets = (
        xml for name in WORKBOOKS for part, xml in parts(content_of(name)).items() if "worksheets/" in part
    )
    formulas = " ".join(re.findall("<f[ >].*?</f>", b"".join(sheets).decode()))
    assert set(re.findall(r"SNOW_\w+", formulas)) == set(FUNCTIONS)


@pytest.mark.parametrize("name", WORKBOOKS)
def test_the_file_is_current(name):
    """But for the last digits of stored numbers, in which scipy differs from machine to machine."""
    (files, numbers), (fresh_files, fresh_numbers) = map(
        numbers_apart, (content_of(name), generate.workbook(name))
    )
    assert files == fresh_files, "run: python tasks.py generate"
    assert numbers == pytest.approx(fresh_numbers, rel=1e-8)


@pytest.mark.parametrize("name", WORKBOOKS)
def test_the_selfcheck_alone_recalculates_on_opening(name):
    assert (b"fullCalcOnLoad" in parts(content_of(name))["xl/workbook.xml"]) == (name == "selfcheck")


def test_the_selfcheck_is_saved_failing_and_passes_when_calculated():
    saved = stored(content_of("selfcheck"))
    assert (saved["A3"], "√" in saved.values()) == (FAILED, False)
    assert recalculated(content_of("selfcheck"))["A3"] == PASSED
