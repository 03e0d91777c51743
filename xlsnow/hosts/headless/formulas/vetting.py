"""Whether a formula is written with trusted parts alone. Their values are looked at as it runs."""

import re
from collections.abc import Iterator

from xlsnow.core.text import Text
from xlsnow.functions.catalogue import FUNCTIONS
from xlsnow.hosts.headless.formulas.syntax import Brackets, Node, is_area
from xlsnow.hosts.headless.formulas.tokens import Token
from xlsnow.hosts.headless.trusted_forms import OPERATORS, TAKE_REFERENCES, Form, forms_of

_ESCAPE = re.compile(
    "_x[0-9A-Fa-f]{4}_"
)  # how a file spells a control character; the engine takes it as it is


def not_trusted(parts: tuple[str, ...]) -> Text:
    return Text(
        "{parts} 的这种用法未与 Excel 核对过",
        "this use of {parts} has not been held against Excel",
        parts=parts,
    )


def untrusted_parts(nodes: list[Node], *, over_arrays: bool) -> Iterator[str]:
    """Unless `over_arrays`, Excel takes one cell of a range that stands for a value, and the engine all."""
    for node in nodes:
        if isinstance(node, Brackets):
            yield from _in_brackets(node, over_arrays)
        elif is_area(node):
            if not over_arrays or node.is_whole_lines:
                yield node.text
        elif (node.is_operator and node.text not in OPERATORS) or _ESCAPE.search(node.text):
            yield node.text


def _in_brackets(brackets: Brackets, over_arrays: bool) -> Iterator[str]:
    name, arguments = brackets.opener.function, brackets.given
    if name is None:
        yield from untrusted_parts(brackets.arguments[0], over_arrays=over_arrays)
        return
    forms = [Form.CELLS] * len(arguments) if name in FUNCTIONS else forms_of(name, len(arguments))
    if forms is None or (name not in FUNCTIONS and not all(arguments)):
        yield name
        return
    # Excel's IF does not follow SUMPRODUCT into arrays.
    inside = name == "SUMPRODUCT" or (over_arrays and name not in ("IF", "IFERROR", "IFNA", "CHOOSE"))
    for form, nodes in zip(forms, arguments, strict=True):
        match nodes:
            case [Token() as token] if token.is_reference and form in TAKE_REFERENCES:
                if form is Form.LINE and min(token.area.shape) > 1:
                    yield name
            case _ if form is Form.REFERENCE:
                yield name
            case _:
                yield from untrusted_parts(nodes, over_arrays=inside)
