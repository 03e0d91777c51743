"""Dates that come more than once: copies, observations within a day, or several stations."""

import numpy as np
from numpy.typing import NDArray

from xlsnow.core.text import Doubt, Text
from xlsnow.stations.record import StationError
from xlsnow.stations.time.days import Days

_A_FEW = 5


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
        "有 {n} 处日期重复而数值不同，如 {day}（第 {a}、{b} 行）",
        "dates repeat with differing values ({n} of them), as {day} on lines {a} and {b}",
        n=len(clashes),
        day=str(days[first]),
        a=int(lines[first]),
        b=int(lines[other]),
    )
    # Only snowy days count, since any two stations agree all summer.
    if len(clashes) > max(_A_FEW, (highest > 0).sum() / 2):
        raise StationError(
            Text(
                "{cause}，像是多个台站；请每个文件只留一个台站，或把区分台站的列命名为“站号”并用 --station "
                "指定。若是一天内的多次观测，请写出时刻",
                "{cause}, as if of several stations; keep one to a file, or name the column that tells them "
                'apart "station" and choose with --station. If they are observations within a day, give '
                "their hours",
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
