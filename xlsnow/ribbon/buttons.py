"""Each button returns its closing message, and imports its action late, so as to load only what it needs."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from xlsnow.ribbon import places, steps
from xlsnow.ribbon.choosing import choice
from xlsnow.ribbon.steps import CancelledError, FileKind, Steps

if TYPE_CHECKING:
    from xlsnow.actions.import_station import Analysis

_ANY_FILE = FileKind("所有文件", (".*",))
_WORKBOOKS = FileKind("工作簿", (".xlsx", ".xlsm", ".xltx", ".xltm", ".xls", ".xlsb", ".et"))
_MOST_LISTED = 10


def import_station_file() -> Steps[str]:
    path = places.local_file((yield from steps.pick_file("选择台站的逐日记录或年最大值", _ANY_FILE)))
    yield from steps.show_status(f"正在读取 {path.name}……")
    from xlsnow.actions.import_station import calculation_sheet

    analysis = yield from _analysis_of(path)
    proposal = path.with_name(f"{path.stem}（雪压）.xlsx")
    saved = yield from places.save("台站雪压计算书", calculation_sheet(analysis), proposal, inputs=[path])
    where = yield from places.show(saved)
    return _paragraphs(_lines(analysis.reading.summary()), _lines(analysis.summary()), where)


def _analysis_of(path: Path) -> Steps["Analysis"]:
    from xlsnow.actions.import_station import Options, StationError, import_station

    options = Options()
    while True:
        try:
            return import_station(path, options)
        except StationError as refusal:
            if not (question := refusal.question):
                raise
            reason = str(refusal.message)
        labels = [str(answer.label) for answer in question.answers]
        picked = yield from choice(path.name, reason, str(question.text), labels)
        options = options.answered(question.answers[picked])


def check_workbooks() -> Steps[str]:
    names = yield from steps.pick_files("选择要校核的工作簿（可以多选；校核的是已保存的内容）", _WORKBOOKS)
    paths = sorted(map(places.local_file, names))
    from xlsnow.actions.audit_files import audited, counts, report_on
    from xlsnow.sheets import audit_report

    audits = []
    for number, path in enumerate(paths, start=1):
        yield from steps.show_status(f"正在校核 {path.name}（{number}/{len(paths)}），按 Esc 停止……")
        audits.append(audited(path))
    proposal = paths[0].with_name(f"{paths[0].stem}（校核报告）.xlsx" if len(paths) == 1 else "校核报告.xlsx")
    inputs = [path for path in paths if not audit_report.is_one(path)]
    saved = yield from places.save("校核报告", report_on(audits), proposal, inputs=inputs)
    return _paragraphs(str(counts(audits)), (yield from places.show(saved)))


def export_report() -> Steps[str]:
    book = yield from places.copy_of_active_workbook()
    yield from steps.show_status("正在生成计算书……")
    from xlsnow.actions.report import Report

    report = Report(book.content)
    word, plan = report.word(), report.plan() if report.has_plan else None
    saved = [(yield from places.save("计算书", word, book.path.with_suffix(".docx")))]
    if plan:
        with suppress(CancelledError):  # the book is wanted, though the plan is not
            saved.append((yield from places.save("雪荷载平面图", plan, saved[0].with_suffix(".dxf"))))
    whereabouts: list[str] = []
    for path in reversed(saved):  # the book last, so that it comes to the front
        whereabouts.insert(0, (yield from places.show(path)))
    return _paragraphs(*whereabouts)


def freeze_values() -> Steps[str]:
    book = yield from places.copy_of_active_workbook()
    yield from steps.show_status("正在固定数值……")
    from xlsnow.actions.freeze import frozen

    copy = frozen(book.content, just_calculated=True)
    proposal = book.path.with_stem(f"{book.path.stem}（数值）")
    saved = yield from places.save("固定了数值的副本", copy.content, proposal, inputs=[book.path])
    warnings = [_listing(heading, items) for heading, items in copy.warnings()]
    done = f"副本中 {len(copy.jobs)} 个 SNOW_ 公式已变为数值。在副本中改了输入，结果不会跟着变，请保留原件。"
    return _paragraphs(done, *warnings, (yield from places.show(saved)))


def _listing(heading: object, items: list[str]) -> str:
    more = "……" if len(items) > _MOST_LISTED else ""
    return f"{heading}（{len(items)} 个）：{'、'.join(items[:_MOST_LISTED])}{more}"


def _lines(texts: Iterable[object]) -> str:
    return "\n".join(map(str, texts))


def _paragraphs(*texts: str) -> str:
    return "\n\n".join(texts)


# By the tags of hosts/excel/ribbon.py: the words that open a refusal, and the steps.
BUTTONS: dict[str, tuple[str, Callable[[], Steps[str]]]] = {
    "station": ("未能导入台站文件", import_station_file),
    "check": ("未能校核", check_workbooks),
    "report": ("未能导出计算书", export_report),
    "freeze": ("未能固定数值", freeze_values),
}
