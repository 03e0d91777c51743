"""Dates that come more than once: copies, observations within a day, or several stations."""

import numpy as np
from numpy.typing import NDArray

from xlsnow.core.text import Doubt, Text
from xlsnow.functions.reading.records.lines import where
from xlsnow.stations.options import StationError
from xlsnow.stations.table import at_line
from xlsnow.stations.time.days import Days

_A_FEW = 5


def require_one_to_a_month(months: Days, values: NDArray[np.float64], lines: NDArray[np.int64]) -> None:
    """Copies do no harm."""
    order = np.argsort(months, kind="stable")
    months, values, lines = months[order], values[order], lines[order]
    for row in np.flatnonzero((months[1:] == months[:-1]) & (values[1:] != values[:-1]))[:1]:
        problem = Text(
            "{month} 在{first}已有另一个值；若是逐日数据，请把日所在的列命名为“日”，"
            "若是多个台站，请把区分台站的列命名为“站号”",
            '{month} has another value on {first}; if the rows are daily, name the days\' column "day", '
            'and if they are of several stations, name the column that tells them apart "station"',
            month=str(months[row])[:7],
            first=where(lines[row]),
        )
        raise at_line(int(lines[row + 1]), problem)


def repeat_doubts(
    days: Days, moments: NDArray[np.int64], values: NDArray[np.float64], lines: NDArray[np.int64]
) -> list[Text]:
    """Rows clash if they differ in value, but not in day or in `moments`, the time of day."""
    if (days[1:] > days[:-1]).all():
        return []
    order = np.lexsort((moments, days))
    days, moments, values, lines = days[order], moments[order], values[order], lines[order]
    starts = np.flatnonzero(np.r_[True, (days[1:] != days[:-1]) | (moments[1:] != moments[:-1])])
    highest = np.maximum.reduceat(values, starts)
    clashes = starts[highest > np.minimum.reduceat(values, starts)]
    if not len(clashes):
        return []
    first = clashes[0]
    other = first + (values[first:] != values[first]).argmax()
    cause = Text(
        "有 {n} 处日期重复而数值不同，如 {day}（{a}、{b}）",
        "dates repeat with differing values ({n} of them), as {day} on {a} and {b}",
        n=len(clashes),
        day=str(days[first]),
        a=where(lines[first]),
        b=where(lines[other]),
    )
    # Only snowy days count, since any two stations agree all summer.
    if len(clashes) > max(_A_FEW, (highest > 0).sum() / 2):
        raise StationError(
            Text(
                "{cause}，像是多个台站；请每个文件只留一个台站，或把区分台站的列命名为“站号”。"
                "若是一天内的多次观测，请写出时刻",
                "{cause}, as if of several stations; keep one to a file, or name the column that tells them "
                'apart "station". If they are observations within a day, give their hours',
                cause=cause,
            )
        )
    return [
        Doubt(
            "{cause}，已取较大值；请核对是否混入了其他台站",
            "{cause}; the larger was taken, so check that they are one station's",
            cause=cause,
        )
    ]
