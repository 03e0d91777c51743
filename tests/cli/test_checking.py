"""check, freeze and relink, as a user meets them."""

import io
import json
import os
import subprocess
import sys
import zipfile
from pathlib import Path

import openpyxl
import pytest

from tests.cli.test_commands import assert_refused, xlsnow
from tests.xlsx.books import by_openpyxl, by_xlsxwriter, parts, stored, with_sheet_data, zipped
from tests.xlsx.excel_forms import as_excel_saves_it
from xlsnow.actions.recalculate import Recalculation
from xlsnow.xlsx import limits

STALE = by_xlsxwriter({"A1": "=SNOW_MU_SLOPE(30)"})
CLEAN = Recalculation(STALE).content()
OLE = b"\xd0\xcf\x11\xe0" + bytes(600)
COMMANDS = (["calc"], ["freeze", "-o", "out.xlsx"], ["relink", "-o", "out.xlsx"])


@pytest.fixture(autouse=True)
def _in_a_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(files):
    for name, content in files.items():
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).write_bytes(content)


def test_exit_codes_and_one_bad_file_among_others():
    files = {
        "a/坏.xlsx": CLEAN[:200],
        "a/好.xlsx": CLEAN,
        "a/~$好.xlsx": b"lock",
        "a/b/旧.XLSX": STALE,
        "a/注.txt": b"",
    }
    write(files)
    assert [xlsnow("check", path).exit_code for path in ("a/好.xlsx", "a/b", "a", "a/好*", "无.xlsx")] == [
        0,
        1,
        2,
        0,
        2,
    ]
    answer = json.loads(xlsnow("check", "a", "--json").stdout)["files"]
    assert [(Path(each["path"]).name, bool(each["error"])) for each in answer] == [
        ("旧.XLSX", False),
        ("坏.xlsx", True),
        ("好.xlsx", False),
    ]
    assert answer[0]["findings"] == [
        {"kind": "stale", "sheet": "甲", "cell": "A1", "message": "存储的是 99，重算得 0.85"}
    ]
    assert {name: Path(name).read_bytes() for name in files} == files


def test_a_bracket_beside_a_wildcard_is_part_of_a_name():
    Path("甲 [1]").mkdir()
    write({"甲 [1]/a.xlsx": by_xlsxwriter({"A1": 1})})
    assert xlsnow("check", "甲 [1]/*.xlsx").exit_code == 0


def test_an_empty_folder_is_not_clean():
    Path("空").mkdir()
    assert xlsnow("check", "空").exit_code == 2


def test_the_report_holds_text_and_never_replaces_a_checked_file():
    write({"=1+1.xlsx": by_openpyxl({"=SUM(1)": {"A1": '=SNOW_CITY_S0("=1+1")'}})})
    for _ in range(2):  # the second time, the report itself is in the folder
        assert "共 1 个文件" in xlsnow("check", ".", "-o", "报告.xlsx", "--force").stdout
    cells = [cell for row in openpyxl.load_workbook("报告.xlsx").active for cell in row if cell.value]
    assert {cell.data_type for cell in cells} == {"s"}
    assert {"=1+1.xlsx", "=SUM(1)"} <= {cell.value for cell in cells}
    assert_refused(xlsnow("check", ".", "-o", "=1+1.xlsx", "--force"), "同名")


def test_a_report_cannot_take_the_extension_of_a_macro_workbook():
    write({"a.xlsx": STALE})
    assert_refused(xlsnow("check", "a.xlsx", "-o", "r.xlsm"), ".xlsx")


def test_a_missing_or_unknown_option_is_named_in_chinese():
    assert_refused(xlsnow("freeze", "a.xlsx"), "缺少 '-o'")
    assert_refused(xlsnow("check", "--jsn"), "没有选项 --jsn")


def test_freeze_and_relink():
    write({"a.xlsm": as_excel_saves_it(macros=True)})
    assert "甲!L1" in xlsnow("freeze", "a.xlsm", "-o", "b.xlsm").stdout
    assert stored(Path("b.xlsm").read_bytes())["B1"] == 0.85
    assert xlsnow("relink", "a.xlsm", "-o", "c.xlsm").exit_code == 0
    assert_refused(xlsnow("relink", "a.xlsm", "-o", "c.xlsm"), "--force")
    assert_refused(xlsnow("freeze", "a.xlsm", "-o", "d.xlsx"), ".xlsm")
    assert_refused(xlsnow("freeze", "a.xlsm", "-o", "a.xlsm", "--force"), "同名")


@pytest.mark.parametrize(
    ("content", "cure"),
    [
        (OLE, ".xls"),
        (OLE + "EncryptedPackage".encode("utf-16-le"), "去掉密码"),
        (CLEAN[:-40], "重新复制"),
        (b"", "另存"),
    ],
    ids=["xls", "encrypted", "truncated", "empty"],
)
def test_an_unreadable_file_gets_its_cause_and_cure(content, cure):
    write({"a.xlsx": content})
    assert cure in xlsnow("check", "a.xlsx").stdout
    for command in COMMANDS:
        assert_refused(xlsnow(*command, "a.xlsx"), cure)


def test_a_locked_file(monkeypatch):
    def locked(path):
        raise PermissionError(13, "locked")

    write({"a.xlsx": CLEAN})
    monkeypatch.setattr(Path, "read_bytes", locked)
    assert "请关闭" in xlsnow("check", "a.xlsx").stdout


@pytest.mark.parametrize(
    "command", [*COMMANDS[1:], ["check", "-o", "out.xlsx"]], ids=lambda command: command[0]
)
def test_a_failure_while_writing_leaves_the_old_file(command, monkeypatch):
    def full(descriptor):
        raise OSError(28, "full")

    write({"a.xlsx": CLEAN, "out.xlsx": b"old"})
    monkeypatch.setattr(os, "fsync", full)
    assert_refused(xlsnow(*command, "a.xlsx", "--force"), "磁盘已满")
    assert {path.name: path.read_bytes() for path in Path().iterdir()} == {
        "a.xlsx": CLEAN,
        "out.xlsx": b"old",
    }


def nested(depth):
    return by_xlsxwriter({"A1": "=" + "ABS(" * (depth - 1) + 'LEN("(((")' + ")" * (depth - 1)}, value=0)


def bomb():
    file = io.BytesIO(CLEAN)
    with (
        zipfile.ZipFile(file, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("big", "w") as part,
    ):
        for _ in range(limits.MOST_UNPACKED_MEGABYTES):
            part.write(bytes(1_000_000))
    return file.getvalue()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("make", "limit"),
    [
        (bomb, "300"),
        (lambda: with_sheet_data(f"<row>{'<c/>' * (limits.MOST_CELLS + 1)}</row>"), "5000000"),
        (lambda: with_sheet_data(f"<row>{'<c><f>1</f></c>' * (limits.MOST_FORMULAS + 1)}</row>"), "500000"),
        (lambda: nested(65), "64"),
        (lambda: nested(100_000), "64"),
    ],
    ids=["unpacked", "cells", "formulas", "nesting", "deep nesting"],
)
def test_past_a_limit_the_refusal_takes_little_memory_and_work(make, limit):
    resource = pytest.importorskip("resource")

    def capped():
        resource.setrlimit(resource.RLIMIT_DATA, (250_000_000,) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (20,) * 2)

    write({"a.xlsx": make()})
    run = subprocess.run(
        [sys.executable, "-m", "xlsnow", "check", "a.xlsx"],
        capture_output=True,
        preexec_fn=capped,
        check=False,
    )
    assert (run.returncode, f"上限 {limit}；" in run.stdout.decode()) == (2, True)


def test_at_the_limits_a_file_is_read(monkeypatch):
    content = nested(64)
    monkeypatch.setattr(limits, "MOST_CELLS", 1)
    monkeypatch.setattr(limits, "MOST_FORMULAS", 1)
    monkeypatch.setattr(limits, "MOST_UNPACKED_MEGABYTES", sum(map(len, parts(content).values())) / 1e6)
    assert stored(Recalculation(zipped(parts(content))).content()) == {"A1": 3}
