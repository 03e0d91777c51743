"""`install`, `uninstall` and `doctor` on a system that has Calc and no Excel."""

import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner

from tests.support import require_program
from xlsnow.cli.group import command
from xlsnow.hosts.calc import macros, office
from xlsnow.hosts.calc.installation import Profile

pytestmark = pytest.mark.slow

OWN_MODULE = (
    b'<script:module xmlns:script="http://openoffice.org/2000/script">Sub Mine\nEnd Sub</script:module>'
)


def xlsnow(*arguments):
    result = CliRunner().invoke(command, arguments, catch_exceptions=False)
    return result.exit_code, result.output


def files(profile):
    return {path: path.read_bytes() if path.is_file() else None for path in profile.folder.rglob("*")}


@pytest.fixture(scope="module")
def laid_out(tmp_path_factory):
    require_program("soffice")
    folder = tmp_path_factory.mktemp("profile")
    office.run(folder, "--terminate_after_init")
    return folder


@pytest.fixture
def usual(laid_out, tmp_path, monkeypatch):
    """The user's usual profile, with a macro of their own."""
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / "配 置"))
    profile = Profile()
    shutil.copytree(laid_out, profile.folder)
    profile.index.with_name("Module1.xba").write_bytes(OWN_MODULE)
    return profile


@pytest.fixture
def installed(usual):
    assert xlsnow("install", "--host", "calc")[0] == 0
    return usual


def test_with_no_excel_it_says_so_and_offers_calc(usual):
    before = files(usual)
    for subcommand, expected in (("install", 2), ("doctor", 1)):
        status, output = xlsnow(subcommand)
        assert (status, "没有找到" in output, "xlsnow install --host calc" in output) == (
            expected,
            True,
            True,
        )
    assert files(usual) == before


def test_installing_twice_and_uninstalling_leave_the_profile_as_it_was(usual):
    before = files(usual)
    xlsnow("install", "--host", "calc")
    once = files(usual)
    assert b'name="Module1"' in usual.index.read_bytes()
    usual.module.write_text(f"' {macros.MARK}, long ago")
    assert xlsnow("install", "--profile", usual.folder / "user")[0] == 0
    assert files(usual) == once != before
    assert xlsnow("uninstall")[1].count("已删除") == 2
    assert files(usual) == before
    assert xlsnow("uninstall") == (0, "没有安装，无需删除。\n")


def test_a_library_with_no_modules_yet(usual):
    usual.index.write_text(
        '<library:library xmlns:library="http://openoffice.org/2000/library" library:name="Standard"/>'
    )
    xlsnow("install", "--host", "calc")
    assert usual.index.read_text().endswith(
        '"Standard">\n <library:element library:name="xlsnow"/>\n</library:library>'
    )


@pytest.mark.parametrize(
    ("path", "words"),
    [
        (".lock", "正在运行"),
        ("user/basic/Standard/xlsnow.xba", "未作改动"),
        ("user/basic/Standard/script.xlb", "已损坏"),
    ],
)
def test_a_refusal_changes_nothing(usual, path, words):
    (usual.folder / path).write_text("not ours")
    before = files(usual)
    status, output = xlsnow("install", "--host", "calc")
    xlsnow("uninstall")
    assert (status, words in output, files(usual)) == (2, True, before)


def test_with_no_libreoffice_it_says_where_to_get_it(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    for subcommand in ("install", "doctor"):
        assert "libreoffice.org" in xlsnow(subcommand, "--profile", tmp_path)[1]


def test_the_doctor_passes_every_link(installed):
    status, output = xlsnow("doctor")
    assert (status, output.count("[正常]")) == (0, 4), output


@pytest.mark.parametrize(
    ("damage", "link"),
    [
        (lambda profile: profile.index.write_text(""), "宏已注册"),
        (lambda profile: profile.module.write_text(macros.basic_module(["SNOW_SK"])), "宏已注册"),
        (lambda profile: profile.script.write_text("WORKER: list[str] = []"), "Python"),
        (lambda profile: profile.script.write_text(macros.script(Path("/nowhere/python"))), "Python"),
        (lambda profile: profile.script.write_text(macros.script(Path(shutil.which("false")))), "Python"),
    ],
)
def test_the_doctor_names_the_link_that_fails(installed, damage, link):
    damage(installed)
    status, output = xlsnow("doctor")
    assert status == 1
    assert output.partition("[故障] ")[2].startswith(link)
    assert "xlsnow install --host calc" in output
