"""The `functions` command."""

import click

from xlsnow.cli import printing
from xlsnow.cli.console import failing_on, in_words, say
from xlsnow.core.text import Text
from xlsnow.functions import reference
from xlsnow.functions.catalogue import find_function
from xlsnow.hosts.headless.one_formula import evaluate


@click.command(
    help=in_words("列出全部函数，或显示其中一个的用法。", "List the functions, or show the help of one.")
)
@click.argument("name", required=False)
def functions(name: str | None) -> None:
    if name is None:
        say(reference.listing())
        return
    with failing_on("xlsnow functions"):
        function = find_function(name)
    formula = reference.example(function)
    say(reference.help_page(function))
    say(Text("\n例：{formula}", "\nExample: {formula}", formula=formula))
    say(printing.indented(reference.abridged(printing.plain(evaluate(formula).value))))
