"""The `station` command: from a station's file to its snow pressure."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Literal

import click

from xlsnow.actions.import_station import (
    Analysis,
    Answer,
    Options,
    StationError,
    analyse,
    calculation_sheet,
    read,
)
from xlsnow.cli.console import failing_on, in_words, json_text, progress, say
from xlsnow.cli.saving import FILE, force_option, output_option, require_room, save_workbook
from xlsnow.core.db23.site import BASIC_PERIOD
from xlsnow.core.extremes.maxima import require_return_period
from xlsnow.core.extremes.winters import COVERAGE
from xlsnow.core.text import Text
from xlsnow.functions.reading.observations import SNOW_UNIT

_MOST_OFFERED = 30


@click.command(
    help=in_words(
        "由台站的逐日记录、月最大值或年最大值求雪压（附录 B）。",
        "The snow pressure from a station's record (Appendix B).",
    )
)
@click.argument("file", type=FILE)
@click.option(
    "--column", metavar="NAME", help=in_words("雪深或雪压所在的列。", "The column of depths or pressures.")
)
@click.option(
    "--unit", metavar="UNIT", help=in_words("该列的单位：", "Its unit: ") + ", ".join(SNOW_UNIT.spellings)
)
@click.option(
    "--station", "name", metavar="ID", help=in_words("有多个台站时，取这一个。", "The station, of several.")
)
@click.option(
    "--date-order",
    type=click.Choice(["dmy", "mdy"]),
    help=in_words("01/02/2001 是日在前还是月在前。", "Whether 01/02/2001 has its day or its month first."),
)
@click.option(
    "--missing",
    metavar="CODE",
    multiple=True,
    help=in_words("文件中表示缺测的代码，可重复。", "A code of the file's for a gap; repeatable."),
)
@click.option(
    "--zero",
    metavar="CODE",
    multiple=True,
    help=in_words("文件中表示无雪或微量的代码，可重复。", "A code for no snow or a trace; repeatable."),
)
@click.option(
    "--coverage",
    type=float,
    default=COVERAGE,
    help=in_words(
        "12～3 月中至少应有观测的比例，默认 0.8。", "The least share of December to March observed; 0.8."
    ),
)
@click.option(
    "--return-period",
    "R",
    type=float,
    default=BASIC_PERIOD,
    metavar="R",
    help=in_words("重现期，默认 50 年。", "In years; 50 by default."),
)
@click.option(
    "--json", "as_json", is_flag=True, help=in_words("输出一个 JSON 对象。", "Print one JSON object.")
)
@output_option("写出填好的计算书。", "Write the filled-in calculation sheet.")
@force_option
def station(
    file: Path,
    column: str | None,
    unit: str | None,
    name: str | None,
    date_order: Literal["dmy", "mdy"] | None,
    missing: tuple[str, ...],
    zero: tuple[str, ...],
    coverage: float,
    R: float,
    as_json: bool,
    output: Path | None,
    force: bool,
) -> None:
    require_room(output, replace=force, never=file)
    with failing_on("xlsnow station"):
        require_return_period(R)
        given_unit = None if unit is None else SNOW_UNIT.read("--unit", unit, [])
    options = Options(column, given_unit, name, date_order, missing, zero, coverage)
    with failing_on(file), _naming_flags():
        with progress(Text("读取", "Reading")) as advance:
            reading = read(file, options, advance)
        if not as_json:
            say("\n".join(map(str, reading.summary())))
        analysis = analyse(reading, R)
    lines = analysis.summary()
    if output:
        with failing_on(output):
            lines.append(save_workbook(output, calculation_sheet(analysis), replace=force))
    say(json_text(_as_json(analysis)) if as_json else "".join(f"\n{line}" for line in lines))


@contextmanager
def _naming_flags() -> Iterator[None]:
    """Adds a refusal's question to it, with what to type for each answer."""
    try:
        yield
    except StationError as refusal:
        if not (question := refusal.question):
            raise
        answers = question.answers
        flags = (*map(_flag, answers[:_MOST_OFFERED]), *["…"] * (len(answers) > _MOST_OFFERED))
        parts = {"cause": refusal.message, "question": question.text, "flags": flags}
        raise StationError(
            Text("{cause}。{question}请用 {flags}", "{cause}. {question} Use {flags}", **parts)
        ) from None


def _flag(answer: Answer) -> Text:
    flag, value = f"--{answer.option.replace('_', '-')}", str(answer.value)
    if answer.value is None:
        return Text("不带 {flag} 的命令（{label}）", "no {flag} ({label})", flag=flag, label=answer.label)
    typed = f"{flag} {value}" if re.fullmatch(r"[\w./-]+", value) else f'{flag} "{value}"'
    if str(answer.label) == value:
        return Text("{typed}", "{typed}", typed=typed)
    return Text("{typed}（{label}）", "{typed} ({label})", typed=typed, label=answer.label)


def _as_json(analysis: Analysis) -> dict[str, object]:
    record, winters = analysis.reading.record, analysis.reading.winters
    return {
        "station": record.station,
        "column": record.column,
        "unit": record.unit,
        "values": len(record.values),
        "dropped": {str(why): count for why, count in record.dropped},
        "winters": len(winters.sample),
        "return_period": analysis.R,
        "gumbel": analysis.gumbel,
        "lognormal": analysis.lognormal,
        "s0": analysis.pressure.value,
        "interval": analysis.interval,
        "trend_p": analysis.trend,
        "break_p": analysis.jump,
        "maxima": [{"winter": w.year, "value": w.maximum, "fitted": w.is_kept} for w in winters.each],
        "notes": list(map(str, analysis.notes)),
    }
