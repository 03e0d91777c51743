"""A date that is spread over a column each for the year, the month and perhaps the day."""

import numpy as np
from numpy.typing import NDArray

from xlsnow.core.extremes.winters import FIRST_MONTH
from xlsnow.core.text import Text
from xlsnow.functions.reading.records.stamps import YEAR_NAMES_WINTER, Form
from xlsnow.stations.table import Mask, at_line
from xlsnow.stations.time.days import Stamps

_OUT_OF_ORDER = Text(
    "年或月留空，沿用上一行的则日期顺序不对；请在年、月改变处都写明",
    "the year or month is blank, and that of the row above puts the date out of order; "
    "write each wherever it changes",
)


def joined(parts: list[Stamps], lines: NDArray[np.int64], notes: list[Text]) -> Stamps:
    """A blank year or month is that of the row above. With no days, each stamp is its month's first."""
    is_dated = parts[-1][:, 0] == Form.NUMBER
    is_carried = is_dated & ((parts[0][:, 0] == Form.NONE) | (parts[1][:, 0] == Form.NONE))
    years, months = (part[_last(part[:, 0] != Form.NONE)] for part in parts[:2])
    year, month = years[:, 1], months[:, 1]
    day = parts[2][:, 1] if len(parts) > 2 else np.ones_like(month)
    is_winter = years[:, 0] == Form.WINTER
    is_next_year = ~is_winter & _after_new_year(year, month)
    notes += [YEAR_NAMES_WINTER] * bool(is_next_year.any())
    year = year + (is_next_year | (is_winter & (month < FIRST_MONTH)))
    if is_carried.any():
        steps = np.diff((year.astype(np.int64) * 12 + month) * 31 + day)
        for row in np.flatnonzero(is_carried[1:] & (steps * np.sign(steps).sum() < 0))[:1]:
            raise at_line(int(lines[row + 1]), _OUT_OF_ORDER)
    is_whole = is_dated & (is_winter | (years[:, 0] == Form.NUMBER)) & (months[:, 0] == Form.NUMBER)
    form = Form.YMD if years[:, 1].max() >= 100 else Form.SHORT_YMD
    return np.column_stack([(is_whole * form).astype(np.int16), year, month, day])


def _last(marked: Mask) -> NDArray[np.int64]:
    """For each row, the nearest marked one at or above it."""
    return np.maximum.accumulate(np.where(marked, np.arange(len(marked)), 0))


def _after_new_year(year: NDArray[np.int16], month: NDArray[np.int16]) -> Mask:
    """Rows of one year that begin in its second half, and run on from December into January."""
    turns: Mask = np.r_[False, (year[1:] == year[:-1]) & (month[:-1] == 12) & (month[1:] == 1)]
    if not turns.any():
        return turns
    start = _last(np.r_[True, year[1:] != year[:-1]])
    # Two rows alone are the dates of two winters' maxima, the later first.
    is_long = np.bincount(start)[start] > 2
    later: Mask = is_long & (_last(turns) > start) & (month[start] >= FIRST_MONTH) & (month < month[start])
    return later
