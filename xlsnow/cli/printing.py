"""Values and recalculations as lines of text."""

import textwrap
from collections.abc import Iterator

from xlsnow.actions.recalculate import KEPT, NOT_COMPUTED, UNCONFIRMED, Recalculation, dissent
from xlsnow.cells import CellError, Value
from xlsnow.cli.console import json_text
from xlsnow.core.canvas import DRAWING_COLUMNS
from xlsnow.core.text import Text, quote
from xlsnow.hosts.headless.jobs import Job
from xlsnow.hosts.headless.one_formula import Evaluation
from xlsnow.hosts.headless.trust import Standing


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
    ours = [job for job in recalculation.jobs if job.prepared.uses_snow and job.outcome]
    held, changes = recalculation.standing(Standing.NOT_COMPUTED), recalculation.foreign_changes()
    kept = [job for job in recalculation.standing(Standing.KEPT) if not job.answer or dissent(job)]
    yield from map(_result_line, ours)
    unconfirmed = recalculation.standing(Standing.UNCONFIRMED)
    for heading, jobs in ((KEPT, kept), (UNCONFIRMED, unconfirmed), (NOT_COMPUTED, held)):
        if jobs:
            yield Text("\n{heading}：", "\n{heading}:", heading=heading)
            yield from (f"{job.address}  {job.doubt}" for job in jobs)
    if changes and not inputs_changed:
        yield Text("\n不含 SNOW_ 函数而数值有变：", "\nChanged, and using no SNOW_ function:")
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
    text = plain(job.outcome[0] if len(job.outcome) == 1 else job.values)
    if job.outcome[: len(DRAWING_COLUMNS)] == DRAWING_COLUMNS:
        text = str(Text("（绘图用的坐标）", "(points for a chart)"))
    return f"{job.address}\n{indented(text)}" if "\n" in text else f"{job.address}  {text}"
