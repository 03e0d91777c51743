"""Writing a formula's tokens out again, so that the engine does with them what Excel would."""

import re
from collections.abc import Iterator
from itertools import groupby

from xlsnow.core.text import Text
from xlsnow.functions.catalogue import FUNCTIONS
from xlsnow.hosts.headless.built_ins import ELEMENTWISE, SINGLE_ARGUMENTS, TO_MULTIPLES
from xlsnow.hosts.headless.engine import EACH, ONE, SHOWN
from xlsnow.hosts.headless.formulas.syntax import (
    Brackets,
    Node,
    aggregates_an_operation_on_a_range,
    is_area,
    may_be_array,
    nested,
)
from xlsnow.hosts.headless.formulas.tokens import CannotComputeError, Token

_WHOLE_COLUMNS = re.compile(r"(?:^|(?<=!))(\$?[A-Z]{1,3}):(\$?[A-Z]{1,3})$", re.IGNORECASE)
# Passed through a function of ours, a whole column or row would change its size.
_HAS_WHOLE_LINES = re.compile(r"[A-Za-z]:\$?[A-Za-z]|[0-9]:\$?[0-9]")
_NOT_AN_ARRAY_FORMULA = Text(
    "普通公式对区域做了运算，Excel 会按所在行列只取一个值；请改为数组公式，或改用 SUMPRODUCT",
    "an ordinary formula operates on a range, of which Excel would take one cell; make it an array formula",
)


class Rewriting:
    """`has_loose_range`: a range stands where Excel, outside an array formula, might take one cell of it."""

    def __init__(self, tokens: list[Token], *, is_array: bool, last_row: int) -> None:
        self._last_row = last_row
        self.has_loose_range = False
        nodes = nested(tokens)
        if not is_array and aggregates_an_operation_on_a_range(nodes):
            raise CannotComputeError(_NOT_AN_ARRAY_FORMULA)
        self.text = self._expression(nodes, intersecting=not is_array)

    def _node(self, node: Node) -> str:
        if isinstance(node, Token):
            self.has_loose_range |= node.text == ":" or is_area(node)
            return node.text
        if node.opener.function:
            return self._call(node.opener.function, node)
        return (
            node.opener.text + self._expression(node.arguments[0]) + ("}" if node.opener.text == "{" else ")")
        )

    def _expression(self, nodes: list[Node], *, intersecting: bool = False) -> str:
        """Excel compares and joins numbers at 15 digits, so that 0.6*1.5 is 0.9."""
        runs = [list(run) for _, run in groupby(nodes, _compares_or_joins)]
        rounds = len(runs) > 1 and not _compares_with_text(runs)
        parts = []
        for run in runs:
            # With @, the cell in the formula's own row or column.
            text = "".join(f"@{n.text}" if intersecting and is_area(n) else self._node(n) for n in run)
            is_exact = _compares_or_joins(run[0]) or _is_literal(run) or _HAS_WHOLE_LINES.search(text)
            parts.append(f"{SHOWN}({text})" if rounds and not is_exact else text)
        return "".join(parts)

    def _call(self, name: str, call: Brackets) -> str:
        if name in FUNCTIONS:
            return f"{name}({','.join(self._our_arguments(call.arguments))})"
        arguments = [self._expression(nodes) for nodes in call.arguments]
        if name == "SINGLE":
            return f"@({','.join(arguments)})"
        if name == "INDIRECT" and [text.upper() for text in arguments[1:]] not in ([], ["TRUE"], ["1"]):
            raise CannotComputeError(
                Text("计算引擎不支持 R1C1 式的 INDIRECT", "the engine has no R1C1 INDIRECT")
            )
        if name in TO_MULTIPLES or (name in ELEMENTWISE and may_be_array(call)):
            return f'{EACH}("{name}",{",".join(arguments)})'
        for index, nodes in enumerate(call.arguments):
            if index in SINGLE_ARGUMENTS.get(name, ()) and any(map(may_be_array, nodes)):
                arguments[index] = f'{ONE}(ROW(),COLUMN(),"{name}",{arguments[index]})'
        return f"{call.opener.text}{','.join(arguments)})"

    def _our_arguments(self, arguments: list[list[Node]]) -> Iterator[str]:
        for nodes in arguments if arguments != [[]] else []:
            match nodes:
                case []:
                    yield '""'  # the engine would send a skipped argument as 0
                case [Token() as token] if token.is_range:
                    # The engine cuts each column at its own last cell, so that two would differ in height.
                    yield _WHOLE_COLUMNS.sub(rf"\1$1:\2${self._last_row}", token.text)
                case _:
                    yield self._expression(nodes)


def _compares_or_joins(node: Node) -> bool:
    return isinstance(node, Token) and node.text in ("=", "<>", "<", "<=", ">", ">=", "&")


def _is_literal(nodes: list[Node]) -> bool:
    return len(nodes) == 1 and isinstance(nodes[0], Token) and nodes[0].is_literal


def _compares_with_text(runs: list[list[Node]]) -> bool:
    match runs:
        case [_, [Token() as operator], [Token() as right]]:
            return operator.text != "&" and right.text.startswith('"')
    return False
