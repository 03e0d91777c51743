"""From stamps to days: the order of day and month, the century, and dates that do not exist."""

from datetime import date

import numpy as np
from numpy.typing import NDArray

from xlsnow.core.text import Text
from xlsnow.functions.reading.records.stamps import Form
from xlsnow.stations.table import Mask, at_line

Days = NDArray[np.datetime64]
Stamps = NDArray[np.int16]

# Where a stamp's year, month and day stand.
_ORDERS = {"ymd": [1, 2, 3], "dmy": [3, 2, 1], "mdy": [3, 1, 2]}
_ORDER_NAMES = {
    "ymd": Text("年-月-日", "year, month, day"),
    "dmy": Text("日-月-年", "day, month, year"),
    "mdy": Text("月-日-年", "month, day, year"),
}


def to_days(
    stamps: Stamps, lines: NDArray[np.int64], needed: Mask, order: str | None, notes: list[Text]
) -> Days:
    """NaT where a row that is not `needed` has no date, as 30 February in a table of 31 days a month."""
    forms = stamps[:, 0]
    unordered = (forms == Form.YEAR_LAST) | (forms == Form.SHORT)
    short = (forms == Form.SHORT) | (forms == Form.SHORT_YMD)
    if order or not unordered.any():
        orders = [order or "ymd"]
    else:
        orders = ["dmy", "mdy"] if (forms == Form.YEAR_LAST).any() else list(_ORDERS)
    readings = {one: _days(stamps, unordered, short, one) for one in orders}
    faults = {one: np.isnat(days) & needed for one, days in readings.items()}
    best, *rivals = sorted(orders, key=lambda one: int(faults[one].sum()))
    for row in np.flatnonzero(faults[best])[:1]:
        raise at_line(int(lines[row]), _no_such_date(stamps[row], best if unordered[row] else "ymd"))
    for rival in rivals:
        differs = needed & (readings[rival] != readings[best])
        if not faults[rival].any() and differs.any():
            row = differs.argmax()
            raise at_line(int(lines[row]), _either_order(stamps[row]))
    if rivals:
        notes.append(Text("日期按{order}读取", "dates are read as {order}", order=_ORDER_NAMES[best]))
    if short.any():
        notes.append(century_note())
    return readings[best]


def with_century(years: NDArray[np.int64]) -> NDArray[np.int64]:
    """The latest year with those two digits that is not in the future."""
    this_year = date.today().year
    return this_year - (this_year - years) % 100


def century_note() -> Text:
    last = date.today().year
    return Text("两位数年份按 {a}～{b} 年计", "two-digit years are read as {a} to {b}", a=last - 99, b=last)


def _days(stamps: Stamps, unordered: Mask, short: Mask, order: str) -> Days:
    year, month, day = np.where(unordered[:, None], stamps[:, _ORDERS[order]], stamps[:, 1:]).T
    years = year.astype(np.int64)
    years[short] = with_century(years[short])
    months = ((years - 1970) * 12 + month - 1).astype("datetime64[M]")
    days: Days = months.astype("datetime64[D]") + (day - 1).astype("timedelta64[D]")
    exists = (stamps[:, 0] >= Form.SERIAL) & (years > 0) & (month >= 1) & (month <= 12)
    days[~exists | (days.astype("datetime64[M]") != months)] = np.datetime64("NaT", "D")
    return days


def _written(stamp: Stamps) -> str:
    return "/".join(str(number) for number in stamp[1:] if number) or "?"


def _no_such_date(stamp: Stamps, order: str) -> Text:
    return Text(
        "{date} 按{order}不是有效的日期；请改正{option}",
        "{date} is no date as {order}; correct it{option}",
        date=_written(stamp),
        order=_ORDER_NAMES[order],
        option="" if order == "ymd" else Text("，或核对 --date-order", ", or check --date-order"),
    )


def _either_order(stamp: Stamps) -> Text:
    return Text(
        "无法判断 {date} 是日在前还是月在前；请用 --date-order dmy 或 mdy 指定，年在前则请写四位年份",
        "{date} may have the day or the month first; say which with --date-order dmy or mdy, "
        "or write four digits if the year is first",
        date=_written(stamp),
    )
