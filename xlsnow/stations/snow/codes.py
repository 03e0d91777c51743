"""Numbers that may be true snow, or may be somebody's code for a gap."""

import numpy as np
from numpy.typing import NDArray

from xlsnow.core.text import Doubt, Text, quote
from xlsnow.functions.reading.records.lines import where
from xlsnow.stations.options import Answer, Question
from xlsnow.stations.table import at_line

_LIKELY_CODES = (99.9, 99.99, 888, 997, 998, 999)
# 99 is so ordinary a depth that its height alone never refuses it.
_POSSIBLE_CODES = (99, *_LIKELY_CODES)
_NEAR, _FAR = 1.1, 2


def what_it_means(code: str) -> Question:
    return Question(
        Text("{code} 表示什么？", "What does {code} mean?", code=quote(code)),
        (
            Answer("missing", code, Text("缺测", "a gap")),
            Answer("zero", code, Text("无雪或微量", "no snow, or a trace")),
        ),
    )


def code_doubts(
    name: str, values: NDArray[np.float64], winters: NDArray[np.int64], lines: NDArray[np.int64]
) -> list[Text]:
    """Standing above all the rest, or topping several winters, is a doubt; both together are refused."""
    possible = np.isin(values, _POSSIBLE_CODES)
    if not possible.any():
        return []
    largest = values[~possible].max(initial=0)
    distinct, winter = np.unique(winters, return_inverse=True)
    maxima = np.zeros(len(distinct))
    np.maximum.at(maxima, winter, values)
    doubts: list[Text] = []
    for code in map(float, np.unique(values[possible])):
        topped = int((maxima == code).sum())
        is_apart, recurs = code > _NEAR * largest, topped > 1
        line = int(lines[(values == code).argmax()])
        problem = Text(
            "{name} 列的 {code} 像是缺测代码（{n} 个冬季以它为最大值）",
            "{code} in column {name} looks like a code (winters with it as their maximum: {n})",
            name=quote(name),
            code=code,
            n=topped,
        )
        if (is_apart and recurs) or (code in _LIKELY_CODES and code > _FAR * largest):
            raise at_line(line, problem, what_it_means(f"{code:g}"))
        if recurs or (is_apart and topped):
            doubts.append(
                Doubt(
                    "{at}已参加统计，但 {problem}",
                    "{at} was kept, but {problem}",
                    at=where(line),
                    problem=problem,
                )
            )
    return doubts
