"""Values between COM and the catalogue."""

import pytest

from xlsnow.cells import NA, CellError
from xlsnow.hosts.excel import entries
from xlsnow.hosts.excel.values import OMITTED, arguments_from_com, for_vba


def test_only_omitted_arguments_at_the_end_are_dropped():
    assert arguments_from_com((1, OMITTED, -2146826246, None, OMITTED)) == [1.0, None, CellError(NA), None]


@pytest.mark.parametrize(("length", "kept"), [(255, "雪" * 255), (256, "雪" * 254 + "…")])
def test_a_mixed_table_holds_no_text_that_excel_would_refuse(length, kept):
    assert for_vba([[1.0, "雪" * length, CellError(NA)]]) == [[1.0, kept, 2042]]
    assert for_vba([["雪" * length]]) == [["雪" * length]]


def test_a_function_of_a_newer_add_in_is_a_name_error():
    assert entries.calculate(("SNOW_NEWER", 1.0), False) == [[2029]]
