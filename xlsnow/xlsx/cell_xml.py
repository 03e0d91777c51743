"""A cell's formula and stored value, read from its XML and written back into it."""

import re
from collections.abc import Callable
from xml.sax.saxutils import escape

from xlsnow.cells import Cell, CellError
from xlsnow.xlsx.sheet_scan import CellXml, attributes_of, unescaped

FORMULA = re.compile(r"<(?:\w+:)?f(?=[\s/>])([^>]*?)(?:/>|>([^<]*)<[^>]*>)")

_VALUE = re.compile(r"<(?:\w+:)?(v|is)(?=[\s/>])[^>]*?(?:/>|>(.*?)</(?:\w+:)?\1\s*>)", re.DOTALL)
_RUN = re.compile(r"<(?:\w+:)?rPh\b.*?rPh>|<(?:\w+:)?t(?:\s[^>]*)?>([^<]*)", re.DOTALL)
_VALUE_ATTRIBUTES = re.compile(r"""\s(?:t|vm)\s*=\s*(?:"[^"]*"|'[^']*')""")
_SPILL_ATTRIBUTE = re.compile(r"""\scm\s*=\s*(?:"[^"]*"|'[^']*')""")
# The format writes what XML cannot hold as _xHHHH_, and so must escape a literal _xHHHH_ too.
_ESCAPED = re.compile(r"_x([0-9A-Fa-f]{4})_")
_NEEDS_ESCAPE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


def stored_value(cell: CellXml, shared_string: Callable[[int], str]) -> Cell:
    if not (value := _VALUE.search(cell.body)):
        return None
    text = value[2] or ""
    match attributes_of(cell.attributes).get("t", "n") if "t" in cell.attributes else "n":
        case "n":
            return float(text) if text.strip() else None
        case "b":
            return text.strip() in ("1", "true")
        case "e":
            return CellError(text.strip())
        case "s":
            text = shared_string(int(text))
        case _:
            text = unescaped("".join(_RUN.findall(text)) if value[1] == "is" else text)
    return decoded(text)


def decoded(text: str) -> str:
    return _ESCAPED.sub(lambda match: chr(int(match[1], 16)), text)


def with_body(cell: CellXml, p: str, body: str) -> str:
    """`p` is the tags' prefix, here and below."""
    return f"<{p}c{cell.attributes}>{body}</{p}c>"


def formula_element(p: str, text: str) -> str:
    return f"<{p}f>{escape(text)}</{p}f>"


def without_formula(cell: CellXml) -> str:
    """Its body."""
    return FORMULA.sub("", cell.body)


def with_value(cell: CellXml, p: str, value: Cell) -> str:
    """Its formula stays. None leaves it with no stored value."""
    if value is None:
        return f"<{p}c{_typed(cell.attributes, '')}>{_VALUE.sub('', cell.body)}</{p}c>"
    kind, text = _serialised(value)
    spaces = ' xml:space="preserve"' if text != text.strip(" \t\n") else ""
    old = _VALUE.search(cell.body)
    before, after = (cell.body[: old.start()], cell.body[old.end() :]) if old else (cell.body, "")
    return f"<{p}c{_typed(cell.attributes, kind)}>{before}<{p}v{spaces}>{text}</{p}v>{after}</{p}c>"


def as_constant(cell: CellXml, p: str, value: Cell) -> str:
    """Only its format stays."""
    attributes = _SPILL_ATTRIBUTE.sub("", cell.attributes)
    if value is None:
        return f"<{p}c{_typed(attributes, '')}/>"
    kind, text = _serialised(value)
    body = f"<{p}v>{text}</{p}v>"
    if kind == "str":
        kind, body = "inlineStr", f'<{p}is><{p}t xml:space="preserve">{text}</{p}t></{p}is>'
    return f"<{p}c{_typed(attributes, kind)}>{body}</{p}c>"


def _typed(attributes: str, kind: str) -> str:
    return _VALUE_ATTRIBUTES.sub("", attributes) + (f' t="{kind}"' if kind else "")


def _serialised(value: Cell) -> tuple[str, str]:
    """The cell's `t` attribute and the text of its `<v>`."""
    if isinstance(value, str):
        return "str", escape(_NEEDS_ESCAPE.sub(lambda match: f"_x{ord(match[0]):04X}_", value))
    if isinstance(value, bool):
        return "b", str(int(value))
    return ("e", value.code) if isinstance(value, CellError) else ("", repr(value).removesuffix(".0"))
