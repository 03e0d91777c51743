"""Preparing a formula for the engine: finding what it cannot do, and mending what it would do otherwise.

Gaps are found in the tokens and not in the result, since IFERROR would hide them.
"""

import re
from typing import NamedTuple

import formualizer as fz

from xlsnow.core.text import Text, quote
from xlsnow.functions.catalogue import FUNCTIONS, no_such_function
from xlsnow.hosts.headless.built_ins import engine_has
from xlsnow.hosts.headless.formulas.rewriting import Rewriting
from xlsnow.hosts.headless.formulas.tokens import CannotComputeError, Scope, Token, tokenize
from xlsnow.saved_names import FUNCTION_PREFIX
from xlsnow.xlsx.addresses import TEXT

_CALLS_OURS = re.compile(rf"\b{FUNCTION_PREFIX}\w+\(", re.IGNORECASE)
_UNSUPPORTED_OPERATORS = {",", " ", "#"}  # union, intersection, spill
_VOLATILE = {"NOW", "TODAY", "RAND", "RANDARRAY", "RANDBETWEEN"}
_COMPUTED_REFERENCES = {"INDIRECT", "OFFSET"}
_PASS_OVER_HIDDEN_ROWS = {"AGGREGATE", "SUBTOTAL"}
_HIDDEN_ROWS = Text(
    "工作簿有隐藏的行，计算引擎的 SUBTOTAL、AGGREGATE 不会跳过它们",
    "the workbook hides rows, which the engine's SUBTOTAL and AGGREGATE would count",
)
_WORD = re.compile(rf"{TEXT}|\[[^\[\]]*\]|([\w.]+)")  # outside texts and the names of columns


class Prepared(NamedTuple):
    """A formula as the engine should see it, or the obstacle to computing it.

    `has_loose_range` is that of `Rewriting`. With a computed reference, only running it shows what it reads.
    """

    text: str
    uses_snow: bool
    obstacle: Text | None = None
    has_loose_range: bool = False
    has_computed_reference: bool = False
    is_volatile: bool = False


def calls_ours(formula: str) -> bool:
    return _CALLS_OURS.search(re.sub(TEXT, "", formula)) is not None


def words_in(formula: str) -> set[str]:
    """In lower case. Any of them may be a defined name."""
    return set(_WORD.findall(formula.lower()))


def prepare(formula: str, scope: Scope, *, is_array: bool, last_row: int) -> Prepared:
    """`formula` has no `=` or add-in path. Whole columns given to our functions are cut at `last_row`."""
    tokens: list[Token] = []
    try:
        tokens = tokenize(formula, scope)
        functions = [name for token in tokens if (name := token.function)]
        for token in tokens:
            _require_supported(token, binds_names="LET" in functions or "LAMBDA" in functions)
        if scope.hides_rows and not _PASS_OVER_HIDDEN_ROWS.isdisjoint(functions):
            raise CannotComputeError(_HIDDEN_ROWS)
        rewriting = Rewriting(tokens, is_array=is_array, last_row=last_row)
    except CannotComputeError as error:
        return Prepared("", _leads_to_ours(formula, scope) or any(map(_is_ours, tokens)), error.message)
    return Prepared(
        rewriting.text,
        uses_snow=any(map(_is_ours, tokens)),
        has_loose_range=rewriting.has_loose_range,
        has_computed_reference=not _COMPUTED_REFERENCES.isdisjoint(functions),
        is_volatile=not _VOLATILE.isdisjoint(functions),
    )


def _leads_to_ours(formula: str, scope: Scope) -> bool:
    """Itself or through names, for a formula whose names could not be spelled out."""
    texts = [formula]
    for text in texts:
        texts += {found for word in words_in(text) if (found := scope.definition(word))}.difference(texts)
    return any(map(calls_ours, texts))


def _is_ours(token: Token) -> bool:
    return (token.function or "").startswith(FUNCTION_PREFIX)


def _require_supported(token: Token, binds_names: bool) -> None:
    name, problem = token.function, None
    if name in FUNCTIONS or name == "SINGLE":
        return
    if name is not None and name.startswith(FUNCTION_PREFIX):
        problem = no_such_function(name)
    elif name is not None and (name == "ANCHORARRAY" or not engine_has(token.text[:-1])):
        problem = Text("计算引擎没有函数 {name}", "the engine has no function {name}", name=name)
    elif _is_unsupported_reference(token):
        problem = Text(
            "计算引擎不支持 {text}（外部链接，跨表、联合或交叉引用，或找不到的表格列）",
            "the engine does not support {text} (an external, 3-D, union or intersection reference, or "
            "a table's column that is not there)",
            text=f'"{token.text}"',
        )
    elif token.is_backwards:
        problem = Text("区域 {text} 首尾颠倒", "the range {text} is written backwards", text=token.text)
    elif token.is_range and not token.is_reference and not binds_names:
        problem = Text(
            "名称 {name} 没有定义；文本应加半角双引号，括号和逗号也应为半角",
            "the name {name} is not defined; text needs straight double quotes",
            name=quote(token.text),
        )
    if problem:
        raise CannotComputeError(problem)


def _is_unsupported_reference(token: Token) -> bool:
    if token.is_range:
        sheets, has_sheet, _ = token.text.partition("!")
        return "[" in token.text or bool(has_sheet and ":" in sheets)
    return (
        token.kind in (fz.TokenType.OpInfix, fz.TokenType.OpPostfix) and token.text in _UNSUPPORTED_OPERATORS
    )
