"""Where a button's input comes from and where its result goes. No file is replaced without a yes."""

import tempfile
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from xlsnow.files import reason_for, write_whole
from xlsnow.ribbon import steps
from xlsnow.ribbon.steps import CancelledError, ExcelError, FileKind, Steps

_SUFFIXES = {51: ".xlsx", 52: ".xlsm"}  # by XlFileFormat


class RefusedError(Exception):
    """The button cannot go on, for the reason that it tells the user."""


class Copy(NamedTuple):
    """The active workbook as it stands, saved or not. `path` is its own, or else one in a local folder."""

    path: Path
    content: bytes


def local_file(name: str) -> Path:
    if _is_on_the_web(name):
        raise RefusedError(f"{name}\n\n这个文件在网上（OneDrive 或 SharePoint）。请先把它存到本机的文件夹。")
    return Path(name)


def copy_of_active_workbook() -> Steps[Copy]:
    if not (book := (yield from steps.active_workbook())):
        raise RefusedError("请先打开工作簿。它在“受保护的视图”中时，请单击“启用编辑”。")
    if not (suffix := _SUFFIXES.get(book.file_format)):
        raise RefusedError("请先把这个工作簿另存为 .xlsx 或 .xlsm。")
    if book.may_be_stale:
        yield from _require_a_yes("Excel 设为手动计算，或还有公式没有算完。全部重算以后继续吗？")
        if not (yield from steps.calculate()):  # not refused: some workbooks are never reported as done
            yield from _require_a_yes(
                "Excel 没有算完：可能是按了键，或有循环引用。有的数可能是旧的。仍然继续吗？"
            )
    with tempfile.TemporaryDirectory(prefix="xlsnow-") as scratch:
        draft = Path(scratch, f"copy{suffix}")
        yield from steps.copy_active_workbook(draft)
        content = draft.read_bytes()
    folder = yield from _local_folder(book.folder)
    return Copy(folder / _with_suffix(book.name, suffix), content)


def save(title: str, content: bytes, proposal: Path, *, inputs: Iterable[Path] = ()) -> Steps[Path]:
    """Asks for a name until the file is written. None of `inputs` may be replaced."""
    kind, inputs = FileKind(title, (proposal.suffix,)), [path for path in inputs if path.exists()]
    while True:
        name = yield from steps.name_file(f"保存{title}", kind, proposal)
        if _is_on_the_web(name):
            yield from steps.tell("不能直接存到网上（OneDrive 或 SharePoint）。请选本机的文件夹。")
            continue
        path = Path(_with_suffix(name, proposal.suffix))
        try:
            exists = path.exists()
            if exists and any(map(path.samefile, inputs)):
                yield from steps.tell(f"{path.name} 是原件，不能替换。请换一个名字。")
            elif not exists or (yield from steps.confirm(f"{path}\n\n这个文件已存在。替换它吗？")):
                write_whole(path, content, replace=exists)
                return path
        except FileExistsError:
            yield from steps.tell(f"{path}\n\n刚刚出现了一个同名的文件，没有替换它。")
        except OSError as error:
            yield from steps.tell(f"{path}\n\n未能保存：{reason_for(error)}。")


def show(path: Path) -> Steps[str]:
    """Opens it, and returns the lines that say where it is."""
    try:
        hindrance = yield from _open(path)
    except ExcelError as error:
        hindrance = f"未能打开它：{error}"
    return f"已写入 {path}\n{hindrance}".strip()


def _open(path: Path) -> Steps[str]:
    """Returns why it did not, if so."""
    match path.suffix.lower():
        case ".xlsm":  # in a workbook that a macro opens, Excel runs the macros unasked
            return "它可能含有宏，所以没有自动打开。"
        case ".xlsx":
            yield from steps.open_workbook(path)
        case suffix if not (yield from steps.open_document(path)):
            return f"未能打开它：这台电脑上没有打开 {suffix} 的程序，或不允许 Excel 启动它。"
    return ""


def _require_a_yes(question: str) -> Steps[None]:
    if not (yield from steps.confirm(question)):
        raise CancelledError


def _local_folder(preferred: str) -> Steps[Path]:
    for name in (preferred, (yield from steps.default_folder())):
        if name and not _is_on_the_web(name) and Path(f"{name}/").is_dir():
            return Path(f"{name}/")  # Excel calls a drive's root D:
    return Path.home()


def _with_suffix(name: str, suffix: str) -> str:
    return name if name.lower().endswith(suffix.lower()) else f"{name}{suffix}"


def _is_on_the_web(name: str) -> bool:
    return "://" in name
