"""From stamps to days: the order of day and month, the century, and dates that do not exist."""

import numpy as np
from numpy.typing import NDArray

from xlsnow.core.text import Text
from xlsnow.functions.reading.records.stamps import ORDER_NAMES, ORDERS, Form, century_note, with_century
from xlsnow.stations.options import Answer, Question, asking
from xlsnow.stations.table import Mask, at_line

Days = NDArray[np.datetime64]
Stamps = NDArray[np.int16]

_OPTIONS = ("dmy", "mdy")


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
        orders = ["dmy", "mdy"] if (forms == Form.YEAR_LAST).any() else list(ORDERS)
    readings = {one: _days(stamps, unordered, short, one) for one in orders}
    faults = {one: np.isnat(days) & needed for one, days in readings.items()}
    best, *rivals = sorted(orders, key=lambda one: int(faults[one].sum()))
    for row in np.flatnonzero(faults[best])[:1]:
        fits = [one for one in _OPTIONS if not np.isnat(_days(stamps, unordered, short, one)[needed]).any()]
        problem = _no_such_date(stamps[row], best if unordered[row] else "ymd")
        raise at_line(int(lines[row]), problem, _which_order(fits))
    for rival in rivals:
        differs = needed & (readings[rival] != readings[best])
        if not faults[rival].any() and differs.any():
            row = differs.argmax()
            fits = [one for one in _OPTIONS if not faults[one].any()]
            raise at_line(int(lines[row]), _either_order(stamps[row]), _which_order(fits))
    if rivals:
        notes.append(Text("日期按{order}读取", "dates are read as {order}", order=ORDER_NAMES[best]))
    if short.any():
        notes.append(century_note())
    return readings[best]


def _days(stamps: Stamps, unordered: Mask, short: Mask, order: str) -> Days:
    year, month, day = np.where(unordered[:, None], stamps[:, ORDERS[order]], stamps[:, 1:]).T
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
        "{date} 按{order}不是有效的日期",
        "{date} is no date as {order}",
        date=_written(stamp),
        order=ORDER_NAMES[order],
    )


def _either_order(stamp: Stamps) -> Text:
    return Text(
        "无法判断 {date} 是日在前还是月在前（年在前的，请写四位年份）",
        "{date} may have the day or the month first (if the year is first, write its four digits)",
        date=_written(stamp),
    )


def _which_order(orders: list[str]) -> Question | None:
    answers = (Answer("date_order", order, ORDER_NAMES[order]) for order in orders)
    return asking(Text("日期是什么顺序？", "In which order are the dates?"), answers)
