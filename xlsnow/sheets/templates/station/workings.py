"""A call's working in two parts, so that a page can gather the notes of several and print each once."""

from typing import NamedTuple

from xlsnow.sheets.form import Template
from xlsnow.sheets.formulas import BLANK, Call

_ALL = 32_767


class Working(NamedTuple):
    """Expressions. The `steps` lack the two opening lines, which a page says in its own words."""

    steps: str
    notes: str


def working_of(book: Template, call: Call) -> Working:
    text = book.backstage.column([call.working]).cell(0)
    for _ in range(2):
        rest = f"=MID({text}&CHAR(10)&{BLANK},FIND(CHAR(10),{text}&CHAR(10))+1,{_ALL})"
        text = book.backstage.column([rest]).cell(0)
    end = f'FIND(CHAR(10)&"注：",{text}&CHAR(10)&"注：")'
    notes = f'SUBSTITUTE(MID({text},{end}+1,{_ALL}),CHAR(10)&{BLANK},"")'
    return Working(f"LEFT({text},{end})", f'IF({end}>LEN({text}),"",{notes}&CHAR(10))')
