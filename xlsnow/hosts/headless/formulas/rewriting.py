"""Writing a formula's tokens out again, so that the engine does with them what Excel would."""

import re
from collections.abc import Iterator
from itertools import groupby

from xlsnow.core.text import Text
from xlsnow.functions.catalogue import FUNCTIONS
from xlsnow.hosts.headless.built_ins import ELEMENTWISE, SINGLE_ARGUMENTS, TO_MULTIPLES
from xlsnow.hosts.headless.engine import AS, EACH, FORMULA_AT, ONE, SHOWN
from xlsnow.hosts.headless.formulas.syntax import Brackets, Node, is_area, may_be_array
from xlsnow.hosts.headless.formulas.tokens import CannotComputeError, Scope, Token
from xlsnow.hosts.headless.trusted_forms import EXPONENT, OPERATORS, TAKE_REFERENCES, Form, fits, forms_of
from xlsnow.xlsx.addresses import column_letters

_WHOLE_COLUMNS = re.compile(r"(?:^|(?<=!))(\$?[A-Z]{1,3}):(\$?[A-Z]{1,3})$", re.IGNORECASE)
# Passed through a function of ours, a whole column or row would change its size.
_HAS_WHOLE_LINES = re.compile(r"[A-Za-z]:\$?[A-Za-z]|[0-9]:\$?[0-9]")


class Rewriting:
    """When `guarding`, each value given to an operator or a built-in is held against its trusted form."""

    def __init__(self, nodes: list[Node], scope: Scope, *, is_array: bool, guarding: bool) -> None:
        self._sheet, self._last_row, self._guarding = scope.sheet, scope.last_row, guarding
        self.text = self._expression(nodes, intersecting=not is_array)

    def _node(self, node: Node) -> str:
        if isinstance(node, Token):
            return node.text
        if node.opener.function:
            return self._call(node.opener.function, node)
        if node.opener.text == "{":
            return "{" + "".join(map(self._node, node.arguments[0])) + "}"
        return f"({self._expression(node.arguments[0])})"

    def _expression(self, nodes: list[Node], *, intersecting: bool = False) -> str:
        """Excel compares and joins numbers at 15 digits, so that 0.6*1.5 is 0.9."""
        runs = [list(run) for _, run in groupby(nodes, _compares_or_joins)]
        parts = ["".join(self._arithmetic(run, intersecting)) for run in runs]
        if len(runs) == 1 or _equates_with_text(runs):
            return "".join(parts)
        for index in range(0, len(runs), 2):
            if not (_is_literal(runs[index]) or _HAS_WHOLE_LINES.search(parts[index])):
                parts[index] = f"{SHOWN}({parts[index]})"
            beside = parts[max(index - 1, 1) : index + 2 : 2]
            form = OPERATORS.get("&" if "&" in beside else beside[0], Form.ANY)
            parts[index] = self._guarded(form, runs[index], parts[index])
        return "".join(parts)

    def _arithmetic(self, run: list[Node], intersecting: bool) -> Iterator[str]:
        form = Form.NUMBER if len(run) > 1 else Form.ANY
        for node in run:
            if isinstance(node, Token) and node.is_operator:
                form = EXPONENT if node.text == "^" else form
                yield node.text
            else:
                # With @, the cell in the formula's own row or column.
                text = f"@{node.text}" if intersecting and is_area(node) else self._node(node)
                yield self._guarded(form, [node], text)
                form = Form.NUMBER

    def _guarded(self, form: Form, nodes: list[Node], text: str) -> str:
        match nodes:
            case _ if not self._guarding or form in (Form.ANY, Form.CELLS):
                return text
            case [Token() as token] if token.is_range and form in TAKE_REFERENCES:
                return text
            case [Brackets() as call] if call.opener.function == "INDEX" and form in (
                Form.NUMBERS,
                Form.CONDITIONS,
            ):
                return text
            case [Token() as token] if token.is_literal and fits(form, token.value):
                return text
        return f'{AS}("{form.name}",{text})'

    def _call(self, name: str, call: Brackets) -> str:
        if name in FUNCTIONS:
            return f"{name}({','.join(self._our_arguments(call.given))})"
        forms = forms_of(name, len(call.given)) or [Form.ANY] * len(call.given)
        arguments = [
            self._guarded(form, nodes, self._expression(nodes))
            for form, nodes in zip(forms, call.given, strict=True)
        ]
        if name == "INDEX" and call.given:
            arguments[0] = _with_its_ends(call.given[0]) or arguments[0]
        if name == "SINGLE":
            return f"@({','.join(arguments)})"
        if name in ("FORMULATEXT", "ISFORMULA"):
            return _about_a_formula(name, call, self._sheet)
        if name == "INDIRECT" and [text.upper() for text in arguments[1:]] not in ([], ["TRUE"], ["1"]):
            raise CannotComputeError(
                Text("计算引擎不支持 R1C1 式的 INDIRECT", "the engine has no R1C1 INDIRECT")
            )
        if name in TO_MULTIPLES or (name in ELEMENTWISE and may_be_array(call)):
            return f'{EACH}("{name}",{",".join(arguments)})'
        for index, nodes in enumerate(call.given):
            if index in SINGLE_ARGUMENTS.get(name, ()) and any(map(may_be_array, nodes)):
                arguments[index] = f'{ONE}(ROW(),COLUMN(),"{name}",{arguments[index]})'
        return f"{call.opener.text}{','.join(arguments)})"

    def _our_arguments(self, arguments: list[list[Node]]) -> Iterator[str]:
        for nodes in arguments:
            match nodes:
                case []:
                    yield '""'  # the engine would send a skipped argument as 0
                case [Token() as token] if token.is_range:
                    # The engine cuts each column at its own last cell, so that two would differ in height.
                    yield _WHOLE_COLUMNS.sub(rf"\1$1:\2${self._last_row}", token.text)
                case _:
                    yield self._expression(nodes)


def _with_its_ends(nodes: list[Node]) -> str | None:
    """The engine ends a whole column or row at its last value, and calls the blanks after that #REF!."""
    match nodes:
        case [Token() as token] if token.is_whole_lines:
            first, last = (f"${column_letters(end.column)}${end.row}" for end in token.area)
            return f"{token.text.removesuffix(token.local_part)}{first}:{last}"
    return None


def _about_a_formula(name: str, call: Brackets, home: str) -> str:
    """The engine holds our rewriting of each formula, so the question goes to the file."""
    match call.arguments:
        case [[Token() as cell]] if cell.is_reference and not is_area(cell):
            sheet = (cell.sheet or home).replace('"', '""')
            text = f'{FORMULA_AT}("{sheet}",ROW({cell.text}),COLUMN({cell.text}))'
            return text if name == "FORMULATEXT" else f"ISTEXT({text})"
    raise CannotComputeError(
        Text("计算引擎的 {name} 只能用于一个单元格", "the engine's {name} takes only one cell", name=name)
    )


def _compares_or_joins(node: Node) -> bool:
    return isinstance(node, Token) and node.text in ("=", "<>", "<", "<=", ">", ">=", "&")


def _is_literal(nodes: list[Node]) -> bool:
    return len(nodes) == 1 and isinstance(nodes[0], Token) and nodes[0].is_literal


def _equates_with_text(runs: list[list[Node]]) -> bool:
    match runs:
        case [_, [Token() as operator], [Token() as right]]:
            return operator.text in ("=", "<>") and right.text.startswith('"')
    return False
