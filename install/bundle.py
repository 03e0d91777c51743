"""Build the offline bundle: a zip with its own Python, which installs on Windows with no network.

python install/bundle.py python-3.13.2-embed-amd64.zip xlsnow-offline.zip

The first file is python.org's "Windows embeddable package (64-bit)" of Python 3.11, 3.12 or 3.13. This runs
on any system whose pip can download the wheels that windows-wheels.txt pins.
"""

import argparse
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent

_INSTALLER = (
    "install.cmd",
    "uninstall.cmd",
    "doctor.cmd",
    "xlsnow.cmd",
    "bootstrap.py",
    "windows-needed.txt",
)
_VERSIONS = ("3.11", "3.12", "3.13")  # those that all the pinned wheels are built for
_PACKAGES = "Lib/site-packages"
_AMD64 = b"PE\0\0\x64\x86"
_LEFT_OUT = (
    # Not under xlwings' BSD licence.
    "xlwings/pro",
    "xlwings/xlwingslib*",
    # Macros, scripts and programs that we never run, and that antivirus programs may flag.
    "xlwings/addin",
    "xlwings/quickstart*",
    "**/*.bas",
    "**/*.vbs",
    "**/*.js",
    "**/*.applescript",
    "**/*.exe",
    # pywin32's editor, help, and parts for databases and web servers.
    "pythonwin",
    "PyWin32.chm",
    "adodbapi",
    "isapi",
    # Tests and demos, whose long paths Explorer cannot always extract. scipy imports numpy/testing.
    "*/**/tests",
    "win32*/**/test",
    "win32*/**/[Dd]emos",
    # Launchers for this system, and the trace of where our wheel was built.
    "bin",
    "Scripts",
    "*.dist-info/direct_url.json",
)


class BundleError(Exception):
    pass


def build(embeddable: Path, output: Path) -> None:
    if output.exists():
        raise BundleError(f"{output} exists; remove it or choose another name")
    if not output.parent.is_dir():
        raise BundleError(f"there is no folder {output.parent}")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, "xlsnow")
        python = folder / "python"
        version = _unpack(embeddable, python)
        _pip("wheel", "--no-deps", "--wheel-dir", scratch, HERE.parent)
        for_windows = ("--platform=win_amd64", f"--python-version={version}", "--only-binary=:all:")
        wheels = (f"--requirement={HERE / 'windows-wheels.txt'}", *map(str, Path(scratch).glob("*.whl")))
        _pip("install", "--no-deps", "--no-compile", "--target", python / _PACKAGES, *for_windows, *wheels)
        _tidy(python)
        for name in _INSTALLER:
            shutil.copyfile(HERE / name, folder / name)
        shutil.copyfile(HERE.parent / "LICENSE", folder / "LICENSE.txt")
        shutil.move(shutil.make_archive(str(Path(scratch, "bundle")), "zip", scratch, folder.name), output)


def _unpack(embeddable: Path, python: Path) -> str:
    """Returns its version, such as 3.13."""
    wrong = BundleError(f"{embeddable} is not python.org's 64-bit embeddable package")
    try:
        with zipfile.ZipFile(embeddable) as archive:
            archive.extractall(python)
    except zipfile.BadZipFile as error:
        raise wrong from error
    path_file, program = next(python.glob("python3*._pth"), None), python / "python.exe"
    if not (path_file and program.is_file() and _AMD64 in program.read_bytes()[:1024]):
        raise wrong
    version = path_file.stem.replace("python3", "3.")
    if version not in _VERSIONS:
        raise BundleError(f"{embeddable} is Python {version}; take one of {', '.join(_VERSIONS)}")
    # No `import site`, which would run the user's own packages' .pth files. So pywin32's folders are named.
    folders = (f"{path_file.stem}.zip", ".", _PACKAGES, f"{_PACKAGES}/win32", f"{_PACKAGES}/win32/lib")
    path_file.write_text("".join(f"{folder}\n" for folder in folders), encoding="ascii")
    return version


def _tidy(python: Path) -> None:
    packages = python / _PACKAGES
    for dll in (*packages.glob("xlwings*.dll"), *packages.glob("pywin32_system32/*.dll")):
        dll.rename(python / dll.name)
    for pattern in _LEFT_OUT:
        for path in list(packages.glob(pattern)):
            if path.is_dir():
                shutil.rmtree(path)
            else:
                path.unlink(missing_ok=True)


def _pip(*arguments: str | Path) -> None:
    if subprocess.call([sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check", *arguments]):
        raise BundleError("pip failed, for the reason above")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("embeddable", type=Path)
    parser.add_argument("output", type=Path)
    arguments = parser.parse_args()
    try:
        build(arguments.embeddable, arguments.output)
    except (BundleError, OSError) as error:
        parser.exit(2, f"{error}\n")
    print(f"Written to {arguments.output}")


if __name__ == "__main__":
    main()
