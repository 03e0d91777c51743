"""The commands that make a copy for somebody else: `freeze` and `relink`."""

from pathlib import Path

import click

from xlsnow.actions.freeze import frozen
from xlsnow.cli.console import failing_on, in_words, pause_option, say
from xlsnow.cli.saving import FILE, force_option, output_option, require_room, save_workbook
from xlsnow.core.text import Text
from xlsnow.xlsx.links import relinked


@click.command(
    help=in_words(
        "另存一份不需要加载项的副本：SNOW_ 公式变为重算后的数值，其余不变。",
        "Write a copy that needs no add-in: SNOW_ formulas become their fresh values, and all else stays.",
    )
)
@click.argument("book", type=FILE)
@output_option("副本的文件名。", "The copy.", required=True)
@force_option
@pause_option
def freeze(book: Path, output: Path, force: bool) -> None:
    require_room(output, replace=force, never=book)
    with failing_on(book):
        copy = frozen(book.read_bytes())
    written = save_workbook(output, copy.content, replace=force)
    say(Text("{n} 个 SNOW_ 公式已变为数值", "SNOW_ formulas that became values: {n}", n=len(copy.jobs)))
    for heading, listed in copy.warnings():
        say(Text("{a}（{n} 个）：{all}", "{a} ({n}): {all}", a=heading, n=len(listed), all=tuple(listed)))
    say(written)


@click.command(
    help=in_words(
        "另存一份副本，去掉公式中别人电脑上的加载项路径。",
        "Write a copy without another machine's add-in path.",
    )
)
@click.argument("book", type=FILE)
@output_option("副本的文件名。", "The copy.", required=True)
@force_option
def relink(book: Path, output: Path, force: bool) -> None:
    require_room(output, replace=force)
    with failing_on(book):
        copy = relinked(book.read_bytes())
    written = save_workbook(output, copy.content, replace=force)
    say(Text("去掉了 {n} 个公式中的路径", "Formulas that lost a path: {n}", n=copy.formulas))
    say(written)
