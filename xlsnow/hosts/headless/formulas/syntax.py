"""A formula's tokens as a tree of brackets, and what its shape tells about arrays."""

from dataclasses import dataclass, field
from typing import TypeGuard

from xlsnow.functions.catalogue import FUNCTIONS
from xlsnow.hosts.headless.built_ins import ELEMENTWISE
from xlsnow.hosts.headless.formulas.tokens import NAME_OPENER, Token

_ARRAYS_FROM_SINGLE_VALUES = {*FUNCTIONS, "INDIRECT", "MUNIT", "OFFSET", "RANDARRAY", "SEQUENCE", "TEXTSPLIT"}
_AGGREGATES = {"AVERAGE", "COUNT", "MAX", "MIN", "SUM"}
# These leave an ordinary formula ordinary, as SUMPRODUCT, INDEX and defined names do not.
_FORCE_NO_ARRAY = {None, "IF", "IFERROR", *_AGGREGATES, *ELEMENTWISE, *FUNCTIONS}


@dataclass
class Brackets:
    """A function call, a bracketed expression or an array constant. Only a call's arguments are parted."""

    opener: Token
    arguments: list[list["Node"]] = field(default_factory=lambda: [[]])


Node = Token | Brackets


def nested(tokens: list[Token]) -> list[Node]:
    top: list[Node] = []
    enclosing: list[Brackets] = []
    for token in tokens:
        current = enclosing[-1].arguments[-1] if enclosing else top
        if token.opens:
            enclosing.append(Brackets(token))
            current.append(enclosing[-1])
        elif token.closes:
            enclosing.pop()
        elif token.separates and enclosing and enclosing[-1].opener.function:
            enclosing[-1].arguments.append([])
        else:
            current.append(token)
    return top


def is_area(node: Node) -> TypeGuard[Token]:
    return isinstance(node, Token) and node.is_range and ":" in node.text


def may_be_array(node: Node) -> bool:
    if isinstance(node, Token):
        return node.text == ":" or is_area(node) or (node.is_range and not node.is_reference)
    return (
        node.opener.text == "{"
        or node.opener.function in _ARRAYS_FROM_SINGLE_VALUES
        or any(may_be_array(inner) for nodes in node.arguments for inner in nodes)
    )


def aggregates_an_operation_on_a_range(nodes: list[Node], *, is_inside: bool = False) -> bool:
    """As SUM(A1:A3*2) does. Outside an array formula Excel takes one of the cells, and the engine all."""
    if (
        is_inside
        and any(map(is_area, nodes))
        and any(isinstance(n, Token) and n.is_arithmetic for n in nodes)
    ):
        return True
    return any(
        aggregates_an_operation_on_a_range(inner, is_inside=is_inside or node.opener.function in _AGGREGATES)
        for node in nodes
        if isinstance(node, Brackets) and node.opener is not NAME_OPENER
        if node.opener.function in _FORCE_NO_ARRAY
        for inner in node.arguments
    )
