"""The command, as a user meets it. Expected values are those of tables 2 and B.3."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path
from urllib.parse import urlparse
from urllib.request import url2pathname

import pytest
from click.testing import CliRunner

from tests.support import content_of, require_program
from tests.xlsx.books import by_xlsxwriter, stored
from xlsnow.cli import manual
from xlsnow.cli.group import command
from xlsnow.functions.catalogue import FUNCTIONS
from xlsnow.sheets.library import WORKBOOKS

HARBIN = '=SNOW_CITY_S0("哈尔滨")'


def xlsnow(*arguments, stdin=None):
    return CliRunner().invoke(command, list(map(str, arguments)), input=stdin, catch_exceptions=False)


def assert_refused(result, *words):
    assert (result.exit_code, result.stdout, len(result.stderr.splitlines())) == (2, "", 1)
    assert all(word in result.stderr for word in words)


@pytest.fixture
def book(tmp_path):
    path = tmp_path / "屋面 (1).xlsx"
    path.write_bytes(
        by_xlsxwriter({"A1": HARBIN, "A2": "=SNOW_MU_SLOPE(120)", "A3": "=A1*2", "A4": "=IFERROR(NOPE(),0)"})
    )
    return path


def test_eval():
    result = xlsnow("eval", HARBIN, "=1=1", "=SNOW_MU_SLOPE({30,45;0,120})")
    assert result.stdout == "0.5\nTRUE\n0.85\t0.4\n1\t#NUM! alpha = 120：允许范围为 0～90°\n"


def test_eval_json_is_one_line_a_formula():
    formulas = [
        "=SUM(1,",
        '=SNOW_EXPLAIN("SK",1,1)',
        "",
        "=SNOW_MU_SLOPE({30,120})",
        '="a\u2028\x85b"',
        "=1=1",
    ]
    result = xlsnow("eval", "--json", stdin="\r\n".join(formulas).encode())
    unparsed, text, [[number, error]], separators, boolean = map(json.loads, result.stdout.splitlines())
    assert set(unparsed) == set(error) == {"error", "message"}
    assert (text.count("\n"), number, error["error"], separators) == (2, 0.85, "#NUM!", "a\u2028\x85b")
    assert boolean is True


def test_eval_explain():
    assert "依据：DB23/T 4000-2026 6.2、表 B.3" in xlsnow("eval", "--explain", HARBIN).stdout
    answer = json.loads(xlsnow("eval", "--explain", "--json", HARBIN).stdout)
    assert (answer["value"], len(answer["working"])) == (0.5, 1)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "gbk", "utf-16"])
def test_standard_input_as_windows_writes_it(encoding):
    assert xlsnow("eval", stdin=f"{HARBIN}\r\n{HARBIN}\r\n".encode(encoding)).stdout == "0.5\n0.5\n"


@pytest.mark.parametrize("encoding", ["cp1252", "gbk", "ascii"])
def test_chinese_survives_a_pipe_in_any_code_page(encoding):
    run = subprocess.run(
        [sys.executable, "-m", "xlsnow", "eval", "--explain"],
        input=HARBIN.encode(),
        capture_output=True,
        env=os.environ | {"PYTHONIOENCODING": encoding},
        check=True,
    )
    assert "s0 = 0.5 kN/m²\n    依据：" in run.stdout.decode()


def test_calc_reports_and_leaves_the_file_alone(book):
    before = book.read_bytes()
    lines = xlsnow("calc", book).stdout.splitlines()
    assert lines[:2] == ["甲!A1  0.5", "甲!A2  #NUM! alpha = 120：允许范围为 0～90°"]
    assert {"甲!A3  99 → 1", "甲!A4  计算引擎没有函数 NOPE"} <= set(lines)
    assert (list(book.parent.iterdir()), book.read_bytes()) == ([book], before)


def test_calc_names_each_cell_that_it_cannot_vouch_for(book):
    cells = {"A1": 4, "B1": ("=FACT(A1)", 24), "B2": "=FACT(A1)", "B3": "=FACT(3)"}
    book.write_bytes(by_xlsxwriter(cells))
    sections = xlsnow("calc", book, "--set", "甲!A1=5").stdout.split("\n\n")
    for heading, cell in (("沿用存储的值", "B3"), ("在 Excel 中确认", "B1"), ("不再有存储的值", "B2")):
        assert [re.findall(r"甲!(\w+)", each) for each in sections if heading in each] == [[cell]]


def test_eval_warns_apart_from_its_answers():
    result = xlsnow("eval", "--json", "=FACT(3)", "=SUM(1,2)")
    assert (result.stdout.split(), len(result.stderr.splitlines())) == (["6.0", "3.0"], 1)
    assert "FACT" in result.stderr


def test_calc_replaces_a_file_only_with_force(book):
    before = book.read_bytes()
    assert_refused(xlsnow("calc", book, "-o", book), "--force")
    assert book.read_bytes() == before
    book.chmod(0o600)
    mode = book.stat().st_mode
    assert xlsnow("calc", book, "-o", book, "--force").exit_code == 0
    assert stored(book.read_bytes()) == {"A1": 0.5, "A2": "#NUM!", "A3": 1, "A4": 99}
    assert book.stat().st_mode == mode


@pytest.mark.parametrize(
    ("step", "number", "reason"), [("os.fsync", 28, "磁盘已满"), ("pathlib.Path.replace", 13, "占用")]
)
def test_a_failed_write_leaves_the_old_file_whole(book, monkeypatch, step, number, reason):
    def fail(*_):
        raise OSError(number, "failed")

    before = book.read_bytes()
    monkeypatch.setattr(step, fail)
    assert_refused(xlsnow("calc", book, "-o", book, "--force"), reason)
    assert (list(book.parent.iterdir()), book.read_bytes()) == ([book], before)


def test_calc_refuses_bad_paths_in_one_line(book, tmp_path):
    assert_refused(xlsnow("calc", tmp_path / "无.xlsx"), "无.xlsx", "找不到")
    assert_refused(xlsnow("calc", tmp_path), str(tmp_path))
    assert_refused(xlsnow("calc", book, "-o", tmp_path / "无/a.xlsx"), "找不到")
    assert_refused(xlsnow("calc", book, "-o", tmp_path, "--force"), "文件夹")
    book.write_bytes(book.read_bytes()[:-40])
    assert_refused(xlsnow("calc", book, "-o", tmp_path / "out.xlsx"), "不完整")
    assert list(tmp_path.iterdir()) == [book]


def test_functions():
    assert all(name in xlsnow("functions").stdout for name in FUNCTIONS)
    page = xlsnow("functions", "drift_mu").stdout
    assert page.startswith("SNOW_DRIFT_MU(h, b1, b2, [s0], [upper])")
    assert page.endswith('例：=SNOW_DRIFT_MU(4,12,6,0.5,"双坡")\n    3\n')
    assert_refused(xlsnow("functions", "drift"), "SNOW_DRIFT_MU")


def test_functions_in_english(english):
    assert "the height of the step (m)" in xlsnow("functions", "SNOW_DRIFT_MU").stdout


def test_the_manual_is_one_page_whose_links_all_lead_somewhere():
    page = manual.web_page()
    assert "<table>" in page
    for target in re.findall(r'href="([^"]+)"', page):
        if target.startswith("#"):
            assert f'id="{target[1:]}"' in page
        elif target.startswith("file:"):
            assert Path(url2pathname(urlparse(target).path)).is_file(), target


class TestTemplates:
    @pytest.fixture(autouse=True)
    def _in_a_new_folder(self, tmp_path, monkeypatch):
        monkeypatch.chdir(tmp_path)

    def test_new_lists_them(self):
        assert [line.split()[0] for line in xlsnow("new").stdout.splitlines()] == list(WORKBOOKS)

    @pytest.mark.parametrize(
        ("arguments", "file"),
        [(["roof"], "roof.xlsx"), (["屋面雪荷载计算书", "1.5 号厂房"], "1.5 号厂房.xlsx")],
    )
    def test_new_writes_one_and_never_over_a_file(self, arguments, file):
        xlsnow("new", *arguments)
        assert Path(file).read_bytes() == content_of("roof")
        Path(file).write_bytes(b"mine")
        assert_refused(xlsnow("new", *arguments), "--force")
        assert Path(file).read_bytes() == b"mine"

    def test_new_names_the_choices(self):
        assert_refused(xlsnow("new", "../roof"), "assessment")

    def test_set_fills_a_copy_and_leaves_the_book(self):
        xlsnow("new", "roof")
        result = xlsnow("calc", "roof.xlsx", "--set", "city=佳木斯", "--set", "type=gable", "-o", "out.xlsx")
        assert "最大 1.563 kN/m²" in result.stdout  # 1.25 × 1.25
        assert "佳木斯" in stored(Path("out.xlsx").read_bytes()).values()
        assert Path("roof.xlsx").read_bytes() == content_of("roof")
        assert_refused(xlsnow("calc", "roof.xlsx", "--set", "ctiy=佳木斯"), "city")

    @pytest.mark.slow
    def test_pdf(self, book):
        require_program("soffice")
        assert xlsnow("calc", book, "--pdf", "计算书.pdf").exit_code == 0
        assert Path("计算书.pdf").read_bytes().startswith(b"%PDF")
        assert_refused(xlsnow("calc", book, "--pdf", "计算书.pdf"), "--force")
        assert_refused(xlsnow("calc", book, "--pdf", book, "--force"), "同名")

    def test_pdf_with_no_libreoffice_says_how_to_get_it(self, book, monkeypatch):
        monkeypatch.setenv("PATH", "")
        assert_refused(xlsnow("calc", book, "--pdf", "a.pdf"), "libreoffice.org")
