"""Where things are on the tests' Windows, and what its user does there."""

from contextlib import contextmanager

DOWNLOAD = r"C:\下载 文件\雪荷载 (x64) [1]\xlsnow"
PROFILE = r"C:\users\设计 一室\AppData"
HOME = rf"{PROFILE}\Local\xlsnow"
PYTHON = rf"{HOME}\python\python.exe"
STARTUP = rf"{PROFILE}\Roaming\Microsoft\Excel\XLSTART"
EXCEL_KEY = r"HKLM\Software\Microsoft\Windows\CurrentVersion\App Paths\excel.exe"
ADD_IN = rf"{STARTUP}\xlsnow.xlam"


def double_click(wine, path, **variables):
    return wine.run("cmd", "/c", "call", path, **variables)


def xlsnow(wine, *arguments, **variables):
    return wine.run(PYTHON, "-m", "xlsnow", *arguments, **variables)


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
