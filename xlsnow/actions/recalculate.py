"""Recalculating a workbook: what each formula comes to, and a copy of the file that stores it."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from xlsnow.actions.fill import Setting, filling
from xlsnow.cells import NA, Cell, CellError, shown
from xlsnow.core.memory import collector_paused
from xlsnow.core.text import Text
from xlsnow.hosts.headless import trust
from xlsnow.hosts.headless.jobs import Job
from xlsnow.hosts.headless.precedents import Wanted
from xlsnow.hosts.headless.rewording import is_rewording
from xlsnow.hosts.headless.settling import settle
from xlsnow.hosts.headless.trust import Standing
from xlsnow.saved_names import CHECK_PREFIX
from xlsnow.xlsx.addresses import Position
from xlsnow.xlsx.package import Package
from xlsnow.xlsx.worksheet import Worksheet, worksheets_of

KEPT = Text("计算引擎未能证实，沿用存储的值", "Not confirmed by the engine; the stored value stands")
UNCONFIRMED = Text(
    "用了未与 Excel 核对过的写法而重算的，请在 Excel 中确认",
    "Recomputed in a form not held against Excel; confirm them there",
)
NOT_COMPUTED = Text("未能计算，不再有存储的值", "Not computed, and left with no stored value")


class Change(NamedTuple):
    sheet: str
    position: Position
    stored: Cell
    fresh: Cell

    def __str__(self) -> str:
        return f"{self.sheet}!{self.position}  {shown(self.stored)} → {shown(self.fresh)}"


class Recalculation:
    """With the `settings` filled in first. Raises `WorkbookError` if `content` is not a workbook.

    In `auditing`, each job keeps what its calls said, and a text that is only reworded stays as stored.
    In `recording`, it keeps the calls themselves. Given `wanted`, only those formulas and their precedents
    become jobs, and `content` would leave the rest out of date.
    """

    def __init__(
        self,
        content: bytes,
        settings: Iterable[Setting] = (),
        *,
        auditing: bool = False,
        recording: bool = False,
        wanted: Wanted | None = None,
    ) -> None:
        self.package = as_saved = Package(content)
        edited: list[tuple[str, Position]] = []
        if settings := list(settings):
            content, edited = filling(as_saved, settings)
            self.package = Package(content)
        with collector_paused():
            self.sheets = worksheets_of(self.package)
            self.jobs = settle(
                self.package,
                self.sheets,
                as_saved=as_saved,
                edited=edited,
                auditing=auditing,
                recording=recording,
                wanted=wanted,
            )

    def input_checks(self) -> list[Job]:
        """The cells in which a template of ours says whether its inputs will do."""
        names = self.package.names.items()
        places = {self.package.located(text) for (_, name), text in names if name.startswith(CHECK_PREFIX)}
        return [
            job
            for job in self.jobs
            if places and (job.sheet.name, job.formula.area) in places and job.outcome
        ]

    def cells_of(self, sheet: str) -> tuple[dict[Position, Cell], dict[Position, Job]]:
        """What each of its cells now holds, and the job of each that has one."""
        worksheet = next(each for each in self.sheets if each.name == sheet)
        own = [job for job in self.jobs if job.sheet is worksheet]
        return (
            worksheet.all_stored() | dict(each for job in own for each in job.cells()),
            {at: job for job in own for at in job.formula.area.positions()},
        )

    def standing(self, standing: Standing) -> list[Job]:
        return [job for job in self.jobs if job.standing is standing]

    def changes(self) -> list[Change]:
        """Where a computed value means another thing than the stored one."""
        return [change for job in self.jobs for change in differences(job, job.outcome)]

    def foreign_changes(self) -> list[Change]:
        """Stored values that change, by however little, in cells with no SNOW_ function."""
        foreign = (job for job in self.jobs if not job.prepared.uses_snow and job.is_stored)
        return [change for job in foreign for change in differences(job, job.outcome, trust.ROUNDING)]

    def content(self, constants: Collection[Job] = ()) -> bytes:
        """The file with the values that stand, which for the `constants` take the place of the formulas."""
        with collector_paused():
            return stored_in(self.package, self.jobs, constants)


def differences(job: Job, values: tuple[Cell, ...], within: float = trust.WORTH_TELLING) -> Iterator[Change]:
    if values == job.stored:
        return
    for position, stored, fresh in zip(job.formula.area.positions(), job.stored, values, strict=False):
        if not trust.means_the_same(stored, fresh, within):
            yield Change(job.sheet.name, position, stored, fresh)


def dissent(job: Job) -> Change | None:
    """The first cell in which the stored value was kept though the engine comes to another."""
    changes = differences(job, job.answer if job.standing is Standing.KEPT else ())
    return next((each for each in changes if not is_rewording(job, each.stored, each.fresh)), None)


def stored_in(package: Package, jobs: list[Job], constants: Collection[Job]) -> bytes:
    """A formula that is not computed is left with no value, and as a constant is #N/A."""
    values: dict[Worksheet, dict[Position, Cell]] = defaultdict(dict)
    fixed: dict[Worksheet, set[Position]] = defaultdict(set)
    for job in jobs:
        for (position, value), stored in zip(job.cells(), job.stored, strict=True):
            if not trust.is_same(stored, value, 0):
                values[job.sheet][position] = value
    for job in constants:
        values[job.sheet] |= {at: value if job.outcome else CellError(NA) for at, value in job.cells()}
        fixed[job.sheet].update(job.formula.area.positions())
    return package.packed(
        {sheet.part: sheet.with_values(each, fixed[sheet]) for sheet, each in values.items()}
    )
