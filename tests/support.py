import os
import shutil
from pathlib import Path

import pytest

from xlsnow import shipped
from xlsnow.cells import CellError
from xlsnow.functions.calling import call
from xlsnow.functions.catalogue import find_function
from xlsnow.sheets import records

ROOT = Path(__file__).parent.parent
TOUR = ROOT / "workbooks/tour.xlsx"

KOLOMNA = [value for value in records.KOLOMNA if value is not None]
YAKUTSK = [value for row in records.YAKUTSK for value in row]


def content_of(name):
    return shipped.workbook(name).read_bytes()


def snow(name, *arguments):
    """Call a function as a cell does."""
    return call(find_function(name), arguments)


def working(name, *arguments):
    return snow("EXPLAIN", name, *arguments)


def column(*cells):
    return [[cell] for cell in cells]


def codes(value):
    """The value with each error as its code, once that is seen to have a message."""
    if isinstance(value, list):
        return [codes(item) for item in value]
    if isinstance(value, CellError):
        assert value.message
        return value.code
    return value


def require_program(*names):
    """In CI a missing program fails the test; elsewhere the test is left out, and the summary says so."""
    if missing := [name for name in names if not shutil.which(name)]:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"not installed: {', '.join(missing)}")
