"""Calculating some formulas only."""

import pytest

from tests.xlsx.books import by_xlsxwriter
from xlsnow.actions.recalculate import Recalculation

CELLS = {"A1": 30, "A2": "=SNOW_MU_SLOPE(A1)", "乙!B1:B2": "={1;2}*甲!A2", "乙!C1": "=1+1", "A3": "=A2*3"}


def outcomes(formula, **options):
    content = by_xlsxwriter(CELLS | {"A9": formula}, names={"both": "=乙!$B$2"}, value=0)
    jobs = Recalculation(content, wanted=lambda _, each: str(each.area) == "A9", **options).jobs
    return {job.address: job.outcome for job in jobs}


@pytest.mark.parametrize("formula", ["=乙!B2", "=both", "=MAX(乙!B:B)"])
def test_only_what_a_formula_reads_is_calculated_with_it(formula):
    assert outcomes(formula, settings=[("甲!A1", "45")]) == {
        "甲!A2": (0.4,),
        "甲!A9": (0.8,),
        "乙!B1:B2": (0.4, 0.8),
    }


def test_a_formula_that_may_read_anything_brings_in_all():
    assert len(outcomes('=INDIRECT("A3")')) == 5
