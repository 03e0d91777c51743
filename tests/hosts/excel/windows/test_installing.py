"""The offline bundle, the double-click and the doctor, under Wine."""

import re
import shutil

import pytest

from tests.hosts.excel.windows.office_pc import (
    ADD_IN,
    DOWNLOAD,
    EXCEL_KEY,
    HOME,
    PROFILE,
    PYTHON,
    STARTUP,
    double_click,
    replaced,
    xlsnow,
)
from tests.support import ROOT
from xlsnow import __version__, shipped
from xlsnow.hosts.excel import building, layout

pytestmark = pytest.mark.slow

WPS_KEY = r"HKCU\Software\kingsoft\Office\6.0"
RULES_KEY = r"HKLM\Software\Policies\Microsoft\Windows Defender\Windows Defender Exploit Guard\ASR\Rules"


class TestWithNoBundle:
    @pytest.fixture
    def download(self, wine):
        shutil.copytree(ROOT / "install", wine.path(r"C:\xlsnow (main)\install"), dirs_exist_ok=True)
        return r"C:\xlsnow (main)\install\install.cmd"

    def test_with_no_python_it_says_where_to_get_one(self, wine, download):
        status, output = double_click(wine, download)
        assert status == 1
        assert "https://www.python.org/downloads/windows/" in output

    @pytest.mark.parametrize(("version", "is_refused"), [("win7", True), ("win81", True), ("win10", False)])
    def test_an_old_windows_is_refused_in_words(self, wine, download, version, is_refused):
        """Wine's cmd passes a pipe through a file, and fails to with our user's name in its path."""
        wine.path(r"C:\old.cmd").write_text(f'set TEMP=C:\\\r\nset TMP=C:\\\r\ncall "{download}"\r\n')
        wine.run("winecfg", "-v", version)
        output = double_click(wine, r"C:\old.cmd")[1]
        wine.run("winecfg", "-v", "win10")
        assert ("Windows 10 or later" in output, "python.org" in output) == (is_refused, not is_refused)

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
    assert installed.path(ADD_IN).read_bytes() == shipped.ADD_IN.read_bytes()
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


def test_the_bundle_holds_only_what_is_free_and_needed(wine):
    folder = wine.path(DOWNLOAD)
    paths = [path.relative_to(folder) for path in folder.rglob("*")]
    running = {".exe", ".vbs", ".js", ".bas", ".xlam", ".xlsm"}
    assert {path.name for path in paths if path.suffix in running} == {
        "python.exe",
        "pythonw.exe",
        "xlsnow.xlam",
    }
    assert not {part.lower() for path in paths for part in path.parts} & {"pro", "test", "tests", "demos"}


def test_the_users_own_packages_do_not_reach_the_bundled_python(installed):
    packages = installed.path(rf"{PROFILE}\Roaming\Python\Python313\site-packages")
    packages.mkdir(parents=True)
    with replaced(packages / "own.pth", b"import sys; print('the user\\'s')"):
        assert "the user's" in installed.run(PYTHON, "-c", "import site; site.main()")[1]
        assert xlsnow(installed, "--version") == (0, f"xlsnow {__version__}\r\n")


@pytest.fixture
def no_start_yet(installed):
    forget = ("reg", "delete", rf"HKCU\{layout.LAST_START_KEY}", "/f")
    installed.run(*forget)
    yield
    installed.run(*forget)


@pytest.mark.usefixtures("no_start_yet")
class TestWhatExcelSaw:
    def test_with_nothing_amiss_the_doctor_passes_every_link(self, installed):
        status, output = double_click(installed, rf"{HOME}\doctor.cmd")
        assert (status, output.count("[正常]")) == (0, 6), output

    def test_a_refusal_outlasts_reinstalling_but_not_a_start_that_succeeds(self, installed, excel):
        """Wine has no policies, so the DLL is made to say what users report that it says under one."""
        excel.outside.system.activate = lambda *_: (
            "Could not create Python process.\nError message: 拒绝访问。"
        )
        excel.run("SNOW_VERSION")
        assert "重新安装没有用" in excel.outside.messages[0]
        xlsnow(installed, "install")
        status, output = xlsnow(installed, "doctor")
        assert (status, "拒绝访问" in output, "重新安装没有用" in output) == (1, True, True)
        del excel.outside.system.activate
        excel.press("xlsnowDiagnose")
        status, output = xlsnow(installed, "doctor")
        assert (status, "启动成功" in output) == (0, True)

    def test_a_missing_python_is_not_taken_for_a_policy_and_installing_cures_it(self, installed, excel):
        installed.run("reg", "add", rf"HKCU\{layout.SETTINGS_KEY}", "/v", "python", "/d", r"C:\no.exe", "/f")
        excel.run("SNOW_VERSION")
        xlsnow(installed, "install")
        assert "Python 不见了" in excel.outside.messages[0]
        assert xlsnow(installed, "doctor")[0] == 0

    def test_the_doctor_reads_defenders_rules(self, installed):
        installed.run(
            "reg", "add", RULES_KEY, "/v", "D4F940AB-401B-4EFC-AADC-AD5F3C50688A", "/d", "1", "/reg:64"
        )
        status, output = xlsnow(installed, "doctor")
        installed.run("reg", "delete", RULES_KEY, "/f", "/reg:64")
        assert (status, "D4F940AB" in output, "重新安装没有用" in output) == (1, True, True)


@pytest.mark.usefixtures("no_start_yet")
def test_wps_gets_the_add_in_where_it_looks_and_keeps_its_others(installed):
    assert "kingsoft" not in installed.registry().lower()
    installed.run("reg", "add", rf"{WPS_KEY}\Common", "/v", "Version", "/d", "12.1")
    installed.run("reg", "add", rf"{WPS_KEY}\et\LoadMacros", "/v", "other.xla", "/d", "1")
    assert "WPS 中没有注册" in xlsnow(installed, "doctor")[1]
    assert "个人版不带 VBA" in xlsnow(installed, "install")[1]
    registered, verdict = installed.registry(), xlsnow(installed, "doctor")[0]
    xlsnow(installed, "uninstall")
    removed = installed.registry()
    installed.run("reg", "delete", r"HKCU\Software\kingsoft", "/f")
    xlsnow(installed, "install")
    assert (f'"{ADD_IN}"="1"' in registered.replace("\\\\", "\\"), verdict) == (True, 0)
    assert ("xlsnow.xlam" in removed, "other.xla" in removed) == (False, True)


@pytest.mark.parametrize(
    ("path", "content", "link", "cure"),
    [
        (ADD_IN, None, "加载项已注册", "install.cmd"),
        (ADD_IN, b"older", "加载项已注册", "另一版本"),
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
    item = ADD_IN.lower().encode("utf-16-le").hex()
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


def test_wps_with_no_excel_is_enough(installed):
    installed.run("reg", "delete", EXCEL_KEY, "/f")
    installed.run("reg", "add", rf"{WPS_KEY}\Common", "/v", "Version", "/d", "12.1")
    outputs = [xlsnow(installed, command)[1] for command in ("install", "doctor")]
    installed.run("reg", "delete", r"HKCU\Software\kingsoft", "/f")
    installed.run("reg", "add", EXCEL_KEY, "/ve", "/d", r"C:\Office\EXCEL.EXE", "/f")
    assert "安装完成" in outputs[0]
    assert not [output for output in outputs if "没有找到 Windows 版的 Excel" in output]


def test_a_strangers_file_of_our_name_is_left_alone(installed):
    add_in = installed.path(ADD_IN)
    with replaced(add_in, b"the user's own"):
        status, output = xlsnow(installed, "install")
        xlsnow(installed, "uninstall")
        assert (status, "未作改动" in output, add_in.read_bytes()) == (2, True, b"the user's own")
    assert xlsnow(installed, "install")[0] == 0


def test_run_from_inside_the_zip_it_says_to_extract(wine):
    shutil.copyfile(ROOT / "install/install.cmd", wine.path(r"C:\install.cmd"))
    status, output = double_click(wine, r"C:\install.cmd")
    assert (status, "Extract the whole zip" in output) == (1, True)


def test_a_broken_python_does_not_stop_uninstalling(installed):
    folders = {"LOCALAPPDATA": r"C:\broken\Local", "APPDATA": r"C:\broken\Roaming"}
    home, add_in = (
        r"C:\broken\Local\xlsnow",
        installed.path(r"C:\broken\Roaming\Microsoft\Excel\XLSTART\xlsnow.xlam"),
    )
    installed.path(rf"{home}\python").mkdir(parents=True)
    add_in.parent.mkdir(parents=True)
    shutil.copyfile(shipped.ADD_IN, add_in)
    for name in ("xlsnow.cmd", "uninstall.cmd"):
        shutil.copyfile(ROOT / "install" / name, installed.path(home) / name)
    lines = [*(f"set {name}={path}" for name, path in folders.items()), rf"{home}\uninstall.cmd"]
    installed.path(r"C:\broken.cmd").write_text("\r\n".join(lines))
    assert double_click(installed, r"C:\broken.cmd")[0] == 0
    xlsnow(installed, "install")  # the registry is shared with the other tests
    assert not add_in.exists()
    assert not list(installed.path(home).glob("*"))


def test_installing_again_upgrades_and_uninstalling_removes_only_ours(installed):
    stale, own = installed.path(rf"{HOME}\python\stale.py"), installed.path(rf"{STARTUP}\PERSONAL.XLSB")
    for path in (stale, own, installed.path(rf"{HOME}\我的.xlsx")):
        path.write_text("x")
    installed.path(ADD_IN).write_bytes(building.build([], {}))
    installed.run(
        "reg", "add", r"HKCU\Software\VB and VBA Program Settings\Other\Paths", "/v", "a", "/d", "b"
    )
    assert double_click(installed, rf"{DOWNLOAD}\install.cmd")[0] == 0
    assert installed.path(ADD_IN).read_bytes() == shipped.ADD_IN.read_bytes()
    assert not stale.exists()

    assert double_click(installed, rf"{HOME}\uninstall.cmd")[0] == 0
    assert [path.name for path in installed.path(HOME).iterdir()] == ["我的.xlsx"]
    assert list(own.parent.iterdir()) == [own]
    registry = installed.registry()
    assert "xlsnow" not in registry
    assert r"Settings\Other\Paths" in registry
