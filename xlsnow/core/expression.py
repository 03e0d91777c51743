"""A formula's template as a tree: to work it out as it is printed, and to set it as an equation."""

import math
import operator
import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from statistics import NormalDist
from typing import NamedTuple


class Constant(NamedTuple):
    text: str


class Symbol(NamedTuple):
    name: str


class Bracket(NamedTuple):
    inner: "Node"


class Applied(NamedTuple):
    """A function, or one of the signs − and °."""

    function: str
    arguments: tuple["Node", ...]


class Operation(NamedTuple):
    sign: str
    left: "Node"
    right: "Node"


Node = Constant | Symbol | Bracket | Applied | Operation

_SIGNS: dict[str, Callable[[float, float], float]] = {
    "+": operator.add,
    "−": operator.sub,
    "×": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
}
_FUNCTIONS: dict[str, Callable[..., float]] = {
    "−": operator.neg,
    "°": math.radians,
    "arctan": lambda ratio: math.degrees(math.atan(ratio)),
    "exp": math.exp,
    "ln": math.log,
    "max": lambda *terms: max(terms),
    "min": lambda *terms: min(terms),
    "sin": math.sin,
    "tan": math.tan,
    "Φ⁻¹": NormalDist().inv_cdf,
}
_TOKEN = re.compile(r"\{[^{}]+\}|[0-9.]+(?:e[-+]?[0-9]+)?|[a-z]+|Φ⁻¹|\S")


@lru_cache(maxsize=512)
def parse(template: str) -> Node:
    """Raises `ValueError` for anything but arithmetic.

    >>> parse("2×{h}")
    Operation(sign='×', left=Constant(text='2'), right=Symbol(name='h'))
    """
    parser = _Parser(template)
    tree = parser.sum()
    parser.expect("")
    return tree


def evaluate(node: Node, values: Mapping[str, float]) -> float:
    match node:
        case Constant(text):
            return math.pi if text == "π" else float(text)
        case Symbol(name):
            return values[name]
        case Bracket(inner):
            return evaluate(inner, values)
        case Applied(function, arguments):
            return _FUNCTIONS[function](*(evaluate(each, values) for each in arguments))
        case Operation(sign, left, right):
            return _SIGNS[sign](evaluate(left, values), evaluate(right, values))


class _Parser:
    def __init__(self, template: str) -> None:
        self._tokens = ["", *reversed(_TOKEN.findall(template))]

    def sum(self) -> Node:
        node = Applied("−", (self._product(),)) if self._take("−") else self._product()
        while sign := self._take("+", "−"):
            node = Operation(sign, node, self._product())
        return node

    def expect(self, token: str) -> None:
        if self._tokens.pop() != token:
            raise ValueError(f"expected {token or 'the end'}")

    def _take(self, *wanted: str) -> str:
        return self._tokens.pop() if self._tokens[-1] in wanted else ""

    def _product(self) -> Node:
        node = self._power()
        while sign := self._take("×", "/"):
            node = Operation(sign, node, self._power())
        return node

    def _power(self) -> Node:
        node = self._operand()
        if self._take("°"):
            return Applied("°", (node,))
        if self._take("²"):
            return Operation("^", node, Constant("2"))
        return Operation("^", node, self._operand()) if self._take("^") else node

    def _operand(self) -> Node:
        token = self._tokens.pop()
        if token.startswith("{"):
            return Symbol(token[1:-1])
        if token[:1].isdigit() or token == "π":
            return Constant(token)
        if token in _FUNCTIONS:
            self.expect("(")
            arguments = [self.sum()]
            while self._take(","):
                arguments.append(self.sum())
            self.expect(")")
            return Applied(token, tuple(arguments))
        if token != "(":
            raise ValueError(f"unexpected {token or 'end'}")
        inner = self.sum()
        self.expect(")")
        return Bracket(inner)
