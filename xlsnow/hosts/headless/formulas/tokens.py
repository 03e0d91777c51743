"""A formula's tokens, with defined names spelled out.

The engine drops most names that are formulas, and does not track dependencies through any name.
"""

import re
from collections.abc import Container, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

import formualizer as fz

from xlsnow.cells import Cell, CellError
from xlsnow.core.errors import BilingualError
from xlsnow.core.text import Text, quote
from xlsnow.xlsx.addresses import LAST_CELL, Area, Position, column_number, unquoted
from xlsnow.xlsx.links import without_path
from xlsnow.xlsx.tables import ListObject

_COLUMN, _ROW = r"\$?[A-Z]{1,3}", r"\$?[1-9][0-9]{0,6}"
_REFERENCE = re.compile(
    f"{_COLUMN}{_ROW}(:{_COLUMN}{_ROW})?|{_COLUMN}:{_COLUMN}|{_ROW}:{_ROW}", re.IGNORECASE
)
_RELATIVE_PART = re.compile(r"(?<![$A-Z])[A-Z]|(?<![$0-9])[0-9]", re.IGNORECASE)
_DEEPEST_NAMES = 32  # reached in practice only by a name that uses itself
_MOST_TOKENS = 50_000  # names that use names can grow without bound


class CannotComputeError(BilingualError):
    """The engine would fail on this formula or, worse, give another value than Excel."""


class Token(NamedTuple):
    text: str
    kind: fz.TokenType
    role: fz.TokenSubType

    @property
    def is_range(self) -> bool:
        """A reference or a name."""
        return self.role == fz.TokenSubType.Range

    @property
    def opens(self) -> bool:
        return self.role == fz.TokenSubType.Open

    @property
    def closes(self) -> bool:
        return self.role == fz.TokenSubType.Close

    @property
    def separates(self) -> bool:
        return self.kind == fz.TokenType.Sep

    @property
    def is_operator(self) -> bool:
        return self.kind in (fz.TokenType.OpPrefix, fz.TokenType.OpInfix, fz.TokenType.OpPostfix)

    @property
    def is_literal(self) -> bool:
        return self.kind == fz.TokenType.Operand and not self.is_range

    @property
    def value(self) -> Cell:
        """Of a literal."""
        if self.role == fz.TokenSubType.Number:
            return float(self.text)
        if self.role == fz.TokenSubType.Text:
            return self.text[1:-1].replace('""', '"')
        return self.text.upper() == "TRUE" if self.role == fz.TokenSubType.Logical else CellError(self.text)

    @property
    def local_part(self) -> str:
        """Without the sheet, workbook or add-in in front."""
        return self.text.rpartition("!")[2]

    @property
    def function(self) -> str | None:
        """The function that this token opens, in upper case and without any prefix."""
        if self.opens and self.kind == fz.TokenType.Func:
            return re.sub(r"^(_XL[A-Z]+\.)+", "", self.local_part[:-1].upper())
        return None

    @property
    def is_reference(self) -> bool:
        return self.is_range and _REFERENCE.fullmatch(self.local_part) is not None

    @property
    def area(self) -> Area:
        """Of a reference."""
        rows = [int(row) for row in re.findall("[0-9]+", self.local_part)] or [1, LAST_CELL.row]
        letters = re.findall("[A-Z]+", self.local_part.upper())
        columns = list(map(column_number, letters)) or [1, LAST_CELL.column]
        return Area(Position(min(rows), min(columns)), Position(max(rows), max(columns)))

    @property
    def is_whole_lines(self) -> bool:
        return self.is_reference and not re.match(_COLUMN + _ROW, self.local_part, re.IGNORECASE)

    @property
    def sheet(self) -> str:
        """Empty where it names none."""
        return unquoted(self.text.rpartition("!")[0])

    @property
    def is_backwards(self) -> bool:
        """A range such as B2:A1, which Excel turns round."""
        if ":" not in self.local_part or not self.is_reference:
            return False
        first, last = (re.findall("[A-Z]+|[0-9]+", end) for end in self.local_part.upper().split(":"))
        return any((len(a), a) > (len(b), b) for a, b in zip(first, last, strict=True))


@dataclass(frozen=True)
class Scope:
    """Where a formula stands. `names` is keyed by sheet ("" for the workbook) and name, in lower case.

    `hiding_rows` are the sheets that do so, in lower case too. No sheet goes past `last_row`.
    """

    sheet: str = ""
    names: Mapping[tuple[str, str], str] = field(default_factory=dict)
    tables: Mapping[str, ListObject] = field(default_factory=dict)
    row: int = 0
    last_row: int = 1
    hiding_rows: Container[str] = ()

    def table_range(self, token: Token) -> str | None:
        name, bracket, rest = token.text.partition("[")
        if name or "!" in rest:
            table = self.tables.get(name.lower())
            return table.reference(bracket + rest, self.row) if table else None
        # Inside a table its name may be left out.
        beside = (table for table in self.tables.values() if table.has_row(self.sheet, self.row))
        found = [cells for table in beside if (cells := table.reference(bracket + rest, self.row))]
        return found[0] if len(found) == 1 else None

    def definition(self, reference: str) -> str | None:
        sheet, _, name = reference.lower().rpartition("!")
        sheet = unquoted(sheet) or self.sheet.lower()
        return self.names.get((sheet, name)) or self.names.get(("", name))


def tokenize(formula: str, scope: Scope) -> list[Token]:
    """The tokens of a formula given without its `=`."""
    tokens = list(islice(_expanded(_parsed(formula), scope, 0), _MOST_TOKENS))
    if len(tokens) == _MOST_TOKENS:
        raise CannotComputeError(Text("公式太长", "the formula is too long"))
    return tokens


def _parsed(formula: str) -> list[Token]:
    try:
        fz.parse(f"={formula}")
        tokens = fz.tokenize(f"={formula}").tokens()
    except (fz.ParserError, fz.TokenizerError, UnicodeError) as error:
        raise CannotComputeError(
            Text(
                "公式无法解析，请检查括号、逗号和引号是否齐全且为半角（{error}）",
                "the formula does not parse; check its brackets, commas and quotes ({error})",
                error=error,
            )
        ) from error
    return [
        Token(t.value, t.token_type, t.subtype) for t in tokens if t.token_type != fz.TokenType.Whitespace
    ]


def _expanded(tokens: list[Token], scope: Scope, depth: int) -> Iterator[Token]:
    for token in tokens:
        definition = scope.definition(token.text) if token.is_range else None
        if definition is None:
            yield token._replace(text=scope.table_range(token) or token.text) if token.is_range else token
            continue
        body = _parsed(without_path(definition))
        if depth == _DEEPEST_NAMES or any(
            t.is_reference and _RELATIVE_PART.search(t.local_part) for t in body
        ):
            raise CannotComputeError(
                Text(
                    "名称 {name} 含相对引用或引用了自身",
                    "the name {name} holds a relative reference, or itself",
                    name=quote(token.text),
                )
            )
        if len(body) > 1:
            body = [_LEFT, *body, _RIGHT]
        yield from _expanded(body, scope, depth + 1)


_LEFT = Token("(", fz.TokenType.Paren, fz.TokenSubType.Open)
_RIGHT = Token(")", fz.TokenType.Paren, fz.TokenSubType.Close)
