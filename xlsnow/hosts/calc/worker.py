"""Answers the script in LibreOffice: a line of JSON for each line read, until Calc closes the pipe.

A request is `[name, date_1904, arguments]`. An error is `{"error": code}`, both ways.
"""

import json
import sys
from typing import Any

from xlsnow.cells import CellError
from xlsnow.functions.calling import call, call_from_host


def answer(line: bytes) -> str:
    name, date_1904, values = json.loads(line, parse_int=float, object_hook=_error)
    value = call_from_host(call, name, values, date_1904=date_1904)
    return json.dumps(value, default=lambda error: {"error": error.code})


def _error(fields: dict[str, Any]) -> CellError:
    return CellError(fields["error"])


if __name__ == "__main__":
    for request in sys.stdin.buffer:
        print(answer(request), flush=True)
