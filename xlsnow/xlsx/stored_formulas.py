"""The text of every formula in a package, wherever it stands."""

import re
from collections.abc import Callable
from xml.sax.saxutils import escape

from xlsnow.xlsx.package import Package
from xlsnow.xlsx.sheet_scan import unescaped

_FORMULA_ELEMENT = re.compile(
    r"(<(?:\w+:)?(?:f|formula[12]?|definedName|calculatedColumnFormula|totalsRowFormula)(?:\s[^>]*)?(?<!/)>)([^<]+)"
)
_HOLDS_FORMULAS = re.compile(r"(workbook|(worksheets|tables|charts)/[^/]+)\.xml$")


def formulas_in(package: Package) -> list[str]:
    """Those of cells, names, tables, charts, conditional formats and validations."""
    parts = (package.text(name) for name in package.parts if _HOLDS_FORMULAS.search(name))
    return [unescaped(text) for xml in parts for _, text in _FORMULA_ELEMENT.findall(xml)]


def rewrite_formulas(package: Package, rewrite: Callable[[str], str], only: str | None = None) -> int:
    """In one part, or in all. Returns how many changed."""
    changed = 0

    def element(match: re.Match[str]) -> str:
        nonlocal changed
        old = unescaped(match[2])
        if (new := rewrite(old)) == old:
            return match[0]
        changed += 1
        return match[1] + escape(new)

    for name in filter(_HOLDS_FORMULAS.search, [only] if only else list(package.parts)):
        package.parts[name] = _FORMULA_ELEMENT.sub(element, package.text(name)).encode()
    return changed
