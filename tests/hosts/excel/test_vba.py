"""The built add-in's VBA in pyopenvba's model of Excel. Expected values are those of tables 2 and B.3."""

import pytest
from pyopenvba.exceptions import VBARuntimeError
from pyopenvba.interpreter._values import VBAArray

from tests.hosts.excel.host import OMITTED, error
from xlsnow.functions.catalogue import FUNCTIONS
from xlsnow.hosts.excel import layout, wrappers

VALUE, NAME, NA = map(error, (2015, 2029, 2042))


def last_request(excel):
    return excel.outside.sent[-1]["items"][0]["items"]


def test_python_starts_at_the_first_call_and_only_once(excel, system):
    assert not excel.outside.commands
    assert [excel.run("SNOW_MU_SLOPE", angle) for angle in (30.0, 45.0)] == [0.85, 0.4]
    assert excel.outside.commands == [f"{layout.server_command(system.settings['python'])} 1"]


def test_blanks_errors_and_omitted_arguments_leave_as_they_are(excel):
    excel.fill({"A2": "=NA()", "A3": "一般"})
    assert excel.run("SNOW_SK", 1.0, excel.range("A2"), excel.range("A1"), excel.range("A3"), OMITTED) == NA
    omitted = {"scode": 0x80020004}
    assert last_request(excel) == ["SNOW_SK", 1.0, {"scode": 0x800A07FA}, None, "一般", omitted, omitted]


def test_a_union_is_refused_rather_than_cut_to_its_first_area(excel):
    excel.fill({"A1": "30", "C1": "45"})
    assert excel.run("SNOW_MU_SLOPE", excel.range("A1,C1")) == VALUE


def test_whole_columns_of_two_sheets_are_cut_to_one_height(excel):
    other = excel.book.vba_get("Worksheets").vba_get("Add")
    excel.fill({"A2": "5", "A3": "6"})
    excel.fill({"B2": "25", "B3": "30", "D4": "x"}, other)
    result = excel.run("SNOW_MU_ARCH", excel.range("A:A"), excel.range("B:B", other))
    assert result == [[""], [0.625], [0.625], [""]]


@pytest.mark.parametrize(
    ("address", "height"), [("A2:A1048576", 2), ("A2:A9", 8), ("A1048570:A1048575", 6), ("A:B", 3)]
)
def test_only_a_range_that_reaches_the_bottom_is_cut(excel, address, height):
    excel.fill({"A3": "30"})
    assert len(excel.run("SNOW_MU_SLOPE", excel.range(address))) == height


def test_a_column_below_all_that_is_used_is_one_blank(excel):
    excel.fill({"A3": "30"})
    assert excel.run("SNOW_CITY_S0", "哈尔滨", excel.range("A9:A1048576")) == 0.5


def test_a_currency_format_does_not_round(excel):
    excel.fill({"A1": "0.123456"})
    excel.range("A1").vba_set("NumberFormat", "$0.00", [], {})
    assert excel.run("SNOW_CHECK", excel.range("A1"), 0.123456, 0.0) == "符合"


def test_long_texts_come_whole_as_strings(excel):
    names = VBAArray([(1, 2)], items=["哈尔宾", "长春"])
    result = excel.model.interpreter.run("SNOW_EXPLAIN", ["CITY_S0", names])
    assert (result.element_type, result.bounds) == ("String", [(0, 0), (0, 1)])


def test_help_opens_the_manual_or_says_why_not(excel, system):
    excel.press("xlsnowHelp")
    system.settings = {}
    excel.press("xlsnowHelp")
    assert [line.split()[-1] for line in excel.outside.launched] == ["manual"]
    assert "重新安装" in excel.outside.messages[0]


def test_new_takes_a_packaged_workbook_as_a_template(excel):
    asked = []

    def add(template):
        asked.append(template)
        if "lost" in template:
            raise VBARuntimeError(1004, "not found")
        return excel.book

    excel.give(excel.model.application.workbooks_, Add=add)
    excel.press("xlsnowNew", "tour.xlsx")
    assert (asked, excel.outside.messages) == ([r"C:\books\tour.xlsx"], [])
    excel.press("xlsnowNew", "lost.xlsx")
    assert excel.outside.messages[0].endswith(r"C:\books\lost.xlsx")


class TestExplain:
    """The model does not call VBA from cells, so each test says which calls a recalculation makes."""

    @pytest.fixture
    def explained(self, excel, monkeypatch):
        def explained(address, *calls):
            def calculate(_):
                for cell, name, *arguments in calls:
                    excel.calling_from(excel.range(cell))
                    excel.run(name, *arguments)

            selected = excel.range(address)
            monkeypatch.setattr(selected._vba_members["calculate"], "getter", calculate)
            selected.vba_get("Select")
            excel.press("xlsnowExplain")
            return excel.outside.messages[-1]

        return explained

    def test_each_call_of_that_cell_once(self, explained):
        inner, outer = ("B2", "SNOW_MU_SLOPE", 30.0), ("B2", "SNOW_SK", 0.85, 0.5)
        text = explained("B2", inner, inner, outer, ("B3", "SNOW_MU_SLOPE", 45.0))
        assert [line for line in text.splitlines() if line.count("=") == 1] == [
            "μr = 0.85",
            "sk = 0.425 kN/m²",
        ]

    def test_why_it_fails(self, explained):
        assert "无法计算。alpha = 120" in explained("B2", ("B2", "SNOW_MU_SLOPE", 120.0))

    def test_the_selected_element_of_an_array(self, excel, explained):
        excel.fill({"A1": "30", "A2": "45"})
        excel.range("B1:B2").vba_set("FormulaArray", "=A1:A2", [], {})
        text = explained("B2", ("B1", "SNOW_MU_SLOPE", excel.range("A1:A2")))
        assert text.startswith("μr = 0.4\n")
        assert "μr = 0.85" not in text

    def test_a_long_list_is_cut_short(self, explained):
        angles = VBAArray([(1, 30)], items=[float(angle) for angle in range(25, 55)])
        assert explained("B2", ("B2", "SNOW_MU_SLOPE", angles)).strip().endswith("列出全文。")

    def test_a_cell_that_makes_no_call(self, excel, explained):
        assert "没有用到" in explained("B2")
        excel.fill({"B2": "=SNOW_NOPE(1)"})
        assert "函数名" in explained("B2")


def test_the_wizard_gets_chinese_help_for_everything(excel):
    described = {}

    def macro_options(Macro, Description, Category, ArgumentDescriptions):
        assert excel.add_in.vba_get("IsAddin") is False
        helps = ArgumentDescriptions.items if isinstance(ArgumentDescriptions, VBAArray) else []
        described[Macro.removeprefix("'xlsnow.xlam'!")] = (Category, Description, *helps)

    excel.give(excel.model.application, MacroOptions=macro_options)
    excel.run("ThisWorkbook.Workbook_Open")
    assert excel.add_in.vba_get("IsAddin") is True
    assert {name: len(texts) - 2 for name, texts in described.items()} == {
        name: len(wrappers.parameters(function)) for name, function in FUNCTIONS.items()
    }
    assert described["SNOW_MU_ARCH"][::3] == ("雪荷载", "跨度（m）")
    assert max(len(text) for texts in described.values() for text in texts) <= 255
    assert not excel.outside.commands
