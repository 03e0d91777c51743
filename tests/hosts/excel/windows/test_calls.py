"""The Windows chain under Wine: the add-in's VBA, the DLL of either width, COM and our module.

Expected values are those of tables 2, B.1 and B.3.
"""

import os
import signal
from contextlib import closing

import pytest
from pyopenvba.interpreter._preprocess import DEFAULT_CONSTANTS
from pyopenvba.interpreter._values import VBAArray

from tests.hosts.excel.host import OMITTED, Excel, error
from tests.hosts.excel.windows.office_pc import (
    ADD_IN,
    DOWNLOAD,
    HOME,
    PYTHON,
    replaced,
    xlsnow,
)
from tests.hosts.excel.windows.wine import COMPILER_FOR_32_BITS, WindowsSystem
from tests.support import require_program
from xlsnow import shipped, xr_interval
from xlsnow.hosts.excel import layout
from xlsnow.hosts.excel.values import ERROR_NUMBERS

pytestmark = pytest.mark.slow

VALUE, NAME, NUM, NA = map(error, (2015, 2029, 2036, 2042))


@pytest.fixture(params=[64, 32], ids="{} bits".format)
def excel(request, installed, monkeypatch):
    """Either way the Python is the bundle's, of 64 bits."""
    if request.param == 32:
        require_program(COMPILER_FOR_32_BITS, "/usr/lib/wine/wine")  # tasks.py test 32-bit installs them
        monkeypatch.setitem(DEFAULT_CONSTANTS, "Win64", False)
        system = WindowsSystem.of_32_bits(installed)
    else:
        system = WindowsSystem.of_64_bits(installed, PYTHON)
    with closing(system):
        yield Excel(installed.path(ADD_IN), system)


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
    [first] = installed.servers()
    os.kill(first, signal.SIGKILL)
    installed.wait_for_servers_to_end()
    assert excel.run("SNOW_MU_SLOPE", 30.0) == 0.85
    assert len(set(installed.servers()) - {first}) == 1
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
            WindowsSystem.of_64_bits(
                installed, rf"{DOWNLOAD}\python\python.exe", trap, PYTHONPATH=r"C:\received"
            )
        ) as system,
    ):
        assert Excel(shipped.ADD_IN, system).run("SNOW_MU_SLOPE", 30.0) == 0.85


def test_a_python_that_cannot_start_is_told_of_once(installed, excel):
    with replaced(installed.path(rf"{HOME}\python\Lib\site-packages\xlsnow\hosts\excel\values.py"), None):
        assert [excel.run("SNOW_MU_SLOPE", 30.0) for _ in range(3)] == [NAME] * 3
    [message] = excel.outside.messages
    assert "刚启动就退出了" in message


def test_our_python_leaves_other_processes_alone_on_exit(installed):
    script = "import xlwings; xlwings._xlwindows.Apps.cleanup = lambda: print('kills Excel')"
    assert "kills Excel" in installed.run(PYTHON, "-c", script)[1]
    assert installed.run(PYTHON, "-c", f"{script}; import {layout.ENTRIES_MODULE}") == (0, "")


def test_an_exception_in_python_fails_that_call_alone(installed, excel):
    excel.run("SNOW_VERSION")
    before = installed.servers()
    assert excel.call("Bridge", "Ask", "no_such_entry", VBAArray([(0, 0)], items=[1.0])) == NAME
    assert excel.run("SNOW_MU_SLOPE", 30.0) == 0.85
    assert (installed.servers(), len(excel.outside.commands)) == (before, 1)


def test_changed_numbers_are_compared_through_com(excel):
    excel.fill({"A1": "=B1", "A2": "=B2", "C1": "=B2", "B1": "1", "B2": "2"})
    before = excel.model.interpreter.create("SnapshotClass")
    before.vba_get("Take", [excel.book])
    excel.fill({"B2": "3"})
    assert {"Sheet1!A2：2 → 3", "Sheet1!C1：2 → 3"} < set(before.vba_get("Changes").splitlines())
