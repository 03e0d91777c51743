"""The report command, as a user meets it."""

import subprocess
from pathlib import Path

import docx
import ezdxf
import pytest

from tests.cli.test_commands import assert_refused, xlsnow
from tests.support import content_of, require_program
from tests.xlsx.books import by_xlsxwriter
from xlsnow.reports.wording import breadth

OWN = by_xlsxwriter({"A1": "=SNOW_MU_SLOPE(30)"})


@pytest.fixture(autouse=True)
def _in_a_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("书.xlsx").write_bytes(OWN)


def files():
    return sorted(path.name for path in Path().iterdir())


@pytest.mark.slow
def test_a_building_gets_its_book_its_plan_and_one_screen():
    Path("厂房.xlsx").write_bytes(content_of("building"))
    result = xlsnow("report", "厂房.xlsx", "--set", "city=哈尔滨", "-o", "书.docx", "-o", "图.DXF")
    lines = result.stdout.splitlines()
    assert (result.exit_code, len(lines) <= 24, max(map(breadth, lines)) <= 100) == (0, True, True)
    assert "2.400" in result.stdout  # μ = 4.0 at the parapet, on Harbin's 100-year 0.60 of table B.3
    assert docx.Document("书.docx").core_properties.title == "整栋建筑雪荷载计算书"
    assert len(ezdxf.readfile("图.DXF").modelspace().query("DIMENSION")) > 0


def test_with_no_output_nothing_is_written():
    assert "μr = 0.85" in xlsnow("report", "书.xlsx").stdout
    assert files() == ["书.xlsx"]


def test_a_file_is_replaced_only_when_asked():
    Path("书.docx").write_bytes(b"mine")
    assert_refused(xlsnow("report", "书.xlsx", "-o", "书.docx"), "书.docx", "--force")
    assert Path("书.docx").read_bytes() == b"mine"
    assert xlsnow("report", "书.xlsx", "-o", "书.docx", "--force").exit_code == 0
    assert docx.Document("书.docx").paragraphs[0].text == "雪荷载计算书"


@pytest.mark.parametrize(
    ("output", "reason"),
    [("图.dxf", "平面图"), ("书.doc", ".docx"), ("书.xlsx", ".docx"), ("无/书.docx", "找不到")],
)
def test_one_refused_output_leaves_no_file_at_all(output, reason):
    assert_refused(xlsnow("report", "书.xlsx", "-o", "好.docx", "-o", output, "--force"), reason)
    assert (files(), Path("书.xlsx").read_bytes()) == (["书.xlsx"], OWN)


def test_a_failed_input_check_gets_its_reason_and_no_document():
    Path("书.xlsx").write_bytes(content_of("local"))
    assert_refused(xlsnow("report", "书.xlsx", "--set", "city=北京", "-o", "书.docx"), "输入有误", "北京")
    assert files() == ["书.xlsx"]


@pytest.mark.parametrize(
    ("content", "reason"),
    [(b"", "书.xlsx"), (OWN[:300], "书.xlsx"), (by_xlsxwriter({"A1": "=1+1"}), "SNOW_")],
)
def test_a_file_with_nothing_to_report_says_so(content, reason):
    Path("书.xlsx").write_bytes(content)
    assert_refused(xlsnow("report", "书.xlsx"), reason)


@pytest.mark.slow
def test_the_pdf_has_the_text_and_the_equations():
    require_program("soffice", "pdftotext")
    Path("书.xlsx").write_bytes(by_xlsxwriter({"A1": '=SNOW_DRIFT_MU(3,27,12,,"gable")'}))
    assert xlsnow("report", "书.xlsx", "-o", "书.pdf").exit_code == 0
    text = subprocess.run(["pdftotext", "书.pdf", "-"], check=True, capture_output=True).stdout.decode()
    assert "4000-2026" in text
    assert "8.75" in text  # (1.5×27 + 12)/(2×3), which stands only in the equation
