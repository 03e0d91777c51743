"""Running text. A plain `str` may be a user's, so no writer reads anything into it."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from string import Formatter

from xlsnow.core.result import Formula
from xlsnow.core.text import Text, show


class Prose(str):
    """Words of ours, in which a writer may set the symbols with their subscripts."""

    __slots__ = ()


Piece = str | Formula
Words = tuple[Piece, ...]

_FIELDS_OF_SYMBOLS = ("symbol", "bounds")
_SYMBOL = re.compile(
    r"(?<![A-Za-z0-9.])(?<!DB23/|.JGJ/)(μ(?:r,m|max|[rue12])|s(?:[kd],max|k[12]?|[RAB]|\d+)|S[Ge]|Rs/g|γ[0GQLi]|ψ[cfq](?:,[sq])?"
    r"|[bC][12]|c[s123]|l[es]|z[pr]|hmax|[sRμx][ab]|A\d+|q\d+|p0|kdyn|Fs|qk|x[RGLm]|σ1|hs|α[12]|[RSTcfhklnqsuxyzμαγ]|[ab](?!\)))(?![A-Za-z0-9])"
)
_UNBROKEN = re.compile(r"[（“《]*(?:[\d.]+ (?:kN/m²?|m\b|年)|[!-~²³°μγψα]+|.)[，。；：、）”》]* *")
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def words(template: Text | str, /, **values: object) -> Words:
    """In Chinese. The template is ours, and its fields may hold anything.

    >>> plain(words("{name}：s0 = {s0} kN/m²", name="1 号库", s0=2 / 3))
    '1 号库：s0 = 0.6667 kN/m²'
    """
    if isinstance(template, Text):
        return words(template.zh, **dict(template.values))
    if not values:
        return (Prose(template),) if template else ()
    pieces: list[Piece] = []
    for literal, field, _, _ in Formatter().parse(template):
        pieces += [Prose(literal)] if literal else []
        pieces += _pieces(values[field], is_symbol=field in _FIELDS_OF_SYMBOLS) if field else ()
    return tuple(pieces)


def _pieces(value: object, *, is_symbol: bool) -> Words:
    match value:
        case Text():
            return words(value)
        case Formula() | Prose():
            return (value,)
        case tuple() if any(isinstance(each, Prose) for each in value):
            return value
    return (Prose(show(value, "zh")) if is_symbol else show(value, "zh"),)


def joined(separator: str, each: Iterable[Words]) -> Words:
    return tuple(piece for part in each for piece in (Prose(separator), *part))[1:]


def plain(content: Words | str) -> str:
    return content if isinstance(content, str) else "".join(map(str, content))


def around_symbols(text: str) -> Iterator[tuple[str, bool]]:
    """Its parts, each with whether it is a symbol."""
    parts = _SYMBOL.split(text) if isinstance(text, Prose) else [text]
    return ((part, index % 2 == 1) for index, part in enumerate(parts) if part)


def printable(text: str) -> str:
    """A character that no file format or terminal takes shows as �."""
    return _UNPRINTABLE.sub("\ufffd", text.replace("\r\n", "\n"))


def one_line(text: str) -> str:
    return re.sub(r"[\n\t\u2028\u2029]", " ", printable(text))


def wrapped(text: str, columns: int, indent: str = "") -> list[str]:
    """Never within a number or before its unit, nor before a punctuation mark."""
    lines = [""]
    for word in _UNBROKEN.findall(one_line(text)):
        if lines[-1] and breadth(lines[-1] + word.rstrip()) > columns:
            lines.append(indent)
        lines[-1] += word
    return [line.rstrip() for line in lines]


def breadth(text: str) -> int:
    """In half-width characters."""
    return sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in text)
