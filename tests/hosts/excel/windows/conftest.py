import shutil
from contextlib import closing

import pytest

from tests.hosts.excel.host import Excel
from tests.hosts.excel.windows.office_pc import ADD_IN, DOWNLOAD, EXCEL_KEY, PYTHON, double_click
from tests.hosts.excel.windows.wine import WindowsSystem, Wine, extract_bundle
from tests.support import require_program


@pytest.fixture(scope="session")
def wine(tmp_path_factory):
    """With the bundle extracted."""
    require_program("wine", "localedef", "x86_64-w64-mingw32-ld")
    scratch = tmp_path_factory.mktemp("wine")
    with closing(Wine(scratch)) as wine:
        extract_bundle(scratch, wine.path(DOWNLOAD).parent)
        wine.run("reg", "add", EXCEL_KEY, "/ve", "/d", r"C:\Office\EXCEL.EXE", "/f")
        yield wine
    shutil.rmtree(scratch, ignore_errors=True)


@pytest.fixture
def installed(wine):
    wine.wait_for_servers_to_end()
    if not wine.path(PYTHON).exists():
        status, output = double_click(wine, rf"{DOWNLOAD}\install.cmd")
        assert (status, "安装完成" in output) == (0, True), output
    return wine


@pytest.fixture
def excel(installed):
    with closing(WindowsSystem.of_64_bits(installed, PYTHON)) as system:
        yield Excel(installed.path(ADD_IN), system)
