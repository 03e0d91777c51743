"""The Windows chain under Wine: the bundle, the double-click, the add-in's VBA, the DLL, COM and our module.

Expected values are those of tables 2, B.1 and B.3.
"""

import os
import re
import shutil
import signal
from contextlib import closing, contextmanager, suppress
from pathlib import Path

import pytest
from pyopenvba.interpreter._values import VBAArray

from tests.hosts.excel.host import OMITTED, Excel, error
from tests.hosts.excel.wine import WindowsSystem, Wine, extract_bundle
from tests.support import ROOT, require_program
from xlsnow import shipped, xr_interval
from xlsnow.hosts.excel import building, layout
from xlsnow.hosts.excel.values import ERROR_NUMBERS

pytestmark = pytest.mark.slow

VALUE, NAME, NUM, NA = map(error, (2015, 2029, 2036, 2042))
DOWNLOAD = r"C:\下载 文件\雪荷载 (x64) [1]\xlsnow"
PROFILE = r"C:\users\设计 一室\AppData"
HOME = rf"{PROFILE}\Local\xlsnow"
PYTHON = rf"{HOME}\python\python.exe"
STARTUP = rf"{PROFILE}\Roaming\Microsoft\Excel\XLSTART"
EXCEL_KEY = r"HKLM\Software\Microsoft\Windows\CurrentVersion\App Paths\excel.exe"


@pytest.fixture(scope="module")
def wine(tmp_path_factory):
    """With the bundle extracted, and nothing installed."""
    require_program("wine", "localedef")
    scratch = tmp_path_factory.mktemp("wine")
    with closing(Wine(scratch)) as wine:
        extract_bundle(scratch, wine.path(DOWNLOAD).parent)
        wine.run("reg", "add", EXCEL_KEY, "/ve", "/d", r"C:\Office\EXCEL.EXE", "/f")
        yield wine
    shutil.rmtree(scratch, ignore_errors=True)


def double_click(wine, path, **variables):
    return wine.run("cmd", "/c", "call", path, **variables)


def xlsnow(wine, *arguments):
    return wine.run(PYTHON, "-m", "xlsnow", *arguments)


@pytest.fixture
def installed(wine):
    if not wine.path(PYTHON).exists():
        status, output = double_click(wine, rf"{DOWNLOAD}\install.cmd")
        assert (status, "安装完成" in output) == (0, True), output
    return wine


@pytest.fixture
def excel(installed):
    with closing(WindowsSystem(installed, PYTHON)) as system:
        yield Excel(installed.path(rf"{STARTUP}\xlsnow.xlam"), system)


@contextmanager
def replaced(path, content):
    """For a while the file holds this, or with None is gone."""
    original = path.read_bytes() if path.exists() else None
    path.unlink(missing_ok=True)
    if content is not None:
        path.write_bytes(content)
    try:
        yield
    finally:
        path.unlink(missing_ok=True)
        if original is not None:
            path.write_bytes(original)


def servers(wine):
    found = []
    for process in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):
            is_ours = wine.variables["WINEPREFIX"].encode() in (process / "environ").read_bytes()
            if is_ours and b"xlsnow.hosts.excel" in (process / "cmdline").read_bytes():
                found.append(int(process.name))
    return found


class TestWithNoBundle:
    @pytest.fixture
    def download(self, wine):
        shutil.copytree(ROOT / "install", wine.path(r"C:\xlsnow (main)\install"), dirs_exist_ok=True)
        return r"C:\xlsnow (main)\install\install.cmd"

    def test_with_no_python_it_says_where_to_get_one(self, wine, download):
        status, output = double_click(wine, download)
        assert status == 1
        assert "https://www.python.org/downloads/windows/" in output

    def test_a_python_that_cannot_make_environments_does_not_suit(self, wine, download):
        assert "python.org" in double_click(wine, download, WINEPATH=rf"{DOWNLOAD}\python")[1]

    def test_one_that_suits_is_used(self, wine, download):
        """The embeddable Python has no venv, so a stand-in takes the installation that far and fails."""
        with replaced(wine.path(rf"{DOWNLOAD}\python\venv.py"), b"raise SystemExit('stand-in ran')"):
            status, output = double_click(wine, download, WINEPATH=rf"{DOWNLOAD}\python")
        assert status == 1
        assert "stand-in ran" in output
        assert "安装未完成" in output


def test_what_the_double_click_registers(installed):
    assert installed.run(PYTHON, "-c", "import locale; print(locale.getencoding())")[1].strip() == "cp936"
    assert installed.path(rf"{STARTUP}\xlsnow.xlam").read_bytes() == shipped.ADD_IN.read_bytes()
    registry = installed.registry()
    settings = dict(
        re.findall(r'"(\w+)"="(.*)"', registry.partition(layout.SETTINGS_KEY)[2].split("\n\n")[0])
    )
    paths = {name: installed.path(path.replace("\\\\", "\\")) for name, path in settings.items()}
    assert paths["python"] == installed.path(PYTHON)
    assert all((paths["dlls"] / name).is_file() for name in layout.DLL_NAMES.values())
    assert (paths["workbooks"] / "selfcheck.xlsx").is_file()
    assert r"Uninstall\xlsnow" in registry
    assert r"Microsoft\Office" not in registry


def test_scalars_and_omitted_arguments(excel):
    assert excel.run("SNOW_CITY_S0", "哈尔滨", 100.0) == 0.6
    assert excel.run("SNOW_CITY_S0", "哈尔滨") == 0.5
    assert excel.run("SNOW_DRIFT_MU", 4.0, 12.0, 6.0, OMITTED, "双坡") == 3
    assert excel.run("SNOW_SK", 1.0, 0.5, True) == 0.6
    assert excel.run("SNOW_IS_SENSITIVE", 0.5, 1.0) is True
    assert excel.run("SNOW_CITY_INFO", "通河", "地市") == "哈尔滨"
    assert excel.run("SNOW_EXPLAIN", "SK", 1.0, 0.5).startswith("sk = 0.5 kN/m²\n依据")


def test_ranges_keep_their_shape(excel):
    excel.fill({"A1": "30", "A3": "120", "A4": "=1/0", "A5": "45", "B1": "45"})
    assert excel.run("SNOW_MU_SLOPE", excel.range("A:A")) == [[0.85], [""], [NUM], [error(2007)], [0.4]]
    assert excel.run("SNOW_MU_SLOPE", excel.range("A1:B1")) == [[0.85, 0.4]]
    assert excel.run("SNOW_MU_SLOPE", VBAArray([(1, 2)], items=[30.0, 45.0])) == [[0.85, 0.4]]
    assert excel.run("SNOW_GUMBEL_C", 10.0) == [[0.9497, 0.4952]]
    assert excel.run("SNOW_CITIES", "七台河")[2][:2] == ["勃利", 234.4]


def test_each_error_is_a_real_one(excel):
    assert excel.run("SNOW_MU_SLOPE", excel.range("A1")) == VALUE
    assert excel.run("SNOW_MU_SLOPE", 120.0) == NUM
    assert excel.run("SNOW_CITY_S0", "长春") == NA
    for number in ERROR_NUMBERS.values():
        assert excel.run("SNOW_CITY_S0", "哈尔滨", error(number)) == error(number)
    assert excel.run("SNOW_MU_SLOPE", "#N/A") == VALUE  # text that only looks like one


def test_dates_arrive_right_in_both_systems(excel):
    excel.fill({"A1": "=DATE(2001,1,5)", "A2": "35434"})  # the same day, counted from 1904
    assert excel.run("SNOW_ANNUAL_MAX", excel.range("A1"), 7.0)[1][2] == "2001-01-05"
    excel.give(excel.book, Date1904=True)
    assert excel.run("SNOW_ANNUAL_MAX", excel.range("A2"), 7.0)[1][2] == "2001-01-05"


def test_the_bundles_numpy_and_pandas_run(installed, excel):
    sample = VBAArray([(1, 10)], items=[12.0, 18.0, 9.0, 25.0, 14.0, 31.0, 11.0, 16.0, 20.0, 13.0])
    assert excel.run("SNOW_XR_INTERVAL", sample) == [pytest.approx(xr_interval(sample.items).value)]
    lines = ["年份,雪深(cm)", *(f"{year},{depth}" for year, depth in enumerate(sample.items, start=1990))]
    installed.path(r"C:\站.csv").write_text("\n".join(lines), encoding="gbk")
    assert '"winters": 10' in xlsnow(installed, "station", r"C:\站.csv", "--json")[1]


def test_a_killed_server_comes_back(installed, excel):
    excel.run("SNOW_VERSION")
    excel.run("SNOW_VERSION")
    [first] = servers(installed)
    os.kill(first, signal.SIGKILL)
    assert excel.run("SNOW_MU_SLOPE", 30.0) == 0.85
    assert len(set(servers(installed)) - {first}) == 1
    assert not excel.outside.messages


def test_neither_the_working_folder_nor_the_environment_adds_to_the_path(installed):
    """The embeddable Python is shut off by its ._pth file as well, which a virtual environment lacks."""
    trap = installed.path(r"C:\received")
    trap.mkdir(exist_ok=True)
    for name in ("xlwings.py", "xlsnow.py"):
        (trap / name).write_text("raise SystemExit")
    with (
        replaced(installed.path(rf"{HOME}\python\python313._pth"), None),
        closing(
            WindowsSystem(installed, rf"{DOWNLOAD}\python\python.exe", trap, PYTHONPATH=r"C:\received")
        ) as system,
    ):
        assert Excel(shipped.ADD_IN, system).run("SNOW_MU_SLOPE", 30.0) == 0.85


def test_a_python_that_cannot_start_is_told_of_once(installed, excel):
    with replaced(installed.path(rf"{HOME}\python\Lib\site-packages\xlsnow\hosts\excel\values.py"), None):
        assert [excel.run("SNOW_MU_SLOPE", 30.0) for _ in range(3)] == [NAME] * 3
    [message] = excel.outside.messages
    assert "未能启动" in message


def test_our_python_leaves_other_processes_alone_on_exit(installed):
    script = "import xlwings; xlwings._xlwindows.Apps.cleanup = lambda: print('kills Excel')"
    assert "kills Excel" in installed.run(PYTHON, "-c", script)[1]
    assert installed.run(PYTHON, "-c", f"{script}; import {layout.ENTRIES_MODULE}") == (0, "")


def test_the_doctor_passes_every_link(installed):
    status, output = installed.run("cmd", "/c", "call", rf"{HOME}\xlsnow.cmd", "doctor")
    assert (status, output.count("[正常]")) == (0, 5), output


@pytest.mark.parametrize(
    ("path", "content", "link", "cure"),
    [
        (rf"{STARTUP}\xlsnow.xlam", None, "加载项已注册", "install.cmd"),
        (rf"{STARTUP}\xlsnow.xlam", b"older", "加载项已注册", "另一版本"),
        (rf"{HOME}\python\xlwings32-0.37.8.dll", None, "DLL", "杀毒软件"),
        (rf"{HOME}\python\xlwings64-0.37.8.dll", b"damaged", "DLL", "杀毒软件"),
        (rf"{HOME}\python\Lib\site-packages\xlwings\main.py", None, "Python", "xlwings.main"),
        (rf"{HOME}\python\Lib\site-packages\xlsnow\hosts\excel\__main__.py", b"", "计算程序启动", "允许"),
        (rf"{HOME}\python\Lib\site-packages\xlsnow\hosts\excel\entries.py", b"", "试算", "应得 0.5"),
    ],
    ids=["no add-in", "old add-in", "no dll", "bad dll", "no xlwings", "no server", "no answer"],
)
def test_the_doctor_names_the_link_that_fails(installed, path, content, link, cure):
    with replaced(installed.path(path), content):
        status, output = xlsnow(installed, "doctor", "--host", "excel")
    assert status == 1
    assert output.partition("[故障] ")[2].startswith(link), output
    assert cure in output


def test_the_doctor_sees_that_excel_has_disabled_the_add_in(installed):
    office = r"HKCU\Software\Microsoft\Office"
    item = rf"{STARTUP}\xlsnow.xlam".lower().encode("utf-16-le").hex()
    installed.run(
        "reg",
        "add",
        rf"{office}\16.0\Excel\Resiliency\DisabledItems",
        "/v",
        "1",
        "/t",
        "REG_BINARY",
        "/d",
        item,
    )
    status, output = xlsnow(installed, "doctor")
    installed.run("reg", "delete", office, "/f")
    assert (status, "禁用项目" in output) == (1, True)


def test_with_no_excel_it_says_so_and_offers_calc(installed):
    installed.run("reg", "delete", EXCEL_KEY, "/f")
    outputs = [xlsnow(installed, command)[1] for command in ("install", "doctor")]
    installed.run("reg", "add", EXCEL_KEY, "/ve", "/d", r"C:\Office\EXCEL.EXE", "/f")
    assert all("没有找到" in output and "--host calc" in output for output in outputs)


def test_a_strangers_file_of_our_name_is_left_alone(installed):
    add_in = installed.path(rf"{STARTUP}\xlsnow.xlam")
    with replaced(add_in, b"the user's own"):
        status, output = xlsnow(installed, "install")
        xlsnow(installed, "uninstall")
        assert (status, "未作改动" in output, add_in.read_bytes()) == (2, True, b"the user's own")
    assert xlsnow(installed, "install")[0] == 0


def test_run_from_inside_the_zip_it_says_to_extract(wine):
    shutil.copyfile(ROOT / "install/install.cmd", wine.path(r"C:\install.cmd"))
    status, output = double_click(wine, r"C:\install.cmd")
    assert (status, "Extract the whole zip" in output) == (1, True)


def test_a_broken_python_does_not_stop_uninstalling(wine):
    folders = {"LOCALAPPDATA": r"C:\broken\Local", "APPDATA": r"C:\broken\Roaming"}
    home, add_in = (
        r"C:\broken\Local\xlsnow",
        wine.path(r"C:\broken\Roaming\Microsoft\Excel\XLSTART\xlsnow.xlam"),
    )
    wine.path(rf"{home}\python").mkdir(parents=True)
    add_in.parent.mkdir(parents=True)
    shutil.copyfile(shipped.ADD_IN, add_in)
    for name in ("xlsnow.cmd", "uninstall.cmd"):
        shutil.copyfile(ROOT / "install" / name, wine.path(home) / name)
    lines = [*(f"set {name}={path}" for name, path in folders.items()), rf"{home}\uninstall.cmd"]
    wine.path(r"C:\broken.cmd").write_text("\r\n".join(lines))
    assert double_click(wine, r"C:\broken.cmd")[0] == 0
    assert not add_in.exists()
    assert not list(wine.path(home).glob("*"))


def test_installing_again_upgrades_and_uninstalling_removes_only_ours(installed):
    stale, own = installed.path(rf"{HOME}\python\stale.py"), installed.path(rf"{STARTUP}\PERSONAL.XLSB")
    for path in (stale, own, installed.path(rf"{HOME}\我的.xlsx")):
        path.write_text("x")
    installed.path(rf"{STARTUP}\xlsnow.xlam").write_bytes(building.build([], {}))
    installed.run(
        "reg", "add", r"HKCU\Software\VB and VBA Program Settings\Other\Paths", "/v", "a", "/d", "b"
    )
    assert double_click(installed, rf"{DOWNLOAD}\install.cmd")[0] == 0
    assert installed.path(rf"{STARTUP}\xlsnow.xlam").read_bytes() == shipped.ADD_IN.read_bytes()
    assert not stale.exists()

    assert double_click(installed, rf"{HOME}\uninstall.cmd")[0] == 0
    assert [path.name for path in installed.path(HOME).iterdir()] == ["我的.xlsx"]
    assert list(own.parent.iterdir()) == [own]
    registry = installed.registry()
    assert "xlsnow" not in registry
    assert r"Settings\Other\Paths" in registry
