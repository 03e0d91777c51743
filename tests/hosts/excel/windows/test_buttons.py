"""Each button under Wine, from the built add-in's VBA, through COM, to the file that it writes."""

import shutil

import docx
import ezdxf
import pytest

from tests.hosts.excel.windows.office_pc import PYTHON
from tests.ribbon.user import KOLOMNA_LINES, User, as_proposed, as_saved_by_excel, cells_of, the_line_with
from tests.support import KOLOMNA, content_of
from tests.xlsx.books import parts
from xlsnow import s0
from xlsnow.actions.freeze import frozen
from xlsnow.actions.report import Report

pytestmark = pytest.mark.slow

FOLDER = r"C:\工程 乙 (1)"


@pytest.fixture
def folder(installed):
    (path := installed.path(FOLDER)).mkdir()
    yield path
    shutil.rmtree(path)


@pytest.fixture
def user(excel, folder):
    return User(excel, FOLDER)


def words_in(book):
    return docx.Document(book).element.xpath("//w:t/text() | //m:t/text()")


def labels_in(plan):
    return [text.dxf.text for text in ezdxf.readfile(plan).modelspace().query("TEXT")]


def test_freeze_from_onedrive_over_a_file_that_exists(user, folder):
    (path := folder / "厂房 一（数值）.xlsx").write_text("old")
    user.has_open(content_of("roof"), "厂房 一.xlsx", "https://d.docs.live.net/0123")
    user.clicks("freeze", as_proposed, True)
    assert user.opened == [rf"{FOLDER}\{path.name}"]
    assert parts(path.read_bytes()) == parts(frozen(content_of("roof"), just_calculated=True).content)


def test_check(user, folder):
    for name in ("甲 一.xlsx", "乙 二.xlsx"):
        (folder / name).write_bytes(content_of("local"))
    said = user.clicks("check", [rf"{FOLDER}\{path.name}" for path in folder.iterdir()], as_proposed)
    assert (said.splitlines()[0], user.opened) == (
        "共 2 个文件：0 处问题，0 个无法读取",
        [rf"{FOLDER}\校核报告.xlsx"],
    )
    assert cells_of(folder / "校核报告.xlsx").count("未见问题") == 2


def test_station(user, folder):
    (folder / "台站 一.csv").write_text("\n".join(["年份,雪压", *KOLOMNA_LINES]), encoding="gbk")
    user.clicks("station", rf"{FOLDER}\台站 一.csv", the_line_with("帕"), as_proposed)
    assert user.opened == [rf"{FOLDER}\台站 一（雪压）.xlsx"]
    assert pytest.approx(s0(KOLOMNA, unit="Pa").value, rel=1e-3) in cells_of(folder / "台站 一（雪压）.xlsx")


def test_report_on_a_building(user, folder):
    user.has_open(as_saved_by_excel(content_of("building")), "厂房 一.xlsx", FOLDER)
    user.clicks("report", as_proposed, as_proposed)
    assert user.excel.outside.launched == [rf"{FOLDER}\厂房 一.dxf", rf"{FOLDER}\厂房 一.docx"]
    here = Report(content_of("building"))
    (folder / "linux.docx").write_bytes(here.word())
    (folder / "linux.dxf").write_bytes(here.plan())
    assert words_in(folder / "厂房 一.docx") == words_in(folder / "linux.docx")
    assert labels_in(folder / "厂房 一.dxf") == labels_in(folder / "linux.dxf") != []


def test_new_and_help_name_what_is_installed(installed, excel):
    templates = []
    excel.give(excel.model.application.workbooks_, Add=lambda path: (templates.append(path), excel.book)[1])
    excel.press("xlsnowNew", "roof.xlsx")
    excel.press("xlsnowHelp")
    assert [installed.path(path).read_bytes() for path in templates] == [content_of("roof")]
    assert (excel.outside.launched, excel.outside.messages) == ([f"{PYTHON} -E -P -m xlsnow manual"], [])
