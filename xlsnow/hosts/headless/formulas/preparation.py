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
from xlsnow.hosts.headless.formulas.syntax import nested
from xlsnow.hosts.headless.formulas.tokens import CannotComputeError, Scope, Token, tokenize
from xlsnow.hosts.headless.formulas.vetting import not_trusted, untrusted_parts
from xlsnow.saved_names import FUNCTION_PREFIX
from xlsnow.xlsx.addresses import TEXT
from xlsnow.xlsx.limits import DEEPEST_NESTING, nesting_of

_CALLS_OURS = re.compile(rf"\b({FUNCTION_PREFIX}\w+)\(", re.IGNORECASE)
_UNSUPPORTED_OPERATORS = {",", " ", "#"}  # union, intersection, spill
_VOLATILE = {"NOW", "TODAY", "RAND", "RANDARRAY", "RANDBETWEEN"}
_PASS_OVER_HIDDEN_ROWS = {"AGGREGATE", "SUBTOTAL"}
_HIDDEN_ROWS = Text(
    "所引用的工作表有隐藏的行，计算引擎的 SUBTOTAL、AGGREGATE 不会跳过它们",
    "the sheet hides rows, which the engine's SUBTOTAL and AGGREGATE would count",
)
_WORD = re.compile(rf"{TEXT}|\[[^\[\]]*\]|([\w.]+)")  # outside texts and the names of columns


class Prepared(NamedTuple):
    """A formula as the engine should see it, or the obstacle to computing it.

    `distrust` says which of its parts are not trusted, if any. `ours` are the SNOW_ functions that it calls.
    """

    text: str
    scope: Scope
    ours: frozenset[str]
    obstacle: Text | None = None
    distrust: Text | None = None
    is_volatile: bool = False
    is_ours_alone: bool = False

    @property
    def uses_snow(self) -> bool:
        return bool(self.ours)


def calls_ours(formula: str) -> bool:
    return _CALLS_OURS.search(re.sub(TEXT, "", formula)) is not None


def words_in(formula: str) -> set[str]:
    """In lower case. Any of them may be a defined name."""
    return set(_WORD.findall(formula.lower()))


def prepare(formula: str, scope: Scope, *, is_array: bool) -> Prepared:
    """`formula` has no `=` or add-in path."""
    try:
        tokens = tokenize(formula, scope)
        functions = frozenset(name for token in tokens if (name := token.function))
        for token in tokens:
            _require_supported(token, binds_names="LET" in functions or "LAMBDA" in functions)
        if functions & _PASS_OVER_HIDDEN_ROWS:
            _require_no_hidden_rows(tokens, scope)
        nodes = nested(tokens)
        untrusted = tuple(dict.fromkeys(untrusted_parts(nodes, over_arrays=is_array)))
        text = Rewriting(nodes, scope, is_array=is_array, guarding=not untrusted).text
        if (
            not untrusted and nesting_of(text) > DEEPEST_NESTING
        ):  # the guards would be too much for the engine
            untrusted = (tokens[0].function or tokens[0].text,)
            text = Rewriting(nodes, scope, is_array=is_array, guarding=False).text
    except CannotComputeError as error:
        return Prepared("", scope, _ours_through_names(formula, scope), error.message)
    ours = functions.intersection(FUNCTIONS)
    return Prepared(
        text,
        scope,
        ours,
        distrust=not_trusted(untrusted) if untrusted else None,
        is_volatile=bool(functions & _VOLATILE),
        is_ours_alone=bool(ours) and functions == ours and not any(token.is_operator for token in tokens),
    )


def _ours_through_names(formula: str, scope: Scope) -> frozenset[str]:
    """For a formula whose names may not have been spelled out."""
    texts = [formula]
    for text in texts:
        texts += {found for word in words_in(text) if (found := scope.definition(word))}.difference(texts)
    return frozenset(name.upper() for text in texts for name in _CALLS_OURS.findall(re.sub(TEXT, "", text)))


def _require_no_hidden_rows(tokens: list[Token], scope: Scope) -> None:
    for token in tokens:
        if token.is_reference and (token.sheet or scope.sheet).lower() in scope.hiding_rows:
            raise CannotComputeError(_HIDDEN_ROWS)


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
