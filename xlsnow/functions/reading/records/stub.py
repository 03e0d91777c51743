"""The first columns of a wide table, which tell each row's part of the time, its station and its quantity."""

from typing import NamedTuple

from xlsnow.functions.reading.records.heading import Heading
from xlsnow.functions.reading.records.labels import Time, label
from xlsnow.functions.reading.records.lines import Row
from xlsnow.functions.reading.records.names import (
    is_other_quantity,
    is_station,
    is_summary,
    time_words,
    words,
)
from xlsnow.functions.reading.records.stamps import Form, stamp, with_century
from xlsnow.functions.reading.typed_text import bare_number

_ROW_NUMBERS = ("序号", "编号", "序", "no", "index", "id")


class Key(NamedTuple):
    """What a row's stub says. `words` are those that are neither a time nor a station."""

    time: Time
    stations: tuple[tuple[str, str], ...]
    words: str
    cells: Row


class Stub:
    """A cell left blank is that of the row above, as merged cells leave it."""

    def __init__(self, heading: Heading) -> None:
        self._names, self._across = heading.stub, heading.parts
        self._above = [""] * len(self._names)
        after = list(enumerate(heading.names))[len(self._names) :]
        self._stations_after = {at: name for at, name in after if is_station(name)}
        self.has_short_years = False

    def read(self, row: Row) -> Key:
        own = row[: len(self._names)]
        last = max((column for column, cell in enumerate(own) if cell), default=0)
        cells = [cell or (self._above[column] if column < last else "") for column, cell in enumerate(own)]
        time, stations, others = Time(), [], []
        for column, (name, cell) in enumerate(zip(self._names, cells, strict=False)):
            if is_station(name):
                stations.append((name, cell))
            elif not cell or words(name) in _ROW_NUMBERS or is_other_quantity(name):
                continue
            elif time.parts and is_summary(name):
                continue  # the year's maximum, before its months
            elif part := self._time(column, cell):
                time = time.over(part)
            elif bare_number(cell) is None or column == len(self._names) - 1 or time_words(name):
                others.append(cell)
        stations += [(name, row[at]) for at, name in self._stations_after.items() if any(row[at : at + 1])]
        return Key(time, tuple(stations), " ".join(others), cells)

    def keep(self, key: Key) -> None:
        """That row was data, so the next may lean on it."""
        self._above[: len(key.cells)] = key.cells

    def _time(self, column: int, cell: str) -> Time | None:
        named = time_words(self._names[column])
        form, number, *_ = stamp(cell)
        if form == Form.SERIAL and not named:
            return None  # a station's number
        if time := label(cell, prefers_month="month" in named - self._across or self._across == {"day"}):
            # Excel turns a typed 1991年1月 into its first day.
            return time._replace(day=0) if time.day == 1 and self._across == {"day"} else time
        if form != Form.NUMBER:
            return None
        meant = named - self._across - {"date"} - ({"year"} if "winter" in self._across else set())
        if not meant and column == len(self._names) - 1 and self._across in ({"month"}, {"day"}):
            meant = {"day" if self._across == {"month"} else "month"}
        if meant in ({"year"}, {"winter"}) and number < 100:
            self.has_short_years = True
            return Time(year=with_century(number))
        if meant == {"month"} and 1 <= number <= 12:
            return Time(month=number)
        return Time(day=number) if meant == {"day"} and 1 <= number <= 31 else None
