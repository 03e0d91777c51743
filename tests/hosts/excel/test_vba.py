"""The built add-in's VBA in pyopenvba's model of Excel. Expected values are those of tables 2 and B.3."""

import pytest
from pyopenvba.exceptions import VBARuntimeError
from pyopenvba.interpreter._objects import VBAObject
from pyopenvba.interpreter._values import EMPTY, VBAArray

from tests.hosts.excel.host import OMITTED, Excel, LocalSystem, error
from xlsnow import shipped
from xlsnow.functions.catalogue import FUNCTIONS
from xlsnow.hosts.excel import layout, wrappers

VALUE, NAME, NA = map(error, (2015, 2029, 2042))


@pytest.fixture
def system():
    return LocalSystem()


@pytest.fixture
def excel(system):
    return Excel(shipped.ADD_IN, system)


def last_request(excel):
    return excel.outside.sent[-1]["items"][0]["items"]


def button(excel, tag=""):
    control = VBAObject()
    excel.give(control, Tag=tag)
    return control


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


def test_a_dead_python_is_started_again_unnoticed(excel, system):
    excel.run("SNOW_VERSION")
    system.is_alive = False
    assert excel.run("SNOW_MU_SLOPE", 30.0) == 0.85
    assert [command[-2:] for command in excel.outside.commands] == [" 1", " 2"]
    assert not excel.outside.messages


@pytest.mark.parametrize(
    ("fault", "reason", "starts"),
    [
        ({"settings": {}}, "没有找到安装记录", 0),
        ({"has_dll": False}, r"无法载入 C:\雪 (x)\xlwings64-0.37.8.dll", 0),
        ({"refusal": "Could not create Python process."}, "Could not create", 1),
        ({"dies_at_each_call": True}, "一再意外退出", 6),
    ],
)
def test_a_python_that_cannot_run_is_told_of_once(excel, system, fault, reason, starts):
    vars(system).update(fault)
    assert [excel.run("SNOW_MU_SLOPE", 30.0) for _ in range(10)] == [NAME] * 10
    [message] = excel.outside.messages
    assert "install.cmd" in message
    assert reason in message
    assert len(excel.outside.commands) == starts


def test_diagnose_calls_the_doctor_and_later_recovers(excel, system):
    recalculations = []
    excel.give(excel.model.application, CalculateFull=lambda: recalculations.append("all"))
    system.refusal = "no"
    excel.run("xlsnowDiagnose", button(excel))
    assert excel.outside.launched == [r"C:\雪 (x)\python.exe -E -P -m xlsnow doctor --host excel --pause"]
    system.refusal = ""
    excel.run("xlsnowDiagnose", button(excel))
    assert excel.outside.messages[-1].endswith("应得 0.5，实得 0.5")
    assert recalculations == ["all"]


def test_help_opens_the_manual_or_says_why_not(excel, system):
    excel.run("xlsnowHelp", button(excel))
    system.settings = {}
    excel.run("xlsnowHelp", button(excel))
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
    excel.run("xlsnowNew", button(excel, "tour.xlsx"))
    assert (asked, excel.outside.messages) == ([r"C:\books\tour.xlsx"], [])
    excel.run("xlsnowNew", button(excel, "lost.xlsx"))
    assert excel.outside.messages[0].endswith(r"C:\books\lost.xlsx")


class TestFreeze:
    @pytest.fixture
    def frozen(self, excel):
        """The copies that were saved, and the commands that were started."""

        def frozen(file_format, chosen):
            copies = []
            excel.give(
                excel.book,
                FileFormat=file_format,
                FullName=r"D:\甲 (1).xlsm",
                SaveCopyAs=lambda to: copies.append(to),
            )
            excel.give(
                excel.model.application, GetSaveAsFilename=lambda name, kinds: name if chosen else False
            )
            excel.run("xlsnowFreeze", button(excel))
            return copies, [line.partition("-m xlsnow ")[2] for line in excel.outside.launched]

        return frozen

    def test_the_command_is_given_a_copy(self, frozen):
        draft = r"C:\TEMP\xlsnow-freeze.xlsm"
        assert frozen(52.0, chosen=True) == (
            [draft],
            [rf'freeze "{draft}" -o "D:\甲 (1)（数值）.xlsm" --pause'],
        )

    def test_cancelling_does_nothing_and_an_xls_is_told_of(self, excel, frozen):
        assert (frozen(52.0, chosen=False), excel.outside.messages) == (([], []), [])
        assert (frozen(56.0, chosen=True), len(excel.outside.messages)) == (([], []), 1)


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
            excel.run("xlsnowExplain", button(excel))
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


class TestOpening:
    @pytest.fixture
    def entered(self, excel, monkeypatch):
        """Each formula that is entered again, as its property and address."""
        log = []

        def watch():
            for name in ("formula", "formula2", "formulaarray"):
                spec = excel.range("A1")._vba_members[name]
                monkeypatch.setattr(
                    spec,
                    "setter",
                    lambda cell, text, name=name: log.append((name, cell.vba_get("Address"), text)),
                )
            return log

        return watch

    def test_the_wizard_gets_chinese_help_for_everything(self, excel):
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

    @pytest.fixture(autouse=True)
    def _no_wizard(self, excel):
        def refuse(Macro, Description, Category, ArgumentDescriptions):
            raise VBARuntimeError(1004, "refused")

        excel.give(excel.model.application, MacroOptions=refuse)

    def test_links_to_other_copies_are_changed(self, excel):
        ours, changed = excel.add_in.vba_get("FullName"), []
        links = [r"C:\Users\设计 一室\XLSNOW.xlam", "xlsnow.xlam", r"D:\myxlsnow.xlam", r"D:\荷载.xlsx", ours]
        excel.give(
            excel.book,
            LinkSources=lambda kind: VBAArray([(1, len(links))], items=links),
            ChangeLink=lambda old, new, kind: changed.append((old, new)),
        )
        excel.raise_event()
        assert changed == [(links[0], ours), (links[1], ours)]

    def test_bare_names_are_entered_again_and_nothing_else(self, excel, entered):
        excel.fill({"A1": "=SNOW_VERSION()", "A2": "=1+1", "A3": "'=SNOW_VERSION()", "A4": "=snow_psi(A3)"})
        excel.range("B1:B2").vba_set("FormulaArray", "=SNOW_MU_SLOPE(C1:C2)", [], {})
        excel.book.vba_set("Saved", True, [], {})
        log = entered()
        excel.raise_event()
        assert {entry[:2] for entry in log} == {
            ("formula2", "$A$1"),
            ("formula2", "$A$4"),
            ("formulaarray", "$B$1:$B$2"),
        }
        assert excel.book.vba_get("Saved") is True
        assert excel.model.application.vba_get("EnableEvents") is True

    def test_a_linked_workbook_is_entered_again_only_where_it_may_be_unbound(self, excel, entered):
        excel.fill({"A1": "=SNOW_VERSION()", "A2": "=IFERROR(SNOW_VERSION(),1)"})
        excel.fill({"A3": "=IF(TRUE,1,SNOW_VERSION())"})
        excel.give(
            excel.book, LinkSources=lambda kind: VBAArray([(1, 1)], items=[excel.add_in.vba_get("FullName")])
        )
        log = entered()
        excel.raise_event()
        assert [address for _, address, _ in log] == ["$A$1", "$A$2"]

    @pytest.mark.parametrize("number", [438, 1004])
    def test_an_excel_with_no_spills_gets_the_old_property(self, excel, entered, monkeypatch, number):
        def refuse(cell):
            raise VBARuntimeError(number, "no Formula2")

        excel.fill({"A1": "=SNOW_VERSION()"})
        monkeypatch.setattr(excel.range("A1")._vba_members["formula2"], "getter", refuse)
        log = entered()
        excel.raise_event()
        assert log == [("formula", "$A$1", "=SNOW_VERSION()")]

    def test_a_link_that_cannot_be_changed_is_told_of(self, excel, entered):
        def refuse(old, new, kind):
            raise VBARuntimeError(1004, "protected")

        excel.fill({"A1": "=IF(TRUE,1,SNOW_VERSION())"})
        links = VBAArray([(1, 1)], items=[r"D:\xlsnow.xlam"])
        excel.give(excel.book, LinkSources=lambda kind: links, ChangeLink=refuse)
        log = entered()
        excel.raise_event()
        assert (log, ["撤销工作表保护" in message for message in excel.outside.messages]) == ([], [True])

    def test_with_no_python_stored_results_stay_until_diagnose_succeeds(self, excel, system, entered):
        excel.fill({"A1": "=SNOW_VERSION()"})
        excel.give(excel.model.application, CalculateFull=lambda: None)
        system.refusal, log = "no", entered()
        excel.raise_event()
        assert (log, len(excel.outside.messages)) == ([], 1)
        system.refusal = ""
        excel.run("xlsnowDiagnose", button(excel))
        assert len(log) == 1

    def test_a_workbook_leaving_protected_view_is_mended_once_it_is_active(self, excel, entered):
        excel.protected_views(1)
        excel.fill({"A1": "=SNOW_VERSION()"})
        log, counts = entered(), []
        for event in ("WorkbookOpen", "WorkbookActivate", "WorkbookActivate"):
            excel.raise_event(event)
            counts.append(len(log))
        assert counts == [0, 1, 1]

    @pytest.mark.parametrize(
        "formula", ["=1+1", "=snow_load*COS(B1)", '=LEN("SNOW_PSI(")', "=MY_SNOW_PSI(1)", "=SNOW_OTHER(1)"]
    )
    def test_a_workbook_without_ours_is_untouched(self, excel, entered, formula):
        excel.fill({"A1": formula})
        log = entered()
        excel.raise_event()
        assert (log, excel.outside.commands, excel.range("A2").vba_get("Value2")) == ([], [], EMPTY)
