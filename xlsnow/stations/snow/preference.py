"""Whether a pressure that went before a depth (B.2) tells of the same snow."""

import numpy as np

from xlsnow.core.text import Doubt, Text, quote
from xlsnow.stations.layouts.columns import which_column
from xlsnow.stations.options import StationError
from xlsnow.stations.snow.series import Series
from xlsnow.stations.table import Header
from xlsnow.stations.time.timeline import Timeline

_MANY_WINTERS = 3


def preference_note(header: Header, load: Series, depth: Series, times: Timeline) -> Text:
    """Refuses a load that is zero or absent on most of the days with a depth, in many winters."""
    names = {"load": quote(load.name), "depth": quote(depth.name)}
    snowy = depth.amounts() > 0
    loads = load.amounts()[snowy]
    _, winter = np.unique(times.groups[snowy], return_inverse=True)
    lacking = int((2 * np.bincount(winter, weights=~(loads > 0)) > np.bincount(winter)).sum())
    cause = Text(
        "有 {n} 个冬季，{depth} 有积雪时 {load} 大多为 0 或缺测",
        "{load} is mostly zero or absent where {depth} shows snow (winters affected: {n})",
        n=lacking,
        **names,
    )
    if lacking >= _MANY_WINTERS:
        # Gaps may leave enough of it to fit, but false zeros would lower the result.
        has_gaps = np.isnan(loads).sum() > (loads == 0).sum()
        raise StationError(cause, which_column(header, [depth.column, *[load.column] * int(has_gaps)]))
    if 2 * load.filled < depth.filled:
        cause = Text(
            "它只有 {few} 个值，而雪深有 {many} 个",
            "it has only {few} values to the depth's {many}",
            few=load.filled,
            many=depth.filled,
        )
    elif not lacking:
        return Text(
            "按 B.2 采用 {load} 而非雪深 {depth}", "{load} goes before the depth {depth} (B.2)", **names
        )
    return Doubt(
        "按 B.2 采用 {load}，但{cause}；宜改选 {depth} 列对比",
        "{load} goes before the depth (B.2), but {cause}; compare with column {depth}",
        cause=cause,
        **names,
    )
