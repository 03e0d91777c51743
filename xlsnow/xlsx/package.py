"""An .xlsx file as its parts: which are worksheets, and the names and strings that they share."""

import copy
import io
import math
import posixpath
import re
import zipfile
import zlib
from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple
from xml.etree import ElementTree

from xlsnow.core.text import Text
from xlsnow.office_files import OLE
from xlsnow.xlsx.addresses import LAST_CELL, Area, unquoted
from xlsnow.xlsx.errors import WorkbookError, damaged
from xlsnow.xlsx.limits import require_few_cells, require_small_unpacked
from xlsnow.xlsx.tables import ListObject, heading_key

_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")
_CONTENT_TYPES = "[Content_Types].xml"
_HIDDEN_ROW = re.compile(rb"""[<:]row\s[^>]*hidden=["'](?:1|true)""")
_MOST_NAMED_CELLS = 2**18


class Link(NamedTuple):
    """To another workbook. `target` is its path."""

    relationship: str
    part: str
    target: str


class Package:
    def __init__(self, content: bytes) -> None:
        self._entries, self.parts = _unpacked(content)
        self.workbook_part = next(iter(self._related("", "officeDocument").values()), "xl/workbook.xml")
        if self.workbook_part.endswith(".bin"):
            raise WorkbookError(Text("是 .xlsb 文件；请另存为 .xlsx", "an .xlsb file; save it as .xlsx"))
        self._workbook = self._tree(self.workbook_part)
        if not self._workbook.tag.endswith("workbook"):
            raise damaged(self.workbook_part)
        if not self._related(self.workbook_part, "worksheet"):
            raise damaged(Text("没有工作表", "no worksheet"))
        require_few_cells(map(self.part, self.worksheets.values()))

    @cached_property
    def worksheets(self) -> dict[str, str]:
        """The part of each worksheet, by the sheet's name. Chart sheets hold no cells."""
        parts = self._related(self.workbook_part, "worksheet")
        return {
            sheet.get("name", ""): parts[value]
            for sheet in self._workbook.iterfind("{*}sheets/{*}sheet")
            for attribute, value in sheet.items()
            if attribute.endswith("}id") and value in parts
        }

    @cached_property
    def names(self) -> dict[tuple[str, str], str]:
        """Each defined name's formula, by its sheet ("" for the workbook) and name in lower case."""
        sheets = self._workbook.iterfind("{*}sheets/{*}sheet")
        scopes = {str(index): sheet.get("name", "").lower() for index, sheet in enumerate(sheets)}
        return {
            (scopes.get(name.get("localSheetId", ""), ""), name.get("name", "").lower()): name.text
            for name in self._workbook.iterfind("{*}definedNames/{*}definedName")
            if name.text
        }

    @cached_property
    def _shared_strings(self) -> list[str]:
        return [
            "".join(run.text or "" for run in (*item.iterfind("{*}t"), *item.iterfind("{*}r/{*}t")))
            for part in self._related(self.workbook_part, "sharedStrings").values()
            for item in self._tree(part).iterfind("{*}si")
        ]

    def shared_string(self, index: int) -> str:
        return self._shared_strings[index]

    @cached_property
    def tables(self) -> dict[str, ListObject]:
        """By name, in lower case."""
        found = {}
        for sheet, part in self.worksheets.items():
            for table in map(self._tree, self._related(part, "table").values()):
                headings = (each.get("name", "") for each in table.iterfind("*/{*}tableColumn"))
                columns = tuple(map(heading_key, headings))
                try:
                    counts = int(table.get("headerRowCount", 1)), int(table.get("totalsRowCount", 0))
                    area = Area.parse(table.get("ref", ""))
                except ValueError as error:
                    raise damaged(error) from error
                found[table.get("displayName", "").lower()] = ListObject(sheet, area, columns, *counts)
        return found

    @cached_property
    def links(self) -> list[Link]:
        """Formulas refer to them by their place in this list, from 1."""
        parts = self._related(self.workbook_part, "externalLink")
        references = self._workbook.iterfind("{*}externalReferences/{*}externalReference")
        keys = (next((v for name, v in each.items() if name.endswith("}id")), "") for each in references)
        return [Link(key, part := parts.get(key, ""), self._first_target(part)) for key in keys]

    def located(self, reference: str) -> tuple[str, Area] | None:
        """The sheet and the cells, if it is a plain range of this workbook and not a huge one."""
        name, _, cells = reference.rpartition("!")
        sheet = next((each for each in self.worksheets if each.lower() == unquoted(name).lower()), None)
        try:
            area = Area.parse(cells.upper())
        except ValueError:
            return None
        is_inside = min(*area.first, *area.shape) > 0 and all(map(int.__le__, area.last, LAST_CELL))
        return (sheet, area) if sheet and is_inside and math.prod(area.shape) <= _MOST_NAMED_CELLS else None

    def remove_related(self, kind: str) -> None:
        for relationship, part in self._related(self.workbook_part, kind).items():
            self._remove(relationship, part)

    def remove_link(self, link: Link) -> None:
        self._remove(link.relationship, link.part)
        self._remove_element(self.workbook_part, "externalReference", link.relationship)
        xml = re.sub(r"<((?:\w+:)?externalReferences)>\s*</\1>", "", self.text(self.workbook_part))
        self.parts[self.workbook_part] = xml.encode()

    def _remove(self, relationship: str, part: str) -> None:
        self._remove_element(_relationships_of(self.workbook_part), "Relationship", relationship)
        self._remove_element(_CONTENT_TYPES, "Override", f"/{part}")
        for name in (part, _relationships_of(part)):
            self.parts.pop(name, None)

    def _remove_element(self, part: str, tag: str, attribute_value: str) -> None:
        pattern = rf"""<((?:\w+:)?{tag})\s[^>]*["']{re.escape(attribute_value)}["'][^>]*?(?:/>|>\s*</\1>)"""
        self.parts[part] = re.sub(pattern, "", self.text(part)).encode()

    def text(self, name: str) -> str:
        try:
            return self.part(name).decode()
        except UnicodeDecodeError as error:
            raise damaged(name) from error

    @property
    def date_1904(self) -> bool:
        return any(each.get("date1904") in ("1", "true") for each in self._workbook.iterfind("{*}workbookPr"))

    @property
    def rounds_as_displayed(self) -> bool:
        return any(
            each.get("fullPrecision") in ("0", "false") for each in self._workbook.iterfind("{*}calcPr")
        )

    @property
    def asks_for_calculation(self) -> bool:
        return any(
            each.get("fullCalcOnLoad") in ("1", "true") for each in self._workbook.iterfind("{*}calcPr")
        )

    @cached_property
    def sheets_hiding_rows(self) -> set[str]:
        """In lower case."""
        sheets = {name.lower(): self.part(part) for name, part in self.worksheets.items()}
        return {name for name, xml in sheets.items() if b"hidden=" in xml and _HIDDEN_ROW.search(xml)}

    def part(self, name: str) -> bytes:
        if name not in self.parts:
            raise damaged(Text("缺少 {name}", "{name} is missing", name=name))
        return self.parts[name]

    def packed(self, replacements: Mapping[str, bytes], *, compress: bool = True) -> bytes:
        """The file with some parts replaced, and every other as it was."""
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w") as archive:
            for entry in (entry for entry in self._entries if entry.filename in self.parts):
                content = replacements.get(entry.filename, self.parts[entry.filename])
                archive.writestr(copy.copy(entry), content, None if compress else zipfile.ZIP_STORED)
        return buffer.getvalue()

    def _tree(self, name: str) -> ElementTree.Element:
        try:
            return ElementTree.fromstring(self.part(name))
        except (ElementTree.ParseError, ValueError, LookupError) as error:  # the last two: its encoding
            raise damaged(f"{name}: {error}") from error

    def _related(self, source: str, kind: str) -> dict[str, str]:
        """The parts of one kind that a part points to, by the relationship's id."""
        folder = posixpath.dirname(source)
        return {
            link.get("Id", ""): posixpath.normpath(posixpath.join("/", folder, link.get("Target", "")))[1:]
            for link in self._relationships(source)
            if link.get("Type", "").endswith(f"/{kind}")
        }

    def _relationships(self, source: str) -> list[ElementTree.Element]:
        name = _relationships_of(source)
        return list(self._tree(name)) if name in self.parts else []

    def _first_target(self, part: str) -> str:
        return next((each.get("Target", "") for each in self._relationships(part)), "") if part else ""


def _relationships_of(part: str) -> str:
    folder, file = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{file}.rels")


def _unpacked(content: bytes) -> tuple[list[zipfile.ZipInfo], dict[str, bytes]]:
    if content.startswith(OLE) and _ENCRYPTED in content:
        raise WorkbookError(
            Text("设有打开密码；请去掉密码后另存", "it is encrypted; save it without its password")
        )
    if content.startswith(OLE):
        raise WorkbookError(
            Text(
                "是旧式 .xls 文件（或已加密）；请另存为不带密码的 .xlsx",
                "an old .xls file, or an encrypted one; save it as .xlsx without a password",
            )
        )
    if not content.startswith(b"PK"):
        raise WorkbookError(
            Text("不是 .xlsx 工作簿；请用 Excel 另存为 .xlsx", "not an .xlsx workbook; save it as one")
        )
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            entries = archive.infolist()
            require_small_unpacked(sum(entry.file_size for entry in entries))
            return entries, {entry.filename: archive.read(entry) for entry in entries}
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError) as error:
        raise WorkbookError(
            Text(
                "文件不完整或已损坏；请重新复制或下载",
                "the file is truncated or damaged; copy or download it again",
            )
        ) from error
