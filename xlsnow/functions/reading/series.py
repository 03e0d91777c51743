"""A station's record as two ranges of equal size: when, and how much."""

import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import date

from xlsnow.cells import SERIAL_ZERO, Cell, Grid, cells_in, is_blank
from xlsnow.core.errors import WrongKindError
from xlsnow.core.limits import wrong_kind
from xlsnow.core.text import Text
from xlsnow.functions.reading.base import RangeReader
from xlsnow.functions.reading.observations import LIKELY_YEARS, observations, position
from xlsnow.functions.reading.typed_text import bare_number, half_width

LATEST_YEAR = LIKELY_YEARS[-1]
LATEST_SERIAL = 2_958_465  # 9999-12-31

_TIME = r"(?:[ T]\s*[0-9:]+Z?)?"
_DATE = re.compile(rf"([0-9]{{4}})\s*[-/.年]\s*([0-9]{{1,2}})\s*[-/.月]\s*([0-9]{{1,2}})\s*日?{_TIME}")
_WINTER = re.compile(r"([0-9]{4})年?(?:\s*[-/~—–至]\s*([0-9]{4}|[0-9]{2}))?年?度?")
_FORMS = Text(
    "Excel 日期，或 2001-1-5、2001/01/05、20010105、2001年1月5日 形式的文本",
    "Excel dates, or text such as 2001-1-5, 2001/01/05, 20010105 or 2001年1月5日",
)

When = date | int


class _Dates(RangeReader):
    """Gives a date, or a year, for each cell; None for a blank or a heading."""

    reads_dates = True

    @property
    def accepts(self) -> Text:
        return _FORMS

    def read(self, name: str, grid: Grid, notes: list[Text]) -> list[When | None]:
        # Only a record that passes through 1906 can mean a day of 1905 by a number such as 1991.
        numbers = (cell for cell in cells_in(grid) if isinstance(cell, float))
        small_are_days = any(LATEST_YEAR < number < 2 * LATEST_YEAR for number in numbers)
        whens: list[When | None] = []
        has_begun = False
        for index, cell in enumerate(cells_in(grid)):
            when = _when(cell, small_are_days)
            if when is None and not is_blank(cell) and (has_begun or not _is_heading(cell)):
                raise wrong_kind(position(name, grid, index), cell, Text("应为 {a}", "must be {a}", a=_FORMS))
            has_begun = has_begun or when is not None
            whens.append(when)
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
            "dates 有 {a} 格，values 有 {b} 格，应一样多",
            "dates has {a} cells but values has {b}",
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
    return isinstance(cell, str) and not re.fullmatch(r"[0-9\s/.:年月日-]+", half_width(cell))


def _when(cell: Cell, small_are_days: bool) -> When | None:
    number = bare_number(cell)
    with suppress(ValueError, OverflowError):
        if number is None:
            return _from_text(half_width(cell)) if isinstance(cell, str) else None
        if number > LATEST_SERIAL:
            return date(int(number) // 10_000, int(number) // 100 % 100, int(number) % 100)
        if 1 <= number <= LATEST_YEAR and not small_are_days:
            return int(number) if number.is_integer() else None
        if number < 100_000:  # 200101 is a month, not a day of the year 2447
            return date.fromordinal(SERIAL_ZERO.toordinal() + int(number // 1))
    return None


def _from_text(text: str) -> When | None:
    if match := _DATE.fullmatch(text):
        return date(*map(int, match.groups()))
    match = _WINTER.fullmatch(text)
    return int(match[1]) if match and str(int(match[1]) + 1).endswith(match[2] or "") else None


DATES = _Dates()
VALUES = _Values()
