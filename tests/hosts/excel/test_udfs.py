"""The UDF module through xlwings' own decorators, wrapper generator and call_udf.

Off Windows, stand-ins take the place of pywin32. Expected values are those of tables 2 and B.3.
"""

import atexit
import ctypes
import importlib
import io
import re
import sys
from datetime import UTC, datetime
from decimal import Decimal
from types import SimpleNamespace
from unittest import mock

import pytest

from xlsnow.functions.catalogue import FUNCTIONS
from xlsnow.hosts.excel.wrappers import RESERVED_WORDS

MODULE = "xlsnow.udfs"
OMITTED = -2147352572  # how COM carries these
NA, DIV, SPILL = -2146826246, -2146826281, -2146826243
PYWIN32 = (
    "pywintypes pythoncom win32api win32con win32gui win32process win32timezone win32com win32com.client"
)


@pytest.fixture(scope="module")
def udfs():
    import xlwings

    with pytest.MonkeyPatch.context() as patch:
        if sys.platform != "win32":
            _stand_in_for_windows(xlwings, patch)
        yield importlib.import_module("xlwings.udfs")


def _stand_in_for_windows(xlwings, patch):
    for name in PYWIN32.split():
        patch.setitem(sys.modules, name, mock.MagicMock(__file__=name))
    sys.modules["pywintypes"].TimeType = datetime
    for name in ("CDispatch", "CoClassBaseClass", "DispatchBaseClass"):
        setattr(sys.modules["win32com.client"], name, type(name, (), {}))
    for name in ("oledll", "windll", "PyDLL"):
        patch.setattr(ctypes, name, mock.MagicMock(), raising=False)
    patch.setitem(sys.modules, "xlwings.com_server", SimpleNamespace(loop=None))
    windows = importlib.import_module("xlwings._xlwindows")
    atexit.unregister(windows.cleanup)
    xlwings.engines.add(xlwings.Engine(impl=windows.engine))
    real = importlib.import_module("xlwings.udfs")
    patch.setattr(xlwings, "func", real.xlfunc)
    patch.setattr(xlwings, "arg", real.xlarg)


@pytest.fixture
def cell(udfs):
    return lambda name, *arguments: udfs.call_udf(MODULE, name, arguments)


@pytest.fixture
def vba(udfs):
    source = io.StringIO()
    udfs.generate_vba_wrapper(MODULE, importlib.import_module(MODULE), source, SimpleNamespace(Name="a.xlsm"))
    return source.getvalue()


def test_the_stock_generator_wraps_every_function(vba):
    assert sorted(re.findall(r"^Function (\w+)\(", vba, re.MULTILINE)) == sorted(FUNCTIONS)
    assert "Function SNOW_DRIFT_MU(h, b1, b2, Optional s0, Optional upper)" in vba
    assert "Function SNOW_EXPLAIN(name, ParamArray arguments())" in vba
    assert "Function SNOW_VERSION()" in vba
    assert vba.isascii()
    assert "Volatile" not in vba


def test_argument_names_compile_in_vba(vba):
    for listed in re.findall(r"^Function \w+\((.*)\)", vba, re.MULTILINE):
        names = re.findall(r"\w+", re.sub("Optional|ParamArray", "", listed).lower())
        assert len(set(names)) == len(names)
        assert set(names).isdisjoint([*RESERVED_WORDS, "caller"])


def test_import_functions_registers_chinese_help(udfs, monkeypatch):
    monkeypatch.setattr(udfs, "__pro__", False)
    workbook = mock.MagicMock(Name="a.xlsm")
    workbook.__bool__.return_value = False  # no sheets to search for embedded code
    workbook.Application.Version = "16.0"
    udfs.import_udfs(MODULE, workbook)
    registered = {each.args[0]: each.kwargs for each in workbook.Application.MacroOptions.call_args_list}
    assert len(registered) == len(FUNCTIONS)
    options = registered["'a.xlsm'!SNOW_MU_ARCH"]
    assert (options["Category"], options["ArgumentDescriptions"][1]) == ("雪荷载", "跨度（m）")
    assert options["Description"].startswith("拱形屋面")


def test_scalars_and_omitted_arguments(cell):
    assert cell("SNOW_CITY_S0", "哈尔滨", 100.0) == [[0.6]]
    assert cell("SNOW_CITY_S0", "哈尔滨", OMITTED) == [[0.5]]
    assert cell("SNOW_IS_SENSITIVE", 0.5, 1.0)[0][0] is True
    assert cell("SNOW_SK", 1.0, Decimal("0.5"), True, OMITTED, None, OMITTED) == [[0.6]]


def test_ranges_keep_their_shape(cell):
    assert cell("SNOW_MU_SLOPE", ((30.0,), (None,), (45.0,))) == [[0.85], [""], [0.4]]
    assert cell("SNOW_MU_SLOPE", (30.0, 45.0)) == [[0.85, 0.4]]
    assert cell("SNOW_CITIES", "七台河", OMITTED)[2][:2] == ["勃利", 234.4]


def test_an_error_is_text_that_starts_with_its_code(cell):
    assert cell("SNOW_MU_SLOPE", 120.0) == [["#NUM! alpha = 120：允许范围为 0～90°"]]
    assert cell("SNOW_MU_SLOPE", None)[0][0].startswith("#VALUE! alpha 为空")


def test_error_cells_are_not_blanks(cell):
    [texts] = cell("SNOW_CITY_S0", "哈尔滨", ((NA, DIV, SPILL),))
    assert [text.split()[0] for text in texts] == ["#N/A", "#DIV/0!", "#SPILL!"]


def test_error_text_passes_through_a_further_call(cell):
    error = cell("SNOW_CITY_S0", "长春", OMITTED)
    assert cell("SNOW_SK", 1.0, error[0][0]) == error


def test_a_typed_ratio_that_became_a_time_is_refused(cell):
    [[text]] = cell("SNOW_ANGLE", datetime(1899, 12, 30, 1, 12, tzinfo=UTC))
    assert text.startswith("#NUM! slope = 0.05：")


def test_explain_takes_any_arguments(cell):
    [[text]] = cell("SNOW_EXPLAIN", "drift_mu", 4.0, 12.0, 6.0, OMITTED, "双坡")
    assert "(1.5×12 + 6)/(2×4)" in text
