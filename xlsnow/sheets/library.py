"""The only list of packaged workbooks. The ribbon and `generate.py` follow it."""

from collections.abc import Callable
from typing import NamedTuple

from xlsnow.sheets import selfcheck, tour
from xlsnow.sheets.templates import assessment, building, check, local, research, roof, station


class Packaged(NamedTuple):
    """`build` writes formulas only. Unless `stays_unanswered`, their values are calculated and stored."""

    title: str
    build: Callable[[], bytes]
    stays_unanswered: bool = False


WORKBOOKS = {
    "building": Packaged(building.TITLE, building.build),
    "roof": Packaged(roof.TITLE, roof.build),
    "local": Packaged(local.TITLE, local.build),
    "assessment": Packaged(assessment.TITLE, assessment.build),
    "station": Packaged(station.TITLE, station.build),
    "research": Packaged(research.TITLE, research.build),
    "check": Packaged(check.TITLE, check.build),
    "tour": Packaged("函数导览", tour.build),
    "selfcheck": Packaged(selfcheck.TITLE, selfcheck.build, stays_unanswered=True),
}
