"""One worksheet's formulas and stored values, and copies of its XML in which only those differ."""

import re
from bisect import bisect
from collections.abc import Callable, Container, Iterable, Iterator, Mapping
from functools import cached_property
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple
from xml.parsers.expat import ExpatError

from xlsnow.cells import Cell
from xlsnow.xlsx import cell_xml
from xlsnow.xlsx.addresses import Area, Position
from xlsnow.xlsx.errors import damaged
from xlsnow.xlsx.limits import require_few_array_cells
from xlsnow.xlsx.package import Package
from xlsnow.xlsx.shared_formulas import moved
from xlsnow.xlsx.sheet_scan import CellXml, SheetScan, attributes_of, unescaped

# The engine refuses a whole file that holds one of these.
_NEWER_ERROR = re.compile(
    rb"(?<=v>)#(?:SPILL!|CALC!|FIELD!|BLOCKED!|CONNECT!|BUSY!|UNKNOWN!|GETTING_DATA)(?=<)"
)

_Edit = tuple[int, int, str]  # the text from, to, and what takes its place


class SheetFormula(NamedTuple):
    """A formula and the cells that it fills.

    `kind` is `normal`, `shared`, `array`, `dynamic` or `dataTable`. A shared `text` is moved to its cell.
    """

    area: Area
    text: str
    kind: str

    @property
    def is_array(self) -> bool:
        return self.kind in ("array", "dynamic")


class Worksheet:
    """`stored` holds the values of the formulas' cells, and of those that are `wanted`."""

    def __init__(
        self, package: Package, name: str, wanted: Container[Position] = (), needed: Iterable[Position] = ()
    ) -> None:
        """The cells that are `needed` are made where the file has none."""
        self.name, self.part, self._wanted = name, package.worksheets[name], wanted
        self._shared_string = package.shared_string
        try:
            self._read(package.part(self.part))
            if missing := self._members.union(needed) - self._starts.keys():
                self._read(self._spliced(self._insertions(missing)))
        except (ExpatError, ValueError, LookupError) as error:
            raise damaged(f"{self.part}: {error}") from error
        self.last_row = max(self._scan.rows, default=1)

    @cached_property
    def calculated(self) -> set[Position]:
        return self._members.union(formula.area.first for formula in self.formulas)

    def all_stored(self) -> dict[Position, Cell]:
        """The values of every cell, wanted or not."""
        others = (each for each in self._scan.cells() if each[2][3] and each[:2] not in self.stored)
        try:
            return self.stored | {
                Position(row, column): cell_xml.stored_value(self._scan.cell(match), self._shared_string)
                for row, column, match in others
            }
        except (ValueError, LookupError) as error:
            raise damaged(f"{self.part}: {error}") from error

    def with_formulas(self, texts: Mapping[Position, str]) -> bytes:
        """The XML with these formulas, none of them an array formula, and no others."""

        def rewritten(at: Position, cell: CellXml, p: str) -> str:
            body = cell_xml.formula_element(p, texts[at]) if at in texts else cell_xml.without_formula(cell)
            return cell_xml.with_body(cell, p, body)

        return _NEWER_ERROR.sub(b"#VALUE!", self._with_cells(self._starts, rewritten))

    def with_own_formulas(self, shared: Iterable[SheetFormula]) -> bytes:
        """The XML in which these are no longer shared. They must include all that share one."""
        texts = {formula.area.first: formula.text for formula in shared}

        def rewritten(at: Position, cell: CellXml, p: str) -> str:
            body = cell_xml.formula_element(p, texts[at]) + cell_xml.without_formula(cell)
            return cell_xml.with_body(cell, p, body)

        return self._with_cells(texts, rewritten)

    def with_values(self, values: Mapping[Position, Cell], constants: Container[Position] = ()) -> bytes:
        """The XML with these stored values. Those of the `constants` take the place of their formulas."""

        def rewritten(at: Position, cell: CellXml, p: str) -> str:
            return (cell_xml.as_constant if at in constants else cell_xml.with_value)(cell, p, values[at])

        return self._with_cells(values, rewritten)

    def _with_cells(
        self, positions: Iterable[Position], rewritten: Callable[[Position, CellXml, str], str]
    ) -> bytes:
        starts, cell_at, p = self._starts, self._scan.cell_at, self._scan.prefix
        cells = ((at, cell_at(starts[at])) for at in positions if at in starts)
        return self._spliced((cell.start, cell.end, rewritten(at, cell, p)) for at, cell in cells)

    def _read(self, content: bytes) -> None:
        self._scan = SheetScan(content)
        self._starts: dict[Position, int] = {}
        self.stored: dict[Position, Cell] = {}
        self._members: set[Position] = set()
        self._shared: dict[Position, str] = {}
        self._shared_texts: dict[str, tuple[str, Position]] = {}
        self.formulas: list[SheetFormula] = []
        opening = f"<{self._scan.prefix}f"
        for row, column, match in self._scan.cells():
            has_formula = opening in (match[3] or "")
            if has_formula or (row, column) in self._members or (row, column) in self._wanted:
                position, cell = Position(row, column), self._scan.cell(match)
                self._starts[position] = cell.start
                self.stored[position] = cell_xml.stored_value(cell, self._shared_string)
                if (
                    has_formula
                    and position not in self._members
                    and (found := cell_xml.FORMULA.search(cell.body))
                ):
                    self._add_formula(position, cell, found[1], unescaped(found[2] or ""))
        if self._shared:
            self.formulas = list(map(self._with_its_own_text, self.formulas))

    def _with_its_own_text(self, formula: SheetFormula) -> SheetFormula:
        if formula.text or formula.kind != "shared":
            return formula
        position = formula.area.first
        text, home = self._shared_texts.get(self._shared[position], ("", position))
        return formula._replace(text=moved(text, home, position))

    def _add_formula(self, position: Position, cell: CellXml, tag: str, text: str) -> None:
        attributes = attributes_of(tag) if tag else {}
        area, kind = Area(position, position), attributes.get("t", "normal")
        if kind in ("array", "dataTable"):
            area = Area.parse(attributes.get("ref", str(position)))
            if area.first != position or min(area.shape) < 1:
                raise ValueError(f"the array {area} does not start at {position}")
            require_few_array_cells(len(self._members) + area.shape[0] * area.shape[1])
            self._members.update(area.positions())
            if kind == "array" and "cm" in attributes_of(cell.attributes):
                kind = "dynamic"
        elif kind == "shared":
            self._shared[position] = attributes.get("si", "")
            if text:
                self._shared_texts[self._shared[position]] = text, position
        elif not text:
            return
        self.formulas.append(SheetFormula(area, text, kind))

    def _insertions(self, missing: set[Position]) -> Iterator[_Edit]:
        """Some writers leave out all of an array formula's cells but the first."""
        scan, p = self._scan, self._scan.prefix
        row_numbers = sorted(scan.rows)
        for number, positions in groupby(sorted(missing), key=lambda position: position.row):
            cells = {position.column: f'<{p}c r="{position}"/>' for position in positions}
            if number not in scan.rows:
                later = bisect(row_numbers, number)
                at = scan.rows[row_numbers[later]].start if later < len(row_numbers) else scan.end
                yield at, at, f'<{p}row r="{number}">{"".join(cells.values())}</{p}row>'
            elif (row := scan.rows[number]).is_self_closed:
                yield row.end - len("/>"), row.end, f">{''.join(cells.values())}</{p}row>"
            else:
                ends = {column: match.end() for _, column, match in scan.cells(number)}
                for column, cell in cells.items():
                    at = max((end for other, end in ends.items() if other < column), default=row.end)
                    yield at, at, cell

    def _spliced(self, edits: Iterable[_Edit]) -> bytes:
        pieces: list[str] = []
        xml, done = self._scan.xml, 0
        for start, end, replacement in sorted(edits, key=itemgetter(0)):
            pieces += (xml[done:start], replacement)
            done = end
        return "".join([*pieces, xml[done:]]).encode()


def worksheets_of(package: Package) -> list[Worksheet]:
    return [Worksheet(package, name) for name in package.worksheets]
