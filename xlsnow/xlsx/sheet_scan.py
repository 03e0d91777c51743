"""Finding rows and cells in a worksheet's XML, and the exact text that each takes up.

An XML parser checks the whole first. A pattern then finds cells several times faster than its callbacks.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple, cast
from xml.parsers import expat
from xml.sax.saxutils import escape

from xlsnow.xlsx.addresses import Area, column_number

_SHEET_DATA = re.compile(r"<(\w+:|)sheetData\s*/?>")
_COMMENT_OR_CDATA = re.compile(r"<!--.*?-->|<!\[CDATA\[(.*?)\]\]>", re.DOTALL)
_ATTRIBUTE = re.compile(r"""([\w:]+)\s*=\s*(?:"([^"]*)"|'([^']*)')""")
_ENTITY = re.compile(r"&(#x?)?(\w+);")
_ENTITIES = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}


class CellXml(NamedTuple):
    """`attributes` is the text of its start tag after the name, and `body` what lies between its tags."""

    start: int
    end: int
    attributes: str
    body: str


class RowXml(NamedTuple):
    """Its start tag."""

    start: int
    end: int
    is_self_closed: bool


class SheetScan:
    """Raises ValueError or ExpatError for XML that is no worksheet. Some writers give tags a `prefix`."""

    def __init__(self, content: bytes) -> None:
        self.xml = _checked(content)
        opening = _SHEET_DATA.search(self.xml)
        if not opening:
            raise ValueError("no sheetData")
        self.prefix = p = opening[1]
        if opening[0].endswith("/>"):
            self.xml = self.xml.replace(opening[0], f"<{p}sheetData></{p}sheetData>", 1)
        self._start, self.end = opening.start(), self.xml.rindex(f"</{p}sheetData")
        self._pattern = re.compile(
            rf'<{p}(?:c(?=[\s/>])((?: r="([A-Z]{{1,3}})[0-9]+")?[^>]*?)(?:/>|>(.*?)</{p}c\s*>)'
            rf'|row(?=[\s/>])(?: r="([0-9]+)")?([^>]*)>)',
            re.DOTALL,
        )
        self.rows: dict[int, RowXml] = {}

    def cells(self, only_row: int | None = None) -> Iterator[tuple[int, int, re.Match[str]]]:
        """Each cell's row, column and match, which `cell` reads. A whole pass fills in `rows`."""
        row, column = only_row or 0, 0
        for match in self._pattern.finditer(
            self.xml, self.rows[row].end if only_row else self._start, self.end
        ):
            attributes, letters, _, number, rest = match.groups()
            if attributes is None:
                if only_row:
                    return
                row, column = int(number or attributes_of(rest).get("r", row + 1)), 0
                self.rows[row] = RowXml(*match.span(), rest.endswith("/"))
                continue
            if letters:
                column = column_number(letters)
            else:
                reference = attributes_of(attributes).get("r")
                column = Area.parse(reference).first.column if reference else column + 1
            yield row, column, match

    def cell_at(self, start: int) -> CellXml:
        """Finding it again is cheaper than keeping it."""
        return self.cell(cast("re.Match[str]", self._pattern.match(self.xml, start)))

    @staticmethod
    def cell(match: re.Match[str]) -> CellXml:
        return CellXml(*match.span(), match[1], match[3] or "")


def attributes_of(text: str) -> dict[str, str]:
    return {name: double or single for name, double, single in _ATTRIBUTE.findall(text)}


def unescaped(text: str) -> str:
    text = text.replace("\r\n", "\n")
    if "&" not in text:
        return text
    return _ENTITY.sub(
        lambda m: chr(int(m[2], 16 if m[1] == "#x" else 10)) if m[1] else _ENTITIES[m[2]], text
    )


def _checked(content: bytes) -> str:
    if b"\x00" in content[:4]:
        raise ValueError("UTF-16")
    parser = expat.ParserCreate("utf-8")
    parser.StartDoctypeDeclHandler = _refuse_doctype
    parser.Parse(content, True)
    xml = content.decode()
    return _COMMENT_OR_CDATA.sub(lambda match: escape(match[1] or ""), xml) if "<!" in xml else xml


def _refuse_doctype(*_: object) -> None:
    raise ValueError("DOCTYPE")
