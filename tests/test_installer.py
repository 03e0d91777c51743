"""The parts of install/ that need no Windows. The rest runs in tests/hosts/excel/windows."""

import subprocess
import tomllib
import zipfile

import pytest
from packaging.requirements import Requirement

from install import bootstrap, bundle
from tests.support import ROOT


@pytest.mark.slow
def test_a_plain_download_gets_an_environment_that_has_its_files(tmp_path):
    python = bootstrap.make_environment(tmp_path / "雪 (x)")
    script = (
        "from xlsnow import shipped; print(shipped.ADD_IN, *sorted(shipped.WORKBOOKS.iterdir()), sep='\\n')"
    )
    run = subprocess.run([python, "-P", "-c", script], capture_output=True, encoding="utf-8", check=True)
    assert all(line.startswith(str(tmp_path)) for line in run.stdout.splitlines())
    assert len(run.stdout.splitlines()) == 1 + len(list((ROOT / "workbooks").iterdir()))


def test_a_failed_upgrade_puts_the_old_python_back(tmp_path):
    folder = tmp_path / "python"

    def upgrade(name, failure=None):
        with bootstrap.replacing(folder):
            folder.mkdir()
            (folder / name).touch()
            if failure:
                raise failure

    upgrade("first")
    with pytest.raises(KeyboardInterrupt):
        upgrade("second", KeyboardInterrupt())
    assert [path.name for path in tmp_path.rglob("*")] == ["python", "first"]
    upgrade("third")
    assert [path.name for path in tmp_path.rglob("*")] == ["python", "third"]


def test_the_bundle_pins_every_dependency():
    lines = (ROOT / "install/windows-wheels.txt").read_text().splitlines()
    pins = dict(line.lower().split("==") for line in lines if not line.startswith("#"))
    for text in tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]:
        requirement = Requirement(text)
        assert pins[requirement.name.lower()] in requirement.specifier


@pytest.mark.parametrize("path", sorted((ROOT / "install").glob("*.cmd")), ids=lambda path: path.name)
def test_cmd_can_read_it_under_any_code_page(path):
    content = path.read_bytes()
    assert content.partition(b"chcp 65001")[0].isascii()
    # The last byte of a Chinese character could swallow the end of its line under code page 936.
    assert all(line[-1:].isascii() for line in content.splitlines())
    assert content.count(b"\n") == content.count(b"\r\n")


@pytest.mark.parametrize(
    ("files", "words"),
    [
        ({"readme.txt": b""}, "not python.org's"),
        ({"python313._pth": b"", "python.exe": b"MZ PE\0\0\x4c\x01"}, "64-bit"),
        ({"python310._pth": b"", "python.exe": b"MZ PE\0\0\x64\x86"}, "is Python 3.10"),
        ({"python314._pth": b"", "python.exe": b"MZ PE\0\0\x64\x86"}, "is Python 3.14"),
    ],
)
def test_the_bundle_refuses_the_wrong_python(tmp_path, files, words):
    with zipfile.ZipFile(tmp_path / "python.zip", "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    with pytest.raises(bundle.BundleError, match=words):
        bundle.build(tmp_path / "python.zip", tmp_path / "bundle.zip")
    assert not (tmp_path / "bundle.zip").exists()


def test_the_bundle_replaces_no_file(tmp_path):
    (tmp_path / "bundle.zip").write_text("mine")
    with pytest.raises(bundle.BundleError, match="exists"):
        bundle.build(tmp_path / "python.zip", tmp_path / "bundle.zip")
