"""What the commands that write files share: their options, and never replacing a file unasked."""

from collections.abc import Callable
from pathlib import Path

import click

from xlsnow.cli.console import fail, failing_on, in_words
from xlsnow.core.text import Text
from xlsnow.files import is_macro_enabled, require_writable, write_whole

_Command = Callable[..., None]

_OTHER_FORMATS = (".csv", ".pdf", ".xls", ".xlsb")

FILE = click.Path(path_type=Path, readable=False)

force_option = click.option(
    "--force", is_flag=True, help=in_words("允许替换已有的文件。", "Replace a file that exists.")
)
set_option = click.option(
    "--set",
    "settings",
    multiple=True,
    metavar="NAME=VALUE",
    help=in_words("先填入一项输入，可重复使用。", "Fill in an input first. May be repeated."),
)


def output_option(zh: str, en: str, *, required: bool = False) -> Callable[[_Command], _Command]:
    return click.option(
        "-o", "--output", type=FILE, metavar="OUT.xlsx", required=required, help=in_words(zh, en)
    )


def require_room(*paths: Path | None, replace: bool, never: Path | None = None) -> None:
    """Before any long work. `never` is a file that would be lost by replacing, even if that is asked for."""
    for path in filter(None, paths):
        if never and path.exists() and never.exists() and path.samefile(never):
            fail(path, Text("不能与输入文件同名", "needs a name other than the input's"))
        with failing_on(path):
            require_writable(path, replace=replace)


def save(path: Path, content: bytes, *, replace: bool) -> Text:
    """Returns the line that says so."""
    with failing_on(path):
        write_whole(path, content, replace=replace)
    return Text("已写入 {path}", "Written to {path}", path=path)


def save_workbook(path: Path, content: bytes, *, replace: bool) -> Text:
    """Excel will not open a workbook whose extension belies its format or its macros."""
    has_macros = is_macro_enabled(content)
    if path.suffix.lower() in (".xlsx" if has_macros else ".xlsm", *_OTHER_FORMATS):
        fail(path, Text("扩展名应为 {a}", "the extension must be {a}", a=".xlsm" if has_macros else ".xlsx"))
    return save(path, content, replace=replace)
