"""Finding LibreOffice, and running it with no window."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from xlsnow.core.text import Text
from xlsnow.hosts.setting_up import amiss

_PATIENCE_SECONDS = 300
_GET_IT = Text(
    "请从 https://www.libreoffice.org 下载安装；Debian、Ubuntu 可运行 sudo apt install {packages}。",
    "Get it from https://www.libreoffice.org; on Debian or Ubuntu, run sudo apt install {packages}.",
    packages="libreoffice-calc libreoffice-writer libreoffice-math libreoffice-script-provider-python",
)


def find() -> Path | None:
    usual_folders = [
        "/Applications/LibreOffice.app/Contents/MacOS",
        *(
            str(Path(os.environ[variable], "LibreOffice", "program"))
            for variable in ("PROGRAMFILES", "PROGRAMFILES(X86)")
            if variable in os.environ
        ),
    ]
    found = (
        shutil.which("soffice")
        or shutil.which("libreoffice")
        or shutil.which("soffice", path=os.pathsep.join(usual_folders))
    )
    return Path(found) if found else None


def program() -> Path:
    if found := find():
        return found
    raise amiss(Text("没有找到 LibreOffice", "LibreOffice was not found"), _GET_IT)


def default_profile() -> Path:
    """The folder that holds `user`."""
    if sys.platform == "win32":
        return Path(os.environ["APPDATA"], "LibreOffice", "4")
    if sys.platform == "darwin":
        return Path.home() / "Library/Application Support/LibreOffice/4"
    return Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config", "libreoffice", "4")


def run(profile: Path, *arguments: str | Path) -> None:
    """The caller judges success by what it finds afterwards: LibreOffice's exit code does not say."""
    soffice = program()
    # Debian's build takes its Python from the path, and that of a virtual environment cannot import uno.
    path = os.pathsep.join([str(soffice.parent), *os.get_exec_path()])
    command = [soffice, f"-env:UserInstallation={profile.absolute().as_uri()}", "--headless", *arguments]
    try:
        subprocess.run(
            command,
            env=os.environ | {"PATH": path},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=_PATIENCE_SECONDS,
            check=False,
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise amiss(
            Text("LibreOffice 未能运行（{why}）", "LibreOffice did not run ({why})", why=error), _GET_IT
        ) from error


def convert(profile: Path, document: Path, extension: str) -> bytes:
    """The document as LibreOffice saves it in that format. The copy is made in a new folder beside it."""
    folder = document.parent / "converted"
    run(profile, "--convert-to", extension, "--outdir", folder, document)
    converted = folder / f"{document.stem}.{extension}"
    if not converted.is_file():
        raise amiss(Text("LibreOffice 未能打开文件", "LibreOffice did not open the file"), _GET_IT)
    return converted.read_bytes()


def printed(content: bytes, extension: str = "xlsx") -> bytes:
    """As PDF. A profile of its own leaves the user's alone, and works while LibreOffice is open."""
    with tempfile.TemporaryDirectory(prefix="xlsnow-", ignore_cleanup_errors=True) as folder:
        document = Path(folder, f"book.{extension}")
        document.write_bytes(content)
        return convert(Path(folder, "profile"), document, "pdf")
