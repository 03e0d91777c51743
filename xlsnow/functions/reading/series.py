"""A station's record as two ranges of equal size: when, and how much."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from datetime import date, timedelta

from xlsnow.cells import SERIAL_ZERO, Cell, Grid, cells_in, is_blank
from xlsnow.core.errors import WrongKindError
from xlsnow.core.extremes.winters import Month, When
from xlsnow.core.limits import wrong_kind
from xlsnow.core.text import Doubt, Text
from xlsnow.functions.reading.base import RangeReader
from xlsnow.functions.reading.observations import LIKELY_YEARS, observations, position
from xlsnow.functions.reading.records.stamps import (
    NO_STAMP,
    ORDER_NAMES,
    ORDERS,
    Form,
    Stamp,
    century_note,
    stamp,
    with_century,
)
from xlsnow.functions.reading.typed_text import bare_number, half_width

LATEST_YEAR = LIKELY_YEARS[-1]
LATEST_SERIAL = 2_958_465  # 9999-12-31

_FORMS = Text(
    "Excel 日期，或 2001-1-5、20010105、2001年1月5日、2001年1月 形式的文本",
    "Excel dates, or text such as 2001-1-5, 20010105, 2001年1月5日 or, for a month, 2001-01",
)
_EITHER_ORDER = Text(
    "无法判断是日在前还是月在前；请写成 2001-1-5 的形式",
    "may have the day or the month first; write 2001-1-5",
)
_NO_YEARS = Doubt(
    "年份都不大于 31，每个值已按一个冬季的最大值计；若它们是日或月，结果不能用",
    "no year is above 31, and each value was read as a winter's maximum; if they are days or months, "
    "the result is void",
)
MONTHLY_AS_MAXIMA = Doubt(
    "每月一个值，已按月最大值计；若是月平均值或某一天的值，结果会偏小",
    "with one value to a month, each is read as its maximum; means or single days give too low a result",
)


class _Dates(RangeReader):
    """Gives a date, a month or a year for each cell; None for a blank or a heading."""

    reads_dates = True

    @property
    def accepts(self) -> Text:
        return _FORMS

    def read(self, name: str, grid: Grid, notes: list[Text]) -> list[When | None]:
        # Only a record that passes through 1906 can mean a day of 1905 by a number such as 1991.
        numbers = (cell for cell in cells_in(grid) if isinstance(cell, float))
        small_are_days = any(LATEST_YEAR < number < 2 * LATEST_YEAR for number in numbers)
        cells = list(cells_in(grid))
        stamps = [_stamp(cell, small_are_days) for cell in cells]
        first = next((index for index, one in enumerate(stamps) if one != NO_STAMP), len(cells))
        whens = _times(stamps, notes, lambda index: (position(name, grid, index), cells[index]))
        for index, cell in enumerate(cells):
            if whens[index] is None and not is_blank(cell) and (index >= first or not _is_heading(cell)):
                raise wrong_kind(position(name, grid, index), cell, Text("应为 {a}", "must be {a}", a=_FORMS))
        return whens


class _Values(RangeReader):
    @property
    def accepts(self) -> Text:
        return Text(
            "与 dates 等长；空格和缺测代码算缺测", "as many as dates; blanks and missing codes are gaps"
        )

    def read(self, name: str, grid: Grid, notes: list[Text]) -> list[float | None]:
        return observations(name, grid, notes)


def paired(dates: list[When | None], values: list[float | None]) -> tuple[list[When], list[float | None]]:
    """The rows that have a date. A value with none is refused, since it might be a winter's maximum."""
    if len(dates) != len(values):
        sizes = Text(
            "dates 有 {a} 格，values 有 {b} 格，应一样多；年×月一类的整张表请用 SNOW_TABLE_MAX",
            "dates has {a} cells but values has {b}; a table such as year by month needs SNOW_TABLE_MAX",
            a=len(dates),
            b=len(values),
        )
        raise WrongKindError(sizes)
    rows = list(_dated(dates, values))
    return [when for when, _ in rows], [value for _, value in rows]


def _dated(dates: list[When | None], values: list[float | None]) -> Iterator[tuple[When, float | None]]:
    for number, (when, value) in enumerate(zip(dates, values, strict=True), start=1):
        if when is not None:
            yield when, value
        elif value is not None:
            raise wrong_kind(
                Text("values 第 {n} 格", "cell {n} of values", n=number),
                value,
                Text("没有日期", "has no date"),
            )


def _is_heading(cell: Cell) -> bool:
    return isinstance(cell, str) and not re.fullmatch(r"(?![年月日])[0-9\s/.:年月日-]+", half_width(cell))


def _stamp(cell: Cell, small_are_days: bool) -> Stamp:
    """Text is read as in a file. A number may also be a day before 1927 or after 2118."""
    number = bare_number(cell)
    if number is None:
        one = stamp(cell.strip()) if isinstance(cell, str) else NO_STAMP
        return NO_STAMP if one[0] == Form.NUMBER and one[1] < 1000 else one  # 5月 is no year
    if 1 <= number <= LATEST_YEAR and not small_are_days:
        return (Form.NUMBER, int(number), 0, 0) if number.is_integer() else NO_STAMP
    if number < 100_000:  # 200101 is a month, not a day of the year 2447
        with suppress(ValueError, OverflowError):
            day = date.fromordinal(SERIAL_ZERO.toordinal() + int(number // 1))
            return Form.SERIAL, day.year, day.month, day.day
    return stamp(f"{number // 1:.0f}") if number > 0 else NO_STAMP


def _times(
    stamps: Sequence[Stamp], notes: list[Text], located: Callable[[int], tuple[Text, Cell]]
) -> list[When | None]:
    """None for what is no time. The stamps together settle whether the day or the month comes first."""
    forms = {form for form, *_ in stamps}
    orders = ["dmy", "mdy"] if Form.YEAR_LAST in forms else [*ORDERS] if Form.SHORT in forms else ["ymd"]
    readings = {order: [when_of(one, order, Form.MONTH in forms) for one in stamps] for order in orders}
    best, *rivals = sorted(orders, key=lambda order: readings[order].count(None))
    for rival in (readings[order] for order in rivals):
        if rival != readings[best] and rival.count(None) == readings[best].count(None):
            index = next(index for index, when in enumerate(rival) if when != readings[best][index])
            raise wrong_kind(*located(index), _EITHER_ORDER)
    if rivals:
        notes.append(Text("日期按{order}读取", "dates are read as {order}", order=ORDER_NAMES[best]))
    if forms & {Form.SHORT, Form.SHORT_YMD}:
        notes.append(century_note())
    return readings[best]


def when_of(one: Stamp, order: str = "ymd", among_months: bool = False) -> When | None:
    form, year, month, day = one
    if form == Form.MONTH or (form == Form.WINTER and month and among_months):
        return Month(year, month) if year and 1 <= month <= 12 else None
    if form in (Form.NUMBER, Form.WINTER):
        return year
    if form in (Form.YEAR_LAST, Form.SHORT):
        year, month, day = (one[place] for place in ORDERS[order])
    try:
        return date(with_century(year) if form >= Form.SHORT else year, month, day)
    except ValueError:
        return None


def as_meant(whens: list[When], notes: list[Text]) -> list[When]:
    """Excel turns a typed 2001-01 into 1 January, so a column of first or last days may stand for months."""
    days = [when for when in whens if isinstance(when, date) and when < date.max]
    are_labels = all(day.day == 1 for day in days) or all((day + timedelta(1)).day == 1 for day in days)
    if len(days) == len(whens) and are_labels and len({day.month for day in days}) > 2:
        whens = [Month(day.year, day.month) for day in days]
    if whens and isinstance(whens[0], Month):
        notes.append(MONTHLY_AS_MAXIMA)
    if whens and all(isinstance(when, int) and when <= 31 for when in whens):
        notes.append(_NO_YEARS)
    return whens


DATES = _Dates()
VALUES = _Values()
