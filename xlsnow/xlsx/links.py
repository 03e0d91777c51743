"""Links to the add-in. Excel saves its path before each of our functions, and lists it in the package."""

import posixpath
import re
from typing import NamedTuple
from urllib.parse import unquote

from xlsnow.saved_names import FUNCTION_PREFIX
from xlsnow.xlsx.addresses import QUOTED_NAME, TEXT
from xlsnow.xlsx.package import Package
from xlsnow.xlsx.stored_formulas import formulas_in, rewrite_formulas

ADD_IN_NAME = "xlsnow.xlam"

# [1]!, 'D:\…\xlsnow.xlam'! or xlsnow.xlam!; and the marks that Excel puts on foreign functions.
_PATH = re.compile(
    rf"""{TEXT}|(?P<path>(?:{QUOTED_NAME}|[^\s"'!(),;{{}}=<>+*/^&%@-]+)!(?:_xludf\.)?|_xludf\.|_xll\.)(?={FUNCTION_PREFIX}\w+\()"""
    rf"|{QUOTED_NAME}|[\w.]+",
    re.IGNORECASE,
)
_LINK_NUMBER = re.compile(rf"{TEXT}|(?:(?<=')|(?<![\w\[\].])(?=\[[0-9]+\][^\[\](),]*!))\[([0-9]+)\]")
# As linked objects, buttons and controls have them. They are not renumbered, so the links must stay.
_LINK_OUTSIDE_FORMULAS = re.compile(rb"""(?:="|:Fmla\w+>)'?\[[1-9][0-9]*\]""")


class Relinked(NamedTuple):
    content: bytes
    formulas: int


def without_path(formula: str) -> str:
    if "!" not in formula and "_x" not in formula:
        return formula
    return _PATH.sub(lambda match: "" if match["path"] else match[0], formula)


def add_in_paths(package: Package) -> list[str]:
    return [
        unquote(link.target).removeprefix("file:///") for link in package.links if _is_add_in(link.target)
    ]


def relinked(content: bytes) -> Relinked:
    """With bare function names, and no link to the add-in that nothing uses any more."""
    package = Package(content)
    count = rewrite_formulas(package, without_path)
    used = {int(number) for text in formulas_in(package) for number in _LINK_NUMBER.findall(text) if number}
    links = list(enumerate(package.links, start=1))
    idle = [number for number, link in links if _is_add_in(link.target) and number not in used]
    if idle and not any(map(_LINK_OUTSIDE_FORMULAS.search, package.parts.values())):

        def renumbered(match: re.Match[str]) -> str:
            return f"[{int(match[1]) - sum(gone < int(match[1]) for gone in idle)}]" if match[1] else match[0]

        rewrite_formulas(package, lambda text: _LINK_NUMBER.sub(renumbered, text))
        for number in idle:
            package.remove_link(links[number - 1][1])
    return Relinked(package.packed({}), count)


def _is_add_in(target: str) -> bool:
    return posixpath.basename(unquote(target).replace("\\", "/")).lower() == ADD_IN_NAME
