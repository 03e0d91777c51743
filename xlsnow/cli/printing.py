"""Values and recalculations as lines of text."""

import textwrap
from collections.abc import Iterator

from xlsnow.actions.recalculate import Recalculation
from xlsnow.cells import CellError, Value, unwrapped
from xlsnow.cli.console import json_text
from xlsnow.core.canvas import DRAWING_COLUMNS
from xlsnow.core.text import Text, quote
from xlsnow.hosts.headless.jobs import Job
from xlsnow.hosts.headless.one_formula import Evaluation


def plain(value: Value) -> str:
    if isinstance(value, list):
        return "\n".join("\t".join(map(plain, row)).rstrip("\t") for row in value).rstrip("\n")
    return str(value) if isinstance(value, str | CellError) else quote(value)


def json_line(evaluation: Evaluation, *, with_working: bool) -> str:
    answer = _jsonable(evaluation.value)
    if with_working:
        answer = {
            **(answer if isinstance(answer, dict) else {"value": answer}),
            "working": evaluation.working,
        }
    return json_text(answer)


def _jsonable(value: Value) -> object:
    if isinstance(value, list):
        return [[_jsonable(cell) for cell in row] for row in value]
    return {"error": value.code, "message": value.message} if isinstance(value, CellError) else value


def indented(text: str) -> str:
    return textwrap.indent(text, "    ")


def report(recalculation: Recalculation, *, inputs_changed: bool = False) -> Iterator[Text | str]:
    """Each SNOW_ cell, then what the reader should not take on trust, then the counts."""
    ours = [job for job in recalculation.jobs if job.prepared.uses_snow and not job.obstacle]
    held = [job for job in recalculation.jobs if job.obstacle]
    changes = recalculation.foreign_changes()
    yield from map(_result_line, ours)
    if held:
        yield Text("\n未能计算，保留原值：", "\nNot computed; the stored value stands:")
        yield from (f"{job.address}  {job.obstacle}" for job in held)
    if changes and not inputs_changed:
        yield Text(
            "\n不含 SNOW_ 函数而数值有变（计算引擎与 Excel 不尽相同，请核对）：",
            "\nChanged, and using no SNOW_ function (the engine is not quite Excel, so check these):",
        )
        yield from map(str, changes)
    yield Text(
        "\n算出 {ours} 个 SNOW_ 公式，其中 {errors} 个出错；未能计算 {held} 个；其他单元格有变 {changed} 个",
        "\nSNOW_ formulas computed: {ours}, with an error: {errors}; not computed: {held}; "
        "other cells changed: {changed}",
        ours=len(ours),
        errors=sum(job.has_error for job in ours),
        held=len(held),
        changed=len(changes),
    )
    for job in recalculation.input_checks():
        yield Text(
            "输入检查（{sheet}）：{verdict}",
            "Inputs of {sheet}: {verdict}",
            sheet=job.sheet.name,
            verdict=plain(job.values),
        )


def _result_line(job: Job) -> str:
    text = plain(unwrapped(job.values))
    if tuple(job.values[0]) == DRAWING_COLUMNS:
        text = str(Text("（绘图用的坐标）", "(points for a chart)"))
    return f"{job.address}\n{indented(text)}" if "\n" in text else f"{job.address}  {text}"
