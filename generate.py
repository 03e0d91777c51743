"""Write the files that are made from the code. Tests fail while one of them is out of date."""

import os
from pathlib import Path

from xlsnow.actions.recalculate import Recalculation
from xlsnow.cells import Value, as_grid, unwrapped
from xlsnow.cli.printing import plain
from xlsnow.functions import reference
from xlsnow.functions.catalogue import FUNCTIONS
from xlsnow.hosts.excel import building
from xlsnow.hosts.headless.one_formula import evaluate
from xlsnow.sheets.library import WORKBOOKS

ROOT = Path(__file__).parent


def function_reference() -> str:
    return reference.markdown(lambda formula: plain(_to_six_digits(evaluate(formula).value)))


def _to_six_digits(value: Value) -> Value:
    return unwrapped(
        [[float(f"{c:.6g}") if isinstance(c, float) else c for c in row] for row in as_grid(value)]
    )


def workbook(name: str) -> bytes:
    packaged = WORKBOOKS[name]
    return packaged.build() if packaged.stays_unanswered else Recalculation(packaged.build()).content()


def add_in() -> bytes:
    return building.build(FUNCTIONS.values(), {name: each.title for name, each in WORKBOOKS.items()})


if __name__ == "__main__":
    os.environ["XLSNOW_LANG"] = "zh"
    (ROOT / "docs/functions.md").write_bytes(function_reference().encode())
    (ROOT / "install/xlsnow.xlam").write_bytes(add_in())
    for name in WORKBOOKS:
        (ROOT / f"workbooks/{name}.xlsx").write_bytes(workbook(name))
