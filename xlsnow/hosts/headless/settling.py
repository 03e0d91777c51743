"""Giving every formula of a workbook its standing under `trust`, in as few passes as will do."""

from collections.abc import Collection, Sequence
from functools import partial

from xlsnow.cells import Cell
from xlsnow.core.text import Text
from xlsnow.hosts.headless import trust
from xlsnow.hosts.headless.jobs import Job
from xlsnow.hosts.headless.one_pass import answer_all
from xlsnow.hosts.headless.precedents import Wanted
from xlsnow.hosts.headless.preparing import jobs_of
from xlsnow.hosts.headless.readers import Place, Readers, places_of
from xlsnow.hosts.headless.rewording import is_rewording
from xlsnow.hosts.headless.trust import Standing
from xlsnow.xlsx.package import Package
from xlsnow.xlsx.worksheet import Worksheet, worksheets_of


def settle(
    package: Package,
    sheets: list[Worksheet],
    *,
    as_saved: Package,
    edited: Collection[Place],
    auditing: bool,
    recording: bool,
    wanted: Wanted | None,
) -> list[Job]:
    """`package` differs from the workbook `as_saved` in the `edited` inputs.

    In `auditing`, each job keeps what its calls said, and a text that is only reworded stays as stored.
    """
    jobs = jobs_of(package, sheets, wanted)
    calculate = partial(
        answer_all,
        package,
        sheets,
        jobs,
        partial(_hoped_for, auditing=auditing),
        listening=auditing,
        recording=recording,
    )
    calculate()
    disturbed = _disturbed(jobs, edited)
    if any(job.answer for job in disturbed):
        for job, is_reproduced in zip(jobs, _reproduced(as_saved, wanted), strict=True):
            job.is_reproduced = is_reproduced
        calculate()
        disturbed = _disturbed(jobs, edited)
    for job in jobs:
        if job.doubt:
            _judge(job, inputs_changed=job in disturbed, auditing=auditing)
    _withdraw_readers([job for job in jobs if job.standing is Standing.NOT_COMPUTED], jobs)
    return jobs


def as_stored(package: Package) -> list[Job]:
    """With no pass at all, for a workbook that Excel has just calculated."""
    jobs = jobs_of(package, worksheets_of(package))
    for job in jobs:
        job.doubt = Text("Excel 没有算出它的值", "Excel has not calculated it")
        job.judge(inputs_changed=False)
    return jobs


def _hoped_for(job: Job, *, auditing: bool) -> Sequence[Cell]:
    """Whose inputs have changed is known only afterwards. Until then, one that may be recomputed is."""
    _judge(job, inputs_changed=job.is_reproduced and not job.agrees, auditing=auditing)
    return job.outcome or job.stored


def _judge(job: Job, *, inputs_changed: bool, auditing: bool) -> None:
    job.judge(inputs_changed=inputs_changed)
    if auditing and job.heard and job.outcome and job.answer and job.is_stored:
        pairs = zip(job.stored, job.outcome, strict=True)
        job.outcome = tuple(old if old != new and is_rewording(job, old, new) else new for old, new in pairs)


def _disturbed(jobs: list[Job], edited: Collection[Place]) -> set[Job]:
    """The untrusted formulas with a stored value whose inputs are no longer as stored."""
    untrusted = [job for job in jobs if job.doubt and job.is_stored]
    if not untrusted:
        return set()
    changed = [
        (job.sheet.name, position)
        for job in jobs
        if job.outcome
        for position, value in job.cells()
        if not trust.means_the_same(job.sheet.stored[position], value, trust.ROUNDING)
    ]
    recomputed = {job for job in untrusted if job.standing is Standing.UNCONFIRMED}
    return recomputed.union(Readers(untrusted).of([*edited, *changed]) if edited or changed else ())


def _reproduced(package: Package, wanted: Wanted | None) -> list[bool]:
    """For each formula, whether the engine gets its stored value from its stored inputs."""
    sheets = worksheets_of(package)
    jobs = jobs_of(package, sheets, wanted)
    answer_all(
        package, sheets, jobs, lambda job: job.answer if job.answer and None in job.stored else job.stored
    )
    return [job.agrees and not job.prepared.is_volatile for job in jobs]


def _withdraw_readers(lost: list[Job], jobs: list[Job]) -> None:
    """Whatever reads a cell that is not computed, directly or not, is not computed either."""
    readers = Readers(job for job in jobs if lost and job.outcome)
    for source in lost:
        for job in readers.of(places_of(source)):
            job.standing, job.outcome = Standing.NOT_COMPUTED, ()
            job.doubt = Text(
                "用到了未能计算的 {cell}", "depends on {cell}, which was not computed", cell=source.address
            )
            lost.append(job)
