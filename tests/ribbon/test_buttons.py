"""Each button, from the built add-in's VBA to its file, in the model of Excel. `User.clicks` also sees that
Excel's settings are kept, that no temporary copy stays, and that no message names a flag."""

from pathlib import Path

import docx
import ezdxf
import pytest
from pyopenvba.exceptions import VBARuntimeError
from pyopenvba.interpreter._values import NOTHING

from tests.hosts.excel.host import Excel, LocalSystem
from tests.ribbon.user import (
    KOLOMNA_LINES,
    XLS,
    XLSM,
    User,
    as_proposed,
    as_saved_by_excel,
    cells_of,
    the_line_with,
)
from tests.support import KOLOMNA, content_of
from tests.xlsx.books import by_xlsxwriter
from xlsnow import s0, shipped
from xlsnow.ribbon import entries

# The stored value is not table 2's 0.85, so that it shows whether Excel's value was taken.
BOOK = by_xlsxwriter({"A1": ("=SNOW_MU_SLOPE(30)", 0.8)})
ONEDRIVE = "https://d.docs.live.net/0123/文档"


@pytest.fixture
def folder(tmp_path):
    (path := tmp_path / "工程 甲").mkdir()
    return path


@pytest.fixture
def user(tmp_path, folder):
    (tmp_path / "文档").mkdir()
    user = User(Excel(shipped.ADD_IN, LocalSystem()), str(tmp_path / "文档"))
    user.has_open(BOOK, "厂房 1.5.xlsx", str(folder))
    return user


def refusing(number):
    raise VBARuntimeError(number, "不行")


class TestFreeze:
    def test_the_copy_has_excels_values_and_is_opened(self, user, folder):
        said = user.clicks("freeze", as_proposed)
        [path] = folder.iterdir()
        assert (path.name, cells_of(path), user.opened) == ("厂房 1.5（数值）.xlsx", [0.8], [str(path)])
        assert "1 个 SNOW_ 公式" in said

    def test_an_error_that_is_frozen_is_told_of(self, user, folder):
        user.has_open(by_xlsxwriter({"B2": ("=SNOW_MU_SLOPE(120)", "#NUM!")}), "甲.xlsx", str(folder))
        assert "!B2" in user.clicks("freeze", as_proposed)

    def test_a_copy_that_may_hold_macros_is_not_opened(self, user, folder):
        """Microsoft's reference, on Workbooks.Open: macros are enabled in a file that a program opens."""
        user.has_open(BOOK, "甲.xlsm", str(folder), XLSM)
        assert "没有自动打开" in user.clicks("freeze", as_proposed)
        assert ([path.name for path in folder.iterdir()], user.opened) == (["甲（数值）.xlsm"], [])
        assert not user.excel.outside.launched

    def test_an_xls_is_refused(self, user, folder):
        user.has_open(BOOK, "甲.xls", str(folder), XLS)
        assert "另存为 .xlsx" in user.clicks("freeze")

    def test_so_is_no_workbook(self, user):
        user.excel.give(user.excel.model.application, ActiveWorkbook=NOTHING)
        assert "请先打开工作簿" in user.clicks("freeze")

    @pytest.mark.parametrize("setting", [{"Calculation": -4135}, {"CalculationState": 2}])
    def test_values_that_may_be_stale_are_calculated_first_or_not_taken(self, user, setting):
        copies_by_then = []
        application = user.excel.model.application

        def calculate():
            copies_by_then.append(len(user.copies))
            user.excel.give(application, CalculationState=0)

        user.excel.give(application, CalculateFull=calculate, **setting)
        assert (user.clicks("freeze", False), copies_by_then, user.copies) == ("", [], [])
        user.clicks("freeze", True, as_proposed)
        assert (copies_by_then, len(user.opened)) == ([0], 1)

    def test_a_calculation_that_was_cut_short_is_asked_about(self, user):
        user.excel.give(user.excel.model.application, CalculationState=2)
        user.clicks("freeze", True, False)
        assert ("可能是旧的" in user.shown[-1], user.copies) == (True, [])
        user.clicks("freeze", True, True, as_proposed)
        assert len(user.opened) == 1


class TestSaving:
    def test_cancelling_writes_and_says_nothing(self, user, folder):
        assert (user.clicks("freeze", False), list(folder.iterdir())) == ("", [])

    def test_replacing_is_asked(self, user, folder):
        (path := folder / "旧.xlsx").write_text("mine")
        user.clicks("freeze", str(path), False, False)
        assert (path.read_text(), "替换它吗" in user.shown[1]) == ("mine", True)
        user.clicks("freeze", str(path), True)
        assert cells_of(path) == [0.8]

    def test_also_where_only_the_added_suffix_makes_it_exist(self, user, folder):
        (path := folder / "旧 1.5.xlsx").write_text("mine")
        user.clicks("freeze", str(folder / "旧 1.5"), False, False)
        assert (list(folder.iterdir()), path.read_text()) == ([path], "mine")

    def test_the_original_is_never_replaced(self, user, folder):
        (path := folder / "厂房 1.5.xlsx").write_bytes(BOOK)
        assert "是原件" in user.clicks("freeze", str(path), False)
        assert path.read_bytes() == BOOK

    @pytest.mark.parametrize("place", [ONEDRIVE, ""], ids=["OneDrive", "never saved"])
    def test_a_workbook_with_no_local_folder_is_offered_one(self, user, tmp_path, place):
        user.has_open(BOOK, "甲", place)
        user.clicks("freeze", as_proposed)
        assert user.opened == [str(tmp_path / "文档/甲（数值）.xlsx")]

    def test_even_where_the_default_one_is_on_the_web(self, user):
        user.has_open(BOOK, "甲.xlsx", ONEDRIVE)
        user.excel.give(user.excel.model.application, DefaultFilePath=ONEDRIVE)
        user.clicks("freeze", False)
        assert user.shown == [str(Path.home() / "甲（数值）.xlsx")]

    @pytest.mark.parametrize(("name", "words"), [(f"{ONEDRIVE}/甲.xlsx", "本机"), ("/no/甲.xlsx", "找不到")])
    def test_a_place_that_will_not_do_is_told_of_and_asked_again(self, user, name, words):
        assert words in user.clicks("freeze", name, as_proposed)
        assert len(user.opened) == 1

    def test_a_result_that_does_not_open_is_still_named(self, user):
        user.excel.give(user.excel.model.application.workbooks_, Open=lambda Filename: refusing(1004))
        assert "（数值）.xlsx\n未能打开它：1004 不行" in user.clicks("freeze", as_proposed)


class TestInterruptions:
    @pytest.mark.parametrize(("number", "words"), [(1004, "Excel 报告：1004 不行"), (18, "没有做完")])
    def test_an_error_or_esc_while_the_copy_is_there(self, user, number, words):
        def half_saved(Filename):
            user.copies.append(Path(Filename))
            Path(Filename).write_text("half")
            refusing(number)

        user.excel.give(user.excel.book, SaveCopyAs=half_saved)
        assert words in user.clicks("freeze")
        assert user.copies

    def test_a_server_that_dies_meanwhile(self, user, folder):
        def dying(proposal):
            entries.abandon("")
            user.excel.outside.system.is_alive = False
            return proposal

        assert "中途退出" in user.clicks("freeze", dying)
        assert not list(folder.iterdir())

    def test_with_no_python_each_click_tries_and_says_why_once(self, user):
        user.excel.outside.system.has_dll = False
        assert [user.clicks("check").count("未能启动") for _ in range(2)] == [1, 1]
        assert len(user.excel.outside.messages) == 1

    def test_a_fault_of_ours_comes_in_words(self, user, monkeypatch):
        monkeypatch.setattr("xlsnow.actions.freeze.frozen", lambda *_, **__: 1 / 0)
        assert "内部错误" in user.clicks("freeze")


class TestReport:
    def test_a_designers_own_sheet_gives_a_book_that_windows_opens(self, user, folder):
        said = user.clicks("report", as_proposed)
        [path] = folder.iterdir()
        assert (path.name, user.excel.outside.launched) == ("厂房 1.5.docx", [str(path)])
        assert (said, "0.85" in docx.Document(path).element.xml) == (f"已写入 {path}", True)  # table 2

    def test_with_no_program_for_it_the_book_is_still_named(self, user, folder):
        user.excel.outside.may_launch = False
        assert "1.5.docx\n未能打开它" in user.clicks("report", as_proposed)

    def test_a_workbook_with_nothing_of_ours_is_refused_before_any_dialog(self, user, folder):
        user.has_open(by_xlsxwriter({"A1": "=1+1"}), "甲.xlsx", str(folder))
        assert user.clicks("report").startswith("未能导出计算书。\n\n没有用 SNOW_")

    @pytest.mark.slow
    def test_a_building_has_its_plan_beside_the_book(self, user, folder):
        user.has_open(as_saved_by_excel(content_of("building")), "甲.xlsx", str(folder))
        user.clicks("report", str(folder / "送审 1.5"), as_proposed)
        plan, book = folder / "送审 1.5.dxf", folder / "送审 1.5.docx"
        assert user.excel.outside.launched == [str(plan), str(book)]
        assert ezdxf.readfile(plan).modelspace().query("HATCH")
        assert "整栋建筑" in docx.Document(book).element.xml

    @pytest.mark.slow
    def test_the_plan_may_be_declined(self, user, folder):
        user.has_open(content_of("building"), "甲.xlsx", str(folder))
        assert user.clicks("report", as_proposed, False) == f"已写入 {folder / '甲.docx'}"
        assert list(folder.iterdir()) == [folder / "甲.docx"]


class TestCheck:
    def test_several_workbooks_give_one_report(self, user, folder, english):
        (folder / "甲.xlsx").write_bytes(BOOK)
        (folder / "乙.xlsx").write_text("no workbook")
        said = user.clicks("check", list(map(str, folder.iterdir())), as_proposed)
        assert said.startswith("共 2 个文件：1 处问题，1 个无法读取")
        assert user.opened == [str(folder / "校核报告.xlsx")]
        assert "存储的是 0.8，重算得 0.85" in cells_of(user.opened[0])

    def test_the_report_may_replace_the_last_one_but_no_workbook(self, user, folder):
        (book := folder / "甲.xlsx").write_bytes(BOOK)
        user.clicks("check", [str(book)], as_proposed)
        report = str(folder / "甲（校核报告）.xlsx")
        assert "是原件" in user.clicks("check", [str(book), report], str(book), report, True)
        assert (user.opened, book.read_bytes()) == ([report, report], BOOK)

    def test_a_file_on_the_web_and_cancelling(self, user):
        assert "存到本机" in user.clicks("check", [f"{ONEDRIVE}/甲.xlsx"])
        assert user.clicks("check", False) == ""


class TestStation:
    @pytest.mark.slow
    def test_a_missing_unit_is_picked_from_a_list(self, user, folder):
        (path := folder / "台站 一.csv").write_text("\n".join(["年份,雪压", *KOLOMNA_LINES]), encoding="gbk")
        said = user.clicks("station", str(path), the_line_with("帕"), as_proposed)
        expected = s0(KOLOMNA, unit="Pa").value
        assert user.opened == [str(folder / "台站 一（雪压）.xlsx")]
        assert f"采用 {len(KOLOMNA)} 个" in said
        assert pytest.approx(expected, rel=1e-3) in cells_of(user.opened[0])

    def test_cancelling_the_list(self, user, folder):
        (path := folder / "台站.csv").write_text("\n".join(["年份,雪压", *KOLOMNA_LINES]), encoding="gbk")
        user.clicks("station", str(path), False)
        assert ("单位" in user.shown[-1], list(folder.iterdir())) == (True, [path])

    @pytest.mark.parametrize(("lines", "words"), [(KOLOMNA_LINES[:3], "B.3"), (None, "找不到")])
    def test_what_no_answer_cures_is_refused(self, user, folder, lines, words):
        if lines:
            (folder / "台站.csv").write_text("\n".join(["年份,雪压(Pa)", *lines]), encoding="utf-8")
        said = user.clicks("station", str(folder / "台站.csv"))
        assert (said.startswith("未能导入台站文件"), words in said) == (True, True)
