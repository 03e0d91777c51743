"""A latitude or a longitude."""

import re
from dataclasses import dataclass

from xlsnow.core.limits import out_of_range, wrong_kind
from xlsnow.core.text import Text
from xlsnow.functions.reading.base import CellReader, Filled
from xlsnow.functions.reading.typed_text import bare_number, half_width

_PART = r"(\d+(?:\.\d+)?)"
_ANGLE = re.compile(
    rf"{_PART}(?: ?[°º˚度d: ] ?(?:{_PART}(?: ?[′'’‘分m: ] ?(?:{_PART} ?(?:[″\"”“秒]|[′'’]{{2}})?)?)?)?)?"
)
_FORMS = Text(
    "十进制的度，或 47°15′、47度15分30秒 形式的文本", "decimal degrees, or text such as 47°15′ or 47°15′30″"
)
_NORTH, _EAST = "北纬|纬度|n", "东经|经度|e"


@dataclass(frozen=True)
class _Coordinate(CellReader):
    """`own` and `other` are the words that mark this coordinate and the other."""

    own: str
    other: str
    unit = "°"

    @property
    def accepts(self) -> Text:
        return _FORMS

    def read(self, name: str, cell: Filled, notes: list[Text]) -> float:
        if (degrees := bare_number(cell)) is not None:
            return degrees
        text = " ".join(half_width(str(cell)).lower().split())
        if _parts(text, self.other) and not _parts(text, self.own):
            swapped = Text("像是填反了：先填纬度，再填经度", "looks swapped: the latitude comes first")
            raise out_of_range(name, cell, swapped)
        parts = _parts(text, self.own)
        if not parts or not all(part.is_integer() for part in parts[:-1]):
            raise wrong_kind(name, cell, Text("应为{a}", "must be {a}", a=_FORMS))
        if any(part >= 60 for part in parts[1:]):
            raise out_of_range(name, cell, Text("分和秒应小于 60", "minutes and seconds must be below 60"))
        return sum(part / 60**place for place, part in enumerate(parts))


def _parts(text: str, mark: str) -> list[float]:
    match = _ANGLE.fullmatch(re.sub(f"^({mark}):? ?| ?({mark})$", "", text))
    return [float(part) for part in match.groups() if part] if match else []


LATITUDE = _Coordinate(_NORTH, _EAST)
LONGITUDE = _Coordinate(_EAST, _NORTH)
