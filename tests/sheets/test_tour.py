import io

import openpyxl
import pytest

from tests.support import TOUR
from tests.xlsx.books import stored
from xlsnow.actions.recalculate import Recalculation
from xlsnow.sheets.formulas import REFUSED

CONTENT = TOUR.read_bytes()


def cells(*, data_only):
    workbook = openpyxl.load_workbook(io.BytesIO(CONTENT), data_only=data_only)
    return {(sheet.title, cell.coordinate): cell for sheet in workbook for row in sheet for cell in row}


def test_it_reads_well_with_no_add_in():
    values = cells(data_only=True)
    shown = {key: values[key].value for key, cell in cells(data_only=False).items() if cell.data_type == "f"}
    # Calc recalculates a formula that has stored a boolean or empty text.
    assert not [key for key, value in shown.items() if value is None or isinstance(value, bool)]
    assert not [key for key, cell in values.items() if str(cell.value).startswith("#")]
    assert [sheet for (sheet, _), value in shown.items() if value == REFUSED] == ["校核"] * 3


def test_a_changed_input_reaches_the_last_sheet():
    workbook = openpyxl.load_workbook(io.BytesIO(CONTENT))
    workbook["场地"]["B4"] = "抚远"
    file = io.BytesIO()
    workbook.save(file)
    recalculation = Recalculation(file.getvalue())
    assert not [job.address for job in recalculation.jobs if job.obstacle]
    # Table B.3 gives 2.10 at 100 years; μr is 0.95305 at 1:2; the cold roof adds 1.1.
    assert stored(recalculation.content(), sheet=-1)["B5"] == pytest.approx(2.10 * 0.95305 * 1.1, rel=1e-5)
