"""The commands that calculate: `eval` and `calc`."""

from pathlib import Path

import click

from xlsnow.actions.fill import parsed_setting
from xlsnow.actions.recalculate import Recalculation
from xlsnow.cli import printing
from xlsnow.cli.console import fail, failing_on, in_words, input_lines, say, warn
from xlsnow.cli.saving import FILE, force_option, output_option, require_room, save, save_workbook, set_option
from xlsnow.core.text import Text
from xlsnow.hosts.calc import office
from xlsnow.hosts.headless.one_formula import evaluate


@click.command(
    "eval",
    help=in_words(
        "计算 Excel 公式。不给公式时，从标准输入每行读一个。",
        "Evaluate Excel formulas. With none, read one a line from standard input.",
    ),
)
@click.argument("formulas", nargs=-1, metavar="[FORMULA]...")
@click.option(
    "--json", "as_json", is_flag=True, help=in_words("每个公式输出一行 JSON。", "One line of JSON for each.")
)
@click.option("--explain", is_flag=True, help=in_words("同时列出计算过程。", "Show the working too."))
def eval_formulas(formulas: tuple[str, ...], as_json: bool, explain: bool) -> None:
    for formula in formulas or input_lines():
        evaluation = evaluate(formula, with_working=explain)
        if as_json:
            say(printing.json_line(evaluation, with_working=explain))
        else:
            say("\n\n".join([printing.plain(evaluation.value), *map(printing.indented, evaluation.working)]))
        if evaluation.distrust:
            warn(Text("请在 Excel 中确认：{why}", "Confirm it in Excel: {why}", why=evaluation.distrust))


@click.command(
    help=in_words(
        "重算工作簿，列出各 SNOW_ 单元格。不需要 Excel。",
        "Recalculate a workbook without Excel, and list its SNOW_ cells.",
    )
)
@click.argument("book", type=FILE)
@set_option
@output_option(
    "另存一份，只更新输入和计算结果。", "Write a copy in which only inputs and stored values differ."
)
@click.option(
    "--pdf",
    type=FILE,
    metavar="OUT.pdf",
    help=in_words("用 LibreOffice 打印为 PDF。", "Print it through LibreOffice."),
)
@force_option
def calc(book: Path, settings: tuple[str, ...], output: Path | None, pdf: Path | None, force: bool) -> None:
    require_room(output, replace=force)
    if pdf:
        require_room(pdf, replace=force, never=book)
        if output and pdf.resolve() == output.resolve():
            fail(pdf, Text("PDF 不能与工作簿同名", "the PDF needs a name other than the workbook's"))
        with failing_on("--pdf"):
            office.program()
    with failing_on(book):
        recalculation = Recalculation(book.read_bytes(), map(parsed_setting, settings))
    # Before the report, which a closed pipe may cut short.
    written = [save_workbook(output, recalculation.content(), replace=force)] if output else []
    if pdf:
        with failing_on("--pdf"):  # as values, so that LibreOffice needs no add-in and calculates nothing
            pages = office.printed(recalculation.content(constants=recalculation.jobs))
        written.append(save(pdf, pages, replace=force))
    report = printing.report(recalculation, inputs_changed=bool(settings))
    say("\n".join(map(str, [*report, *written])).lstrip("\n"))
