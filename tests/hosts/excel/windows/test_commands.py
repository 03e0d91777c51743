"""The commands on Windows, in a folder named with Chinese and spaces. Each must do as it does on Linux."""

import json
import shutil
import stat
import subprocess

import pytest
import xlsxwriter
from click.testing import CliRunner

from tests.hosts.excel.windows.office_pc import HOME, replaced, xlsnow
from tests.support import KOLOMNA, content_of
from tests.xlsx.books import parts
from xlsnow.cli.group import command

pytestmark = pytest.mark.slow

FOLDER = r"C:\工程 甲 [1]"


@pytest.fixture
def folder(installed, monkeypatch):
    path = installed.path(FOLDER)
    path.mkdir()
    (path / "厂房 一.xlsx").write_bytes(content_of("roof"))
    monkeypatch.chdir(path)
    yield path
    shutil.rmtree(path)


def on_linux(*arguments):
    return CliRunner().invoke(command, arguments).stdout


@pytest.mark.parametrize(
    "words", [("calc", "--set", "city=佳木斯"), ("freeze",), ("relink",)], ids=lambda words: words[0]
)
def test_a_written_workbook_is_the_same(installed, folder, words):
    status, output = xlsnow(installed, *words, rf"{FOLDER}\厂房 一.xlsx", "-o", rf"{FOLDER}\副本 二.xlsx")
    assert status == 0, output
    on_linux(*words, "厂房 一.xlsx", "-o", "linux.xlsx")
    assert parts((folder / "副本 二.xlsx").read_bytes()) == parts((folder / "linux.xlsx").read_bytes())


def test_check(installed, folder):
    status, output = xlsnow(installed, "check", FOLDER, "--json")
    [here], [there] = (json.loads(text)["files"] for text in (on_linux("check", ".", "--json"), output))
    assert (status, there) == (0, here | {"path": rf"{FOLDER}\厂房 一.xlsx"})


def test_station_reads_a_workbook(installed, folder):
    with xlsxwriter.Workbook(folder / "台站 三.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_column("A1", ["年份", *range(1960, 1960 + len(KOLOMNA))])
        sheet.write_column("B1", ["雪压(Pa)", *KOLOMNA])
    there = json.loads(xlsnow(installed, "station", rf"{FOLDER}\台站 三.xlsx", "--json")[1])
    here = json.loads(on_linux("station", "台站 三.xlsx", "--json"))
    numbers = {name: value for name, value in here.items() if isinstance(value, int | float)}
    assert numbers["winters"] == len(KOLOMNA)
    assert {name: there[name] for name in numbers} == pytest.approx(numbers)


def test_scipy_runs(installed, tmp_path):
    """Wine's C library lacks functions that it needs, so it is given Microsoft's, from conda-forge."""
    if not shutil.which("micromamba"):
        pytest.skip("not installed: micromamba")
    create = ["micromamba", "create", "--yes", "--quiet", "--platform=win-64", "--channel=conda-forge"]
    subprocess.run([*create, "--prefix", tmp_path / "ucrt", "ucrt=10.0.26100.0"], check=True)
    library = (tmp_path / "ucrt/ucrtbase.dll").read_bytes()
    formula = f'=SNOW_GUMBEL_XR({{{",".join(map(str, KOLOMNA))}}},50,"mle")'
    overrides = f"{installed.variables['WINEDLLOVERRIDES']};ucrtbase=n,b"
    with replaced(installed.path(rf"{HOME}\python\ucrtbase.dll"), library):
        status, output = xlsnow(installed, "eval", formula, WINEDLLOVERRIDES=overrides)
    assert status == 0, output
    assert float(output) == pytest.approx(float(on_linux("eval", formula)))


@pytest.mark.parametrize("word", ["calc", "station"])
def test_a_folder_is_called_a_folder(installed, folder, word):
    assert xlsnow(installed, word, FOLDER) == (2, f"{FOLDER}：这是文件夹，不是文件\r\n")


@pytest.mark.parametrize("name", ["坡度1:10.xlsx", "nul.xlsx", "哪个?.xlsx"])
def test_a_name_that_windows_forbids_is_refused(installed, folder, name):
    status, output = xlsnow(installed, "new", "roof", rf"{FOLDER}\{name}")
    assert (status, "不允许这个文件名" in output, len(list(folder.iterdir()))) == (2, True, 1)


def test_a_read_only_file_stays_and_nothing_is_left_beside_it(installed, folder):
    (folder / "厂房 一.xlsx").chmod(stat.S_IRUSR)
    status, output = xlsnow(installed, "new", "tour", rf"{FOLDER}\厂房 一.xlsx", "--force")
    assert (status, "只读" in output) == (2, True)
    assert [path.read_bytes() for path in folder.iterdir()] == [content_of("roof")]
