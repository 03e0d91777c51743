"""What install.cmd runs: give xlsnow a Python of its own in the user's profile, then `xlsnow install`.

That Python is a copy of the one beside this file, in the offline bundle; or else a virtual environment with
the project in the folder above. Only the standard library is to hand here.
"""

import importlib.util
import io
import os
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

HERE = Path(__file__).resolve().parent
SCRIPTS = ("xlsnow.cmd", "doctor.cmd", "uninstall.cmd")

_UNINSTALL_KEY = r"Software\Microsoft\Windows\CurrentVersion\Uninstall\xlsnow"


class InstallError(Exception):
    pass


def suits() -> bool:
    """The Store's Python writes to a private copy of the profile, which Excel would not see."""
    return (
        sys.version_info >= (3, 11)
        and sysconfig.get_platform() == "win-amd64"
        and "WindowsApps" not in sys.base_prefix
        and importlib.util.find_spec("venv") is not None
    )


def copy_bundled(folder: Path) -> Path:
    print("正在复制文件，约需一分钟……", flush=True)
    # Without their attributes, or each would keep the mark of having been downloaded.
    shutil.copytree(HERE / "python", folder, copy_function=shutil.copyfile)
    return folder / "python.exe"


def make_environment(folder: Path) -> Path:
    print("正在下载并安装所需的程序库，约需几分钟……", flush=True)
    python = folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    pip = ("-E", "-m", "pip", "install", "--disable-pip-version-check", "--only-binary=:all:", ".")
    if subprocess.call([sys.executable, "-E", "-m", "venv", folder]):
        raise InstallError("这个 Python 无法建立虚拟环境。请从 python.org 重新安装 Python。")
    if subprocess.call([python, *pip], cwd=HERE.parent):
        raise InstallError(
            "未能安装所需的程序库，原因见上。下载太慢或不能上网时的办法，见 docs\\install.md。"
        )
    return python


@contextmanager
def replacing(folder: Path) -> Iterator[None]:
    """Makes way for a new folder, and puts the old one back unless the block succeeds."""
    previous = folder.with_name(f"{folder.name}.old")
    if previous.exists() and folder.exists():
        shutil.rmtree(previous)
    try:
        if folder.exists():
            folder.rename(previous)
    except PermissionError as error:
        raise InstallError("xlsnow 正在使用中。请关闭 Excel 和 LibreOffice 后再试。") from error
    try:
        yield
    except BaseException:
        shutil.rmtree(folder, ignore_errors=True)
        if previous.exists():
            previous.rename(folder)
        raise
    shutil.rmtree(previous, ignore_errors=True)


def list_among_apps(home: Path) -> None:
    """So that Windows' own Settings > Apps can uninstall it."""
    if sys.platform == "win32":
        import winreg

        values = {"DisplayName": "xlsnow 雪荷载", "UninstallString": f'"{home / "uninstall.cmd"}"'}
        with winreg.CreateKey(winreg.HKEY_CURRENT_USER, _UNINSTALL_KEY) as key:
            for name, value in values.items():
                winreg.SetValueEx(key, name, 0, winreg.REG_SZ, value)


def install(options: list[str]) -> None:
    home = Path(os.environ["LOCALAPPDATA"], "xlsnow")
    if home.resolve() in (HERE, *HERE.parents):
        raise InstallError(f"请把安装包解压到 {home} 以外的文件夹。")
    home.mkdir(parents=True, exist_ok=True)
    provide = copy_bundled if (HERE / "python").is_dir() else make_environment
    with replacing(home / "python"):
        python = provide(home / "python")
        if subprocess.call([python, "-E", "-P", "-m", "xlsnow", "install", *options]):
            raise InstallError("原因见上。")
    for name in SCRIPTS:
        shutil.copyfile(HERE / name, home / name)
    list_among_apps(home)


def main(options: list[str]) -> int:
    if options == ["--suits"]:
        return 0 if suits() else 1
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    try:
        install(options)
    except (InstallError, OSError) as error:
        print(f"安装未完成：{error}")
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
