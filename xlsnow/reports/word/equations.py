"""Formulas as Word's own equations (OMML), which its editor can change."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple
from xml.sax.saxutils import escape

from xlsnow.core.expression import Applied, Bracket, Constant, Node, Operation, Symbol, parse
from xlsnow.core.result import Formula, operands
from xlsnow.reports.wording import Prose, Words, around_symbols, breadth, printable

_NAMESPACES = (
    'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math" '
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
)
_MATH_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
_UPRIGHT = '<m:rPr><m:sty m:val="p"/></m:rPr>'
_RELATION = re.compile(" ([=<>≤≥]) ")
_SYMBOL = re.compile(r"\{[^{}]*\}")
_LONGEST_SYMBOL = 6

_Numbers = Mapping[str, str] | None  # to be put in; with none, a formula stays in symbols


def is_stacked(line: Words) -> bool:
    """Whether it has a fraction, which Word would set small in a line of text."""
    return any(isinstance(piece, Formula) and "/" in _SYMBOL.sub("", piece.template) for piece in line)


def inline(line: Words) -> str:
    """With its fractions on the line."""
    return f"<m:oMath {_NAMESPACES}>{''.join(_pieces(line, _Setter(stacks=False)))}</m:oMath>"


def displayed(line: Words) -> str:
    """As a paragraph's whole content."""
    alignment = '<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'
    content = "".join(_pieces(line, _Setter(stacks=True)))
    return f"<m:oMathPara {_NAMESPACES}>{alignment}<m:oMath>{content}</m:oMath></m:oMathPara>"


def broken(line: Words) -> tuple[Words, Words]:
    """Before the numbers of its first formula, for two rows."""
    at, formula = next((at, piece) for at, piece in enumerate(line) if isinstance(piece, Formula))
    return (*line[:at], _Side(formula.template, {})), (
        Prose("　　= "),
        _Side(formula.template, formula.values),
        *line[at + 1 :],
    )


class _Side(Formula):
    """In numbers alone; or, with no values, in symbols alone."""


class _Setter(NamedTuple):
    stacks: bool
    numbers: _Numbers = None

    def set(self, node: Node) -> str:
        match node:
            case Constant(text):
                return _number(text)
            case Symbol(name):
                return _symbol(name) if self.numbers is None else _number(self.numbers[name])
            case Bracket(inner):
                return _bracketed(self.set(inner))
            case Applied("−", (operand,)):
                return _run("−") + self.set(operand)
            case Applied("°", (Symbol() as operand,)) if self.numbers is None:
                return self.set(operand)
            case Applied("°", (operand,)):
                return self.set(operand) + _text("°")
            case Applied(function, arguments):
                return _run(function, is_upright=True) + _bracketed(
                    _text(", ").join(map(self.set, arguments))
                )
            case Operation():
                return self._operation(*node)

    def _operation(self, sign: str, left: Node, right: Node) -> str:
        flat = self._replace(stacks=False)
        if sign == "/" and self.stacks:
            above, below = (flat.set(_bare(each)) for each in (left, right))
            return f"<m:f><m:num>{above}</m:num><m:den>{below}</m:den></m:f>"
        if sign == "^":
            return f"<m:sSup><m:e>{self.set(left)}</m:e><m:sup>{flat.set(_bare(right))}</m:sup></m:sSup>"
        if sign == "×" and self.numbers is None and not isinstance(right, Constant):
            sign = "" if isinstance(left, Constant) and isinstance(right, Symbol) else "⋅"
        return self.set(left) + (_run(sign) if sign else "") + self.set(right)


def _pieces(line: Words, setter: _Setter) -> Iterator[str]:
    for piece in line:
        if not isinstance(piece, Formula):
            yield from (_symbol(t) if is_symbol else _words(t) for t, is_symbol in around_symbols(piece))
            continue
        tree, is_side = parse(piece.template), isinstance(piece, _Side)
        sides = [setter.set(tree)] if not (is_side and piece.values) else []
        if piece.values and (is_side or piece.has_working):
            sides.append(setter._replace(numbers=operands(piece)).set(tree))
        yield _run("=").join(sides)


def _bare(node: Node) -> Node:
    return node.inner if isinstance(node, Bracket) else node


def _bracketed(inner: str) -> str:
    """Only those around a fraction need to grow."""
    return f"<m:d><m:e>{inner}</m:e></m:d>" if "<m:f>" in inner else _run("(") + inner + _run(")")


def _number(text: str) -> str:
    if text.startswith("("):
        return _bracketed(_run("−") + _number(text[2:-1]))
    return _text(text) if "e" in text else _run(text)


def _symbol(name: str) -> str:
    """Its first letter, with the rest as a subscript. A place's name is no symbol."""
    if breadth(name[0]) > 1 or len(name) > _LONGEST_SYMBOL:
        return _text(name)
    if len(name) == 1:
        return _run(name)
    return f"<m:sSub><m:e>{_run(name[0])}</m:e><m:sub>{_text(name[1:])}</m:sub></m:sSub>"


def _words(text: str) -> str:
    parts = _RELATION.split(text)
    return "".join(_run(part) if index % 2 else _text(part) for index, part in enumerate(parts) if part)


def _run(text: str, *, is_upright: bool = False) -> str:
    return f"<m:r>{_UPRIGHT * is_upright}{_MATH_FONT}<m:t>{escape(text)}</m:t></m:r>"


def _text(text: str) -> str:
    return f'<m:r><m:rPr><m:nor/></m:rPr><m:t xml:space="preserve">{escape(printable(text))}</m:t></m:r>'
