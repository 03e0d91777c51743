"""The `report` command."""

from pathlib import Path

import click

from xlsnow.actions.fill import parsed_setting
from xlsnow.actions.report import Report
from xlsnow.cli.console import fail, failing_on, in_words, say
from xlsnow.cli.saving import FILE, force_option, require_room, save, set_option
from xlsnow.core.text import Text
from xlsnow.hosts.calc import office

_FORMATS = {".docx": Report.word, ".pdf": Report.pdf, ".dxf": Report.plan}


@click.command(
    help=in_words(
        "由工作簿写出计算书或雪荷载平面图。不给 -o 时显示摘要。",
        "Write a workbook's calculation book or load plan. With no -o, show a summary.",
    )
)
@click.argument("book", type=FILE)
@set_option
@click.option(
    "-o",
    "--output",
    "outputs",
    type=FILE,
    multiple=True,
    metavar="FILE",
    help=in_words(
        "写成 .docx、.pdf，或建筑的平面图 .dxf。可重复使用。",
        "Write a .docx, a .pdf, or a building's plan as .dxf. May be repeated.",
    ),
)
@force_option
def report(book: Path, settings: tuple[str, ...], outputs: tuple[Path, ...], force: bool) -> None:
    for path in outputs:
        if path.suffix.lower() not in _FORMATS:
            fail(
                path, Text("扩展名应为 {all} 之一", "the extension must be one of {all}", all=tuple(_FORMATS))
            )
        if path.suffix.lower() == ".pdf":
            with failing_on(path):
                office.program()
    require_room(*outputs, replace=force, never=book)
    with failing_on(book):
        made = Report(book.read_bytes(), map(parsed_setting, settings))
    contents = {}
    for path in outputs:  # all before any is written, so that a refusal leaves no file
        with failing_on(path):
            contents[path] = _FORMATS[path.suffix.lower()](made)
    written = [str(save(path, content, replace=force)) for path, content in contents.items()]
    say("\n".join([made.summary(), *[""] * bool(written), *written]))
