"""Workbooks as each release saved them, filled in. Their own stored values are the expected ones."""

from pathlib import Path

import pytest

from xlsnow.actions.audit import audit
from xlsnow.actions.recalculate import Recalculation
from xlsnow.hosts.headless.trust import Standing

SAVED = sorted(Path(__file__).parent.glob("*/*.xlsx"))
each_saved = pytest.mark.parametrize(
    "path",
    [
        path if path.stem in ("local", "roof-step") else pytest.param(path, marks=pytest.mark.slow)
        for path in SAVED
    ],
    ids=[f"{path.parent.name}-{path.stem}" for path in SAVED],
)


@each_saved
def test_it_recalculates_to_the_same_numbers(path):
    recalculation = Recalculation(path.read_bytes())
    assert {job.standing for job in recalculation.jobs} == {Standing.COMPUTED}
    changes = recalculation.changes()
    assert [str(each) for each in changes if {type(each.stored), type(each.fresh)} & {float, bool}] == []
    assert [job.outcome for job in recalculation.input_checks() if job.outcome != job.stored] == []


@each_saved
def test_check_finds_nothing(path):
    assert [each for each in audit(path.read_bytes()) if not each.is_information] == []
