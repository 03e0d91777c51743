"""Formulas as Word's own equations (OMML), which its editor can change."""

import re
from collections.abc import Mapping
from xml.sax.saxutils import escape

from xlsnow.core.expression import Applied, Bracket, Constant, Node, Operation, Symbol, parse
from xlsnow.core.result import Formula, operands
from xlsnow.reports.wording import Words, around_symbols, breadth, plain, printable

_NAMESPACES = (
    'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math" '
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
)
_MATH_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
_RELATION = re.compile(" ([=<>≤≥]) ")
_LONGEST_LINE = 84  # in half-width characters


def inline(formula: Formula) -> str:
    return f"<m:oMath {_NAMESPACES}>{_run('=').join(_sides(formula))}</m:oMath>"


def displayed(line: Words) -> list[str]:
    """As paragraphs of their own. A long one is broken before its numbers."""
    rows = [""]
    for piece in line:
        if isinstance(piece, Formula):
            *symbols, numbers = _sides(piece)
            rows[-1] += "".join(symbols)
            if symbols and breadth(plain(line)) > _LONGEST_LINE:
                rows.append(_text("　　= "))
            elif symbols:
                rows[-1] += _run("=")
            rows[-1] += numbers
        else:
            rows[-1] += "".join(
                _symbol(t) if is_symbol else _words(t) for t, is_symbol in around_symbols(piece)
            )
    alignment = '<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'
    return [f"<m:oMathPara {_NAMESPACES}>{alignment}<m:oMath>{row}</m:oMath></m:oMathPara>" for row in rows]


def _sides(formula: Formula) -> list[str]:
    tree = parse(formula.template)
    return [*([_set(tree, None)] if formula.values else []), _set(tree, operands(formula))]


def _set(node: Node, numbers: Mapping[str, str] | None) -> str:
    """With the `numbers` put in, or else in symbols."""
    match node:
        case Constant(text):
            return _number(text)
        case Symbol(name):
            return _symbol(name) if numbers is None else _number(numbers[name])
        case Bracket(inner):
            return _bracketed(_set(inner, numbers))
        case Applied("−", (operand,)):
            return _run("−") + _set(operand, numbers)
        case Applied("°", (operand,)):
            return _set(operand, numbers) + _text("°") * (
                numbers is not None or not isinstance(operand, Symbol)
            )
        case Applied(function, arguments):
            return _text(function) + _bracketed(_text(", ").join(_set(each, numbers) for each in arguments))
        case Operation():
            return _operation(node, numbers)


def _operation(node: Operation, numbers: Mapping[str, str] | None) -> str:
    sign, left, right = node
    if sign == "/":
        above, below = (_set(_bare(each), numbers) for each in (left, right))
        return f"<m:f><m:num>{above}</m:num><m:den>{below}</m:den></m:f>"
    if sign == "^":
        return (
            f"<m:sSup><m:e>{_set(left, numbers)}</m:e><m:sup>{_set(_bare(right), numbers)}</m:sup></m:sSup>"
        )
    if sign == "×" and numbers is None and not isinstance(right, Constant):
        sign = "" if isinstance(left, Constant) and isinstance(right, Symbol) else "⋅"
    return _set(left, numbers) + (_run(sign) if sign else "") + _set(right, numbers)


def _bare(node: Node) -> Node:
    return node.inner if isinstance(node, Bracket) else node


def _bracketed(inner: str) -> str:
    return f"<m:d><m:e>{inner}</m:e></m:d>"


def _number(text: str) -> str:
    if text.startswith("("):
        return _bracketed(_run("−") + _number(text[2:-1]))
    return _text(text) if "e" in text else _run(text)


def _symbol(name: str) -> str:
    """Its first letter, with the rest as a subscript. A place's name is no symbol."""
    if breadth(name) > len(name) or len(name) > len("sk,max"):
        return _text(name)
    if len(name) == 1:
        return _run(name)
    return f"<m:sSub><m:e>{_run(name[0])}</m:e><m:sub>{_text(name[1:])}</m:sub></m:sSub>"


def _words(text: str) -> str:
    parts = _RELATION.split(text)
    return "".join(_run(part) if index % 2 else _text(part) for index, part in enumerate(parts) if part)


def _run(text: str) -> str:
    return f"<m:r>{_MATH_FONT}<m:t>{escape(text)}</m:t></m:r>"


def _text(text: str) -> str:
    return f'<m:r><m:rPr><m:nor/></m:rPr><m:t xml:space="preserve">{escape(printable(text))}</m:t></m:r>'
