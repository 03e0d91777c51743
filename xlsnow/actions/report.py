"""A workbook's calculation book, as Word, PDF, a load plan or a summary."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace

from xlsnow.actions.captions import Captions
from xlsnow.actions.fill import Setting
from xlsnow.actions.named_cells import NamedCells, positions_named
from xlsnow.actions.recalculate import KEPT, NOT_COMPUTED, UNCONFIRMED, Recalculation
from xlsnow.core.memory import collector_paused
from xlsnow.core.text import Text, speaking
from xlsnow.hosts.calc import office
from xlsnow.hosts.headless.jobs import Job
from xlsnow.hosts.headless.trust import Standing
from xlsnow.reports.book import Book, Paragraph
from xlsnow.reports.contents import assessment, building, cells, local, roof, station
from xlsnow.reports.contents.saved import ReportError, Saved
from xlsnow.reports.terminal import summary_of
from xlsnow.reports.wording import words
from xlsnow.saved_names import CALCULATED_PREFIX, CHECK_PREFIX, COMPLETE, FUNCTION_PREFIX
from xlsnow.xlsx.addresses import Position
from xlsnow.xlsx.package import Package
from xlsnow.xlsx.worksheet import SheetFormula, Worksheet

_Template = Callable[[Saved], Book]

_VERSION = f"{FUNCTION_PREFIX}VERSION"
_TEMPLATES: list[tuple[set[str], _Template]] = [
    (each.NAMES, each.book_of) for each in (building, roof, local, assessment, station)
]
_CAVEATS = {Standing.KEPT: KEPT, Standing.UNCONFIRMED: UNCONFIRMED, Standing.NOT_COMPUTED: NOT_COMPUTED}
_NO_SNOW = Text(
    "没有用 SNOW_ 函数计算的单元格；若是固定了数值的副本，请用它的原件",
    "no cell calculates with a SNOW_ function; if this is a frozen copy, use its original",
)


class Report:
    """A `BilingualError` says if `content` is no workbook, has nothing of ours, or has bad inputs."""

    def __init__(self, content: bytes, settings: Iterable[Setting] = ()) -> None:
        package = Package(content)
        names = {name for _, name in package.names}
        template = next((book_of for needed, book_of in _TEMPLATES if needed <= names), None)
        ours = positions_named(package, CALCULATED_PREFIX) if template else defaultdict(set)
        checks = positions_named(package, CHECK_PREFIX)

        def is_wanted(sheet: Worksheet, formula: SheetFormula) -> bool:
            """Most of a template's formulas only lay out its pages, and take most of the time."""
            at, calls = formula.area.first, FUNCTION_PREFIX in formula.text.replace(_VERSION, "")
            return at not in ours[sheet.name] or at in checks[sheet.name] or (calls and not formula.is_array)

        with speaking("zh"), collector_paused():
            recalculation = Recalculation(content, settings, recording=True, wanted=is_wanted)
            self.book = _book_of(recalculation, template, ours)

    @property
    def title(self) -> str:
        return self.book.title

    @property
    def has_plan(self) -> bool:
        return self.book.plan is not None

    def summary(self) -> str:
        return summary_of(self.book)

    def word(self) -> bytes:
        from xlsnow.reports.word.writer import document_of  # python-docx is slow to import

        return document_of(self.book)

    def pdf(self) -> bytes:
        return office.printed(self.word(), "docx")

    def plan(self) -> bytes:
        if self.book.plan is None:
            raise ReportError(
                Text("只有建筑雪荷载计算书才有平面图", "only the workbook of a building has a load plan")
            )
        from xlsnow.reports.dxf import drawing_of  # and so is ezdxf

        return drawing_of(self.book.plan)


def _book_of(
    recalculation: Recalculation, template: _Template | None, ours: Mapping[str, set[Position]]
) -> Book:
    """`ours` are the cells that the `template` calculates."""

    def is_ours(job: Job) -> bool:
        return job.formula.area.first in ours[job.sheet.name]

    if not (jobs := [job for job in recalculation.jobs if job.prepared.uses_snow]):
        raise ReportError(_NO_SNOW)
    _require_sound_inputs(recalculation, is_template=template is not None)
    named = NamedCells(recalculation)
    made = [call for job in jobs if is_ours(job) for call in job.calls]
    saved = Saved(named.names, named.read, made, recalculation.package.date_1904)
    added = _calculated([job for job in jobs if not is_ours(job)], Captions(recalculation))
    if not template:
        if not added:
            raise ReportError(_NO_SNOW)
        return cells.book_of(added, saved.signature)
    book = template(saved)
    caveats = [
        Paragraph(words("输入 {cell} 来自公式：{caveat}。", cell=job.address, caveat=_CAVEATS[job.standing]))
        for job in named.jobs_read
        if job.standing in _CAVEATS and not is_ours(job)
    ]
    if typed := [f"{sheet}!{at}" for sheet, each in ours.items() for at in named.typed_among(sheet, each)]:
        told = "工作簿中有 {n} 格公式已被改成填入的值（如 {cell}）。本计算书由输入算出，未采用这些值。"
        caveats.append(Paragraph(words(told, n=len(typed), cell=typed[0])))
    return replace(
        book, blocks=[*caveats, *book.blocks, *cells.appendix(added)], summary=[*book.summary, *caveats]
    )


def _require_sound_inputs(recalculation: Recalculation, *, is_template: bool) -> None:
    checks = recalculation.input_checks()
    if is_template and not checks:
        raise ReportError(
            Text(
                "“输入检查”被改写或未能计算，不能确认输入无误",
                "the sheet's input check was typed over or could not be computed",
            )
        )
    for job in checks:
        if (verdict := job.outcome[0]) != COMPLETE:
            raise ReportError(Text("输入有误：{why}", "the inputs will not do: {why}", why=verdict))


def _calculated(jobs: list[Job], captions: Captions) -> list[cells.Calculated]:
    return [
        cells.Calculated(
            job.sheet.name,
            str(job.formula.area),
            str(captions.of(job.sheet.name, job.formula.area.first)),
            calls,
            job.outcome,
            _CAVEATS.get(job.standing),
        )
        for job in jobs
        if (calls := [call for call in job.calls if cells.has_working(call[0])]) or job.obstacle
    ]
