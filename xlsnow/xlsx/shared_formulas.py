"""A shared formula as each of its cells has it. The engine would count up a sheet name like GJ1 too."""

import re

from xlsnow.xlsx.addresses import (
    LAST_CELL,
    QUOTED_NAME,
    TEXT,
    Position,
    column_letters,
    column_number,
)

_COLUMN, _ROW = r"\$?[A-Z]{1,3}", r"\$?[0-9]{1,7}"
_BRACKETED = r"\[(?:'.|[^\[\]'])*\]"
_REFERENCE = re.compile(
    rf"{TEXT}|{_BRACKETED}|{QUOTED_NAME}"
    rf"|(?<![\w.$\\])({_COLUMN}{_ROW}|{_COLUMN}:{_COLUMN}|{_ROW}:{_ROW})(?![\w.(!\[])"
)
_RELATIVE = re.compile(r"(?<![$A-Z])([A-Z]+)|(?<![$0-9])([0-9]+)")


def moved(formula: str, home: Position, to: Position) -> str:
    def part(match: re.Match[str]) -> str:
        if match[1]:
            return column_letters(
                (column_number(match[1]) + to.column - home.column - 1) % LAST_CELL.column + 1
            )
        return str((int(match[2]) + to.row - home.row - 1) % LAST_CELL.row + 1)

    return _REFERENCE.sub(lambda match: _RELATIVE.sub(part, match[1]) if match[1] else match[0], formula)
