"""What opening a workbook costs and changes, in pyopenvba's model of Excel.

The model calls no VBA from cells, so writes are logged instead of made, and a test plays their effects.
"""

from collections import Counter

import pytest
from pyopenvba.apps.excel._model import Cell, ExcelObject, Range
from pyopenvba.exceptions import VBARuntimeError
from pyopenvba.interpreter._values import NOTHING, VBAArray

from xlsnow import shipped

pytestmark = pytest.mark.slow

MANUAL, VALUES, FORMULAS, WHOLE, PART = -4135, -4163, -4123, 1, 2
OURS, HIDDEN = "=SNOW_VERSION()", "=IFERROR(SNOW_VERSION(),1)"


class Watch:
    """From now on: `written` has each formula entered, and `calls` counts the members that VBA asks for."""

    def __init__(self, monkeypatch, on_writing=lambda: None):
        self.written, self.calls = [], Counter()
        get = ExcelObject.vba_get

        def counted(owner, name, *arguments, **named):
            self.calls[name.lower()] += 1
            return get(owner, name, *arguments, **named)

        def write(name):
            return lambda cell, text: (self.written.append((name, cell.Address(), text)), on_writing())

        monkeypatch.setattr(ExcelObject, "vba_get", counted)
        for name in ("formula", "formula2", "formulaarray"):
            monkeypatch.setattr(Range._vba_members[name], "setter", write(name))

    @property
    def addresses(self):
        return [address for _, address, _ in self.written]


def link(excel, *paths):
    paths = paths or [excel.add_in.vba_get("FullName")]
    excel.give(excel.book, LinkSources=lambda kind: VBAArray([(1, len(paths))], items=list(paths)))


def store(excel, formula, value, rows=1):
    """Down column A, as a file would hold them."""
    excel.sheet.cells_.update({(row, 1): Cell(value, formula) for row in range(1, rows + 1)})
    excel.give(excel.book, Path="D:")


def raising(number):
    def fail(*_):
        raise VBARuntimeError(number, "stopped")

    return fail


class TestCounts:
    @pytest.fixture
    def template(self, excel):
        excel.book = excel.model.application.workbooks_.vba_get("Open", [str(shipped.workbook("check"))])
        excel.give(excel.book, IsAddin=False, LinkSources=lambda kind: False)

    @pytest.mark.usefixtures("template")
    def test_a_bound_workbook_is_not_written_to_and_starts_no_python(self, excel, monkeypatch):
        link(excel)
        watch = Watch(monkeypatch)
        excel.raise_event()
        assert (watch.written, excel.outside.commands, watch.calls["formula"]) == ([], [], 0)
        assert excel.book.vba_get("Saved") is True

    @pytest.mark.usefixtures("template")
    def test_an_unbound_one_has_each_of_ours_entered_once_after_one_check(self, excel, monkeypatch):
        ours = sum("SNOW_" in cell.formula for sheet in excel.book.sheets_ for cell in sheet.cells_.values())
        watch = Watch(monkeypatch)
        excel.raise_event()
        assert len(watch.written) == ours > 1000
        assert (excel.outside.entries.count("calculate"), excel.outside.messages) == (1, [])

    @pytest.mark.parametrize(
        ("formula", "rows"),
        [("=B1+1", 100_000), ("=B1+1", 50), ("=snow_load*COS(B1)", 50)],
    )
    def test_an_unrelated_one_costs_the_same_at_any_size(self, excel, monkeypatch, formula, rows):
        excel.raise_event()
        watch, costs = Watch(monkeypatch), []
        for count in (1, 1, rows):
            store(excel, formula, 1.0, count)
            watch.calls.clear()
            excel.raise_event()
            costs.append(dict(watch.calls))
        assert costs[1] == costs[2]
        assert not {"formula", "formula2", "value2", "specialcells"} & costs[2].keys()
        assert (watch.written, excel.outside.commands) == ([], [])


class TestWhatIsMended:
    def test_bare_names_are_entered_again_and_nothing_else(self, excel, monkeypatch):
        excel.fill({"A1": OURS, "A2": "=1+1", "A3": f"'{OURS}", "A4": "=snow_psi(A3)", "A5": HIDDEN})
        excel.range("B1:B2").vba_set("FormulaArray", "=SNOW_MU_SLOPE(C1:C2)", [], {})
        watch = Watch(monkeypatch)
        excel.raise_event()
        assert sorted(entry[:2] for entry in watch.written) == [
            *(("formula2", f"$A${row}") for row in (1, 4, 5)),
            ("formulaarray", "$B$1:$B$2"),
        ]

    @pytest.mark.parametrize("formula", ['=LEN("SNOW_PSI(")', "=MY_SNOW_PSI(1)", "=SNOW_OTHER(1)"])
    def test_not_what_only_looks_like_ours(self, excel, monkeypatch, formula):
        excel.fill({"A1": formula})
        watch = Watch(monkeypatch)
        excel.raise_event()
        assert (watch.written, excel.outside.commands) == ([], [])

    def test_in_a_linked_workbook_only_name_errors_until_diagnose(self, excel, monkeypatch):
        excel.fill({"A1": OURS, "A2": HIDDEN, "A3": "=IF(TRUE,NA(),SNOW_VERSION())"})
        link(excel)
        watch = Watch(monkeypatch)
        excel.raise_event()
        assert watch.addresses == ["$A$1"]
        excel.press("xlsnowDiagnose")
        assert set(watch.addresses) == {"$A$1", "$A$2", "$A$3"}

    def test_all_where_excel_will_not_search(self, excel, monkeypatch):
        excel.fill({"A1": HIDDEN})
        monkeypatch.setattr(Range._vba_members["find"], "getter", raising(1004))
        watch = Watch(monkeypatch)
        excel.raise_event()
        assert watch.addresses == ["$A$1"]

    def test_links_to_other_copies(self, excel):
        ours, changed = excel.add_in.vba_get("FullName"), []
        links = [r"C:\Users\设计 一室\XLSNOW.xlam", "xlsnow.xlam", r"D:\myxlsnow.xlam", r"D:\荷载.xlsx", ours]
        link(excel, *links)
        excel.give(excel.book, ChangeLink=lambda old, new, kind: changed.append((old, new)))
        excel.raise_event()
        assert changed == [(links[0], ours)]

    @pytest.mark.parametrize("number", [438, 1004])
    def test_an_excel_with_no_spills_gets_the_old_property(self, excel, monkeypatch, number):
        excel.fill({"A1": OURS})
        monkeypatch.setattr(Range._vba_members["formula2"], "getter", raising(number))
        watch = Watch(monkeypatch)
        excel.raise_event()
        assert watch.written == [("formula", "$A$1", OURS)]

    def test_nothing_with_no_python_until_diagnose_succeeds(self, excel, system, monkeypatch):
        store(excel, OURS, 1.0, rows=3)
        system.refusal, watch = "no", Watch(monkeypatch, lambda: link(excel))
        excel.raise_event()
        assert (watch.written, len(excel.outside.messages)) == ([], 1)
        system.refusal = ""
        excel.press("xlsnowDiagnose")
        assert len(watch.written) == 3

    def test_a_workbook_leaving_protected_view_once_it_is_active(self, excel, monkeypatch):
        excel.protected_views(1)
        excel.fill({"A1": OURS})
        watch, counts = Watch(monkeypatch), []
        for event in ("WorkbookOpen", "WorkbookActivate", "WorkbookActivate"):
            excel.raise_event(event)
            counts.append(len(watch.written))
        assert counts == [0, 1, 1]


class TestWhatIsTold:
    @pytest.mark.parametrize(("fresh", "told"), [(0.6, 1), (0.5 + 1e-8, 1), (0.5 + 1e-10, 0), ("x", 1)])
    def test_a_number_that_changed(self, excel, monkeypatch, fresh, told):
        store(excel, '=SNOW_CITY_S0("哈尔滨")', 0.5)
        Watch(monkeypatch, lambda: store(excel, '=SNOW_CITY_S0("哈尔滨")', fresh))
        excel.raise_event()
        assert ["Sheet1!A1：0.5 → " in message for message in excel.outside.messages] == [True] * told

    def test_many_are_counted_and_the_first_listed(self, excel, monkeypatch):
        store(excel, OURS, 1.0, rows=30)
        Watch(monkeypatch, lambda: store(excel, OURS, 2.0, rows=30))
        excel.raise_event()
        [message] = excel.outside.messages
        assert ("有 30 个数" in message, message.count("→")) == (True, 10)

    @pytest.mark.parametrize("side", ["Excel", "Python"])
    def test_a_comparison_that_fails(self, excel, system, monkeypatch, side):
        def fail_from_now_on():
            if side == "Excel":
                monkeypatch.setattr(Range._vba_members["value2"], "getter", raising(7))
            else:
                system.failures.append(0x80004005 - 2**32)

        store(excel, OURS, 1.0)
        Watch(monkeypatch, fail_from_now_on)
        excel.raise_event()
        assert ["未能与文件中存储的结果比较" in message for message in excel.outside.messages] == [True]

    def test_excel_is_left_to_know_that_the_workbook_has_changed(self, excel):
        excel.fill({"A1": OURS})
        excel.book.vba_set("Saved", True, [], {})
        excel.raise_event()
        assert excel.book.vba_get("Saved") is False

    def test_a_link_that_cannot_be_changed(self, excel):
        link(excel, r"D:\xlsnow.xlam")
        excel.give(excel.book, ChangeLink=lambda old, new, kind: raising(1004)())
        excel.raise_event()
        assert ["撤销工作表保护" in message for message in excel.outside.messages] == [True]

    def test_a_formula_that_cannot_be_entered(self, excel, monkeypatch):
        excel.fill({"B2": OURS})
        Watch(monkeypatch, raising(1004))
        excel.raise_event()
        assert ["Sheet1!B2" in message for message in excel.outside.messages] == [True]


class TestSettings:
    def test_while_mending_and_after(self, excel, monkeypatch):
        excel.fill({"A1": OURS})
        before, during = excel.settings(), []
        Watch(monkeypatch, lambda: during.append(excel.settings()))
        excel.raise_event()
        still = {"EnableEvents": False, "ScreenUpdating": False, "Calculation": MANUAL, "EnableCancelKey": 2}
        assert (during, excel.settings()) == ([before | still], before)

    def test_a_macro_that_has_its_own_keeps_them(self, excel):
        excel.fill({"A1": OURS})
        for name, value in {"ScreenUpdating": False, "Calculation": MANUAL, "EnableCancelKey": 0}.items():
            excel.model.application.vba_set(name, value, [], {})
        before = excel.settings()
        excel.raise_event()
        assert excel.settings() == before

    @pytest.mark.parametrize("number", [18, 7])
    @pytest.mark.parametrize("member", ["find", "specialcells", "areas", "formula", "hasarray", "formula2"])
    def test_after_esc_or_an_error_anywhere(self, excel, monkeypatch, member, number):
        excel.fill({"A1": OURS})
        excel.raise_event()
        before = excel.settings()
        monkeypatch.setattr(Range._vba_members[member], "getter", raising(number))
        excel.raise_event()
        assert excel.settings() == before

    def test_esc_stops_the_mending_and_says_so(self, excel, monkeypatch):
        store(excel, OURS, 1.0, rows=3)
        watch = Watch(monkeypatch, raising(18))
        excel.raise_event()
        assert (len(watch.written), ["中断" in message for message in excel.outside.messages]) == (1, [True])

    def test_so_does_esc_within_a_cells_own_call(self, excel, system, monkeypatch):
        store(excel, OURS, 1.0, rows=3)
        watch = Watch(monkeypatch, lambda: (system.failures.append(18), excel.run("SNOW_VERSION")))
        excel.raise_event()
        assert (len(watch.written), ["中断" in message for message in excel.outside.messages]) == (1, [True])

    @pytest.mark.parametrize(
        "options", [(VALUES, WHOLE), (VALUES, PART), (FORMULAS, WHOLE), (FORMULAS, PART)]
    )
    def test_the_find_dialog_keeps_its_options(self, excel, options):
        state = excel.model.application.find_state
        state.look_in, state.look_at = options
        excel.raise_event()
        assert (state.look_in, state.look_at, state.what) == (*options, "")

    def test_diagnose_restarts_the_watcher(self, excel):
        excel.model.application.vba_set("EnableEvents", False, [], {})
        host = excel.part("Watcher").variables["host"]
        assert host.get() is NOTHING
        excel.press("xlsnowDiagnose")
        assert (host.get(), excel.settings()["EnableEvents"]) == (excel.model.application, True)
