"""The sizes past which a file is refused before it is read."""

from xlsnow.core.text import Text
from xlsnow.stations.options import StationError

MEGABYTE = 1_000_000
MOST_TEXT_BYTES = 300 * MEGABYTE
MOST_LINES = 2_000_000
LONGEST_LINE = 100_000
MOST_UNPACKED_BYTES = 150 * MEGABYTE
MOST_CELLS = 3_200_000

_CUT_IT_DOWN = Text(
    "请只保留一个台站的日期列和积雪列，存为 CSV", "keep one station's dates and snow only, and save it as CSV"
)


def require_within(size: int, limit: int, measure: Text) -> None:
    if size > limit:
        raise StationError(
            Text(
                "文件过大：{measure}为 {size}，上限 {limit}；{cure}",
                "the file is too large: {measure} is {size}, and the limit is {limit}; {cure}",
                measure=measure,
                size=f"{size:,}",
                limit=f"{limit:,}",
                cure=_CUT_IT_DOWN,
            )
        )
