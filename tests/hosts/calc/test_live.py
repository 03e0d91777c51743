"""Workbooks in headless LibreOffice Calc. It must agree with `xlsnow calc`, which has no bridge."""

import io
import json
import re
import shutil
from pathlib import Path

import openpyxl
import pytest

from tests.sheets.examples import FILLED_IN, TEMPLATES
from tests.support import content_of
from tests.xlsx.books import by_openpyxl, recalculated, stored
from tests.xlsx.excel_forms import as_excel_saves_it
from xlsnow.actions.audit import audit
from xlsnow.actions.fill import filled
from xlsnow.actions.freeze import frozen
from xlsnow.actions.recalculate import Recalculation
from xlsnow.hosts.calc import macros, office
from xlsnow.hosts.calc.installation import Profile
from xlsnow.saved_names import COMPLETE
from xlsnow.sheets import backstage
from xlsnow.sheets.selfcheck import FAILED, PASSED
from xlsnow.xlsx.links import relinked

pytestmark = pytest.mark.slow

SELFCHECK = content_of("selfcheck")
CLOCK = ("自检", "B5")


@pytest.fixture
def in_calc(profile, tmp_path, monkeypatch):
    """The workbook as Calc saves it after recalculating it all, and then after these cells are typed."""
    shutil.copyfile(Path(__file__).with_name("drive.py"), profile.script.with_name("drive.py"))

    def in_calc(content, typed=None, *, kill=False):
        book, copy = tmp_path / "book.xlsx", tmp_path / "copy.xlsx"
        book.write_bytes(content)
        plan = {"book": book.as_uri(), "copy": copy.as_uri(), "typed": typed or {}, "kill": kill}
        monkeypatch.setenv("XLSNOW_TEST_PLAN", json.dumps(plan))
        office.run(profile.folder, "vnd.sun.star.script:drive.py$drive?language=Python&location=user")
        return copy.read_bytes()

    return in_calc


@pytest.fixture
def opened(tmp_path):
    """The workbook as Calc saves it after merely opening it."""

    def opened(profile, content):
        (tmp_path / "opened.xlsx").write_bytes(content)
        return office.convert(profile.folder, tmp_path / "opened.xlsx", "xlsx")

    return opened


def cells(content, *, data_only=True):
    workbook = openpyxl.load_workbook(io.BytesIO(content), data_only=data_only)
    found = {
        (sheet.title, cell.coordinate): cell.value for sheet in workbook for row in sheet for cell in row
    }
    return {
        place: pytest.approx(value, rel=1e-12) if isinstance(value, float) else value
        for place, value in found.items()
        if value not in (None, "") and place != CLOCK
    }


def names(content):
    formulas = {
        place: getattr(value, "text", value) for place, value in cells(content, data_only=False).items()
    }
    return {
        place: found for place, text in formulas.items() if (found := re.findall(r"\w*SNOW_\w+\(", str(text)))
    }


def edited(content, typed):
    workbook = openpyxl.load_workbook(io.BytesIO(content))
    for address, text in typed.items():
        sheet, cell = address.split("!")
        workbook[sheet][cell] = float(text) if text.isdigit() else text
    file = io.BytesIO()
    workbook.save(file)
    return file.getvalue()


@pytest.mark.parametrize(
    ("name", "typed"),
    [
        ("tour", {}),
        ("tour", {"场地!B4": "抚远", "台站记录!B4": "250"}),
        ("selfcheck", {}),
        ("selfcheck", {"数据!B8": "35"}),
    ],
)
def test_it_agrees_with_xlsnow_calc_cell_for_cell(in_calc, name, typed):
    content = content_of(name)
    saved = in_calc(content, typed)
    expected = Recalculation(edited(content, typed)).content()
    assert cells(saved) == cells(expected)
    assert (cells(saved) != cells(Recalculation(content).content())) == bool(typed)
    assert names(saved) == names(content)


@pytest.mark.parametrize(("name", "settings"), FILLED_IN.values(), ids=FILLED_IN)
def test_a_filled_in_template_agrees_too(in_calc, name, settings):
    content = filled(content_of(name), settings.items())
    expected = cells(Recalculation(content).content())
    assert cells(in_calc(content)) == expected
    assert COMPLETE in expected.values()


@pytest.mark.parametrize("name", TEMPLATES)
def test_with_no_add_in_a_templates_pages_keep_their_values(opened, tmp_path_factory, name):
    bare = Profile(tmp_path_factory.getbasetemp() / "bare")
    before, after = (
        {place: value for place, value in cells(content).items() if place[0] != backstage.SHEET}
        for content in (content_of(name), opened(bare, content_of(name)))
    )
    assert after == before


def test_the_selfcheck_passes_on_opening_and_never_without_xlsnow(profile, opened, tmp_path):
    assert stored(SELFCHECK)["A3"] == FAILED
    passed = opened(profile, SELFCHECK)
    assert stored(passed)["A3"] == PASSED
    for content in (SELFCHECK, passed, Recalculation(SELFCHECK).content()):
        assert stored(opened(Profile(tmp_path / "bare"), content))["A3"] == FAILED


def test_a_template_that_calc_has_saved_is_checked_frozen_and_relinked(in_calc, opened, tmp_path):
    saved = in_calc(content_of("roof"), {"计算书!E7": "抚远"})
    assert [remark for remark in audit(saved) if not remark.is_information] == []
    assert cells(opened(Profile(tmp_path / "bare"), frozen(saved).content)) == cells(saved)
    assert relinked(saved).formulas == 0
    typed_over = audit(in_calc(content_of("roof"), {"计算书!A83": "9"}))
    assert [remark.cell for remark in typed_over if remark.kind == "typed_over"] == ["A83"]


def test_calc_computes_a_relinked_workbook_of_excels(in_calc):
    assert stored(in_calc(relinked(as_excel_saves_it()).content))["B1"] == 0.85  # table 2


def test_errors_booleans_and_surplus_arguments(in_calc):
    formulas = ["MU_SLOPE(120)", "MU_SLOPE(Z9)", 'CITY_S0("长春")', "MU_SLOPE(30,40)", "MU_SLOPE(NA())"]
    formulas += ["IS_SENSITIVE(0.5,1)*1", "IS_SENSITIVE(0.1,1)*1", "VERSION()<>0"]
    book = by_openpyxl(
        {"甲": {f"A{row}": f"=SNOW_{formula}" for row, formula in enumerate(formulas, start=1)}}
    )
    expected = ["#NUM!", "#VALUE!", "#N/A", "#VALUE!", "#N/A", 1, 0, True]
    assert list(stored(in_calc(book)).values()) == list(recalculated(book).values()) == expected


def test_a_killed_worker_comes_back(in_calc):
    book = by_openpyxl({"甲": {"A1": 30, "B1": "=SNOW_MU_SLOPE(A1)"}})
    assert stored(in_calc(book, {"甲!A1": "45"}, kill=True))["B1"] == 0.4  # table 2


@pytest.mark.parametrize("epoch", [openpyxl.utils.datetime.WINDOWS_EPOCH, openpyxl.utils.datetime.MAC_EPOCH])
def test_dates_arrive_right_in_both_systems(in_calc, epoch):
    workbook, file = openpyxl.Workbook(), io.BytesIO()
    workbook.epoch, workbook.active["A1"] = epoch, "=INDEX(SNOW_ANNUAL_MAX(DATE(2001,1,5),7),2,3)"
    workbook.save(file)
    assert stored(in_calc(file.getvalue())) == {"A1": "2001-01-05"}


@pytest.mark.parametrize(
    "script", [macros.script(Path("/nowhere/python")), "broken ("], ids=["no python", "no script"]
)
def test_with_no_worker_cells_are_errors(profile, opened, tmp_path, script):
    broken = Profile(shutil.copytree(profile.folder, tmp_path / "broken"))
    broken.script.write_text(script, encoding="utf-8")
    values = stored(
        opened(broken, by_openpyxl({"甲": {"A1": "=SNOW_MU_SLOPE(30)", "A2": "=SNOW_VERSION()"}}))
    )
    assert [value in ("#NAME?", "#VALUE!") for value in values.values()] == [True, True]
