"""The book of assessment.xlsx, in the four parts of A.4."""

from collections.abc import Iterator
from itertools import count, takewhile
from typing import Any, cast

from xlsnow.core.result import Result
from xlsnow.functions.catalogue import find_function
from xlsnow.functions.reading.base import CellReader
from xlsnow.reports.book import Book, Heading, Numbered, Paragraph, Schedule
from xlsnow.reports.contents import common
from xlsnow.reports.contents.common import Workings, entry, heading
from xlsnow.reports.contents.saved import Saved, operands, result_of
from xlsnow.reports.wording import joined, words

TITLE = "雪荷载专项评估报告"
NAMES = {"in_method", "in_code_value"}

_COLUMNS = ("部位", "本标准计算值(kN/m²)", "评估结果(kN/m²)", "独立对比结果(kN/m²)", "采用值(kN/m²)")
_CODE_VALUE = cast(CellReader, find_function("ASSESSED").arguments[0].reader)
_CODES = (common.LOAD_CODES[1], "《建筑工程风洞试验方法标准》JGJ/T 338")


def book_of(saved: Saved) -> Book:
    places, workings = list(_places(saved)), Workings()
    notes = [note for _, _, result in places for note in result.notes]
    rows = [(name, *(entry(each, 3) for each in (*given, result.value))) for name, given, result in places]
    results = Schedule(list(map(heading, _COLUMNS)), rows)
    adopted = joined(
        "，", (words("{name} {s} kN/m²", name=name, s=result.value) for name, _, result in places)
    )
    conclusions = [words("按 A.3，雪荷载标准值采用：{adopted}。", adopted=adopted)]
    for_drawings = words(
        "本工程的屋面雪荷载按{code} 附录 A 经专项评估（{method}）确定，标准值为：{adopted}。",
        code=common.OUR_STANDARD,
        method=saved.text("method"),
        adopted=adopted,
    )
    blocks = [
        *common.basis(*_CODES),
        Heading("评估方法"),
        Paragraph(words("采用{method}（A.1）。", method=saved.text("method"))),
        *_paragraphs(saved.text("details")),
        Heading("评估内容"),
        *_paragraphs(saved.text("scope")),
        Heading("评估结果"),
        results,
        *(workings.step("", result)._replace(title=(name,)) for name, _, result in places),
        Heading("设计建议"),
        *_paragraphs(saved.text("advice")),
        *common.closing(notes, conclusions, for_drawings),
    ]
    return Book(TITLE, saved.signature, blocks, [results, Numbered(conclusions), *common.doubts(notes)])


def _places(saved: Saved) -> Iterator[tuple[str, list[float | str], Result[Any]]]:
    further = takewhile(lambda suffix: f"in_place{suffix}" in saved.names, map(str, count(2)))
    for suffix in ("", *further):
        if name := saved.text(f"place{suffix}"):
            labels = [label + suffix for label in ("code_value", "first", "second")]
            result = result_of("ASSESSED", *map(saved.cell, labels))
            read = dict(operands(result)) | {"sk": saved.value(labels[0], _CODE_VALUE)}
            yield name, [read.get(symbol, "—") for symbol in ("sk", "sA", "sB")], result


def _paragraphs(text: str) -> Iterator[Paragraph]:
    return (Paragraph((line.strip(),)) for line in text.splitlines() if line.strip())
