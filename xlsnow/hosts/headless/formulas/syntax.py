"""A formula's tokens as a tree of brackets, and what its shape tells about arrays."""

from dataclasses import dataclass, field
from typing import TypeGuard

from xlsnow.functions.catalogue import FUNCTIONS
from xlsnow.hosts.headless.formulas.tokens import Token

_ARRAYS_FROM_SINGLE_VALUES = {*FUNCTIONS, "INDIRECT", "MUNIT", "OFFSET", "RANDARRAY", "SEQUENCE", "TEXTSPLIT"}


@dataclass
class Brackets:
    """A function call, a bracketed expression or an array constant. Only a call's arguments are parted."""

    opener: Token
    arguments: list[list["Node"]] = field(default_factory=lambda: [[]])

    @property
    def given(self) -> list[list["Node"]]:
        """The arguments, of which `f()` has none."""
        return [] if self.arguments == [[]] else self.arguments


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
