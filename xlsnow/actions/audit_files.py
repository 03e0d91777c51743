"""Auditing files, of which some may be unreadable, and the report on them."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from xlsnow.actions.audit import TITLES, Remark, audit
from xlsnow.core.text import Text
from xlsnow.files import reason_for
from xlsnow.sheets import audit_report
from xlsnow.xlsx.errors import WorkbookError

CLEAN, FINDINGS, UNREADABLE = 0, 1, 2

VERDICTS = {
    CLEAN: Text("未见问题", "clean"),
    FINDINGS: Text("有问题", "findings"),
    UNREADABLE: Text("无法读取", "unreadable"),
}
_NO_WORKBOOKS = Text("文件夹中没有工作簿", "the folder holds no workbook")


class Audit(NamedTuple):
    path: Path
    remarks: list[Remark]
    failure: Text | None = None

    @property
    def findings(self) -> list[Remark]:
        return [remark for remark in self.remarks if not remark.is_information]

    @property
    def status(self) -> int:
        return UNREADABLE if self.failure else FINDINGS if self.findings else CLEAN


def audited(path: Path) -> Audit:
    try:
        if path.is_dir():
            next(path.iterdir(), None)
            return Audit(path, [], _NO_WORKBOOKS)
        return Audit(path, audit(path.read_bytes()))
    except OSError as error:
        return Audit(path, [], reason_for(error))
    except WorkbookError as error:
        return Audit(path, [], error.message)
    except Exception as error:  # noqa: BLE001 - one file must not stop the rest
        return Audit(
            path, [], Text("xlsnow 内部错误：{error}", "internal error in xlsnow: {error}", error=repr(error))
        )


def counts(audits: list[Audit]) -> Text:
    return Text(
        "共 {n} 个文件：{findings} 处问题，{unreadable} 个无法读取",
        "Files: {n}; findings: {findings}; unreadable: {unreadable}",
        n=len(audits),
        findings=sum(len(each.findings) for each in audits),
        unreadable=sum(each.status == UNREADABLE for each in audits),
    )


def report_on(audits: list[Audit]) -> bytes:
    """A workbook."""
    return audit_report.build(counts(audits).render("zh"), _rows(audits))


def _rows(audits: list[Audit]) -> Iterator[audit_report.File | audit_report.Row]:
    for each in audits:
        verdict = "：".join(str(part) for part in (VERDICTS[each.status].zh, each.failure) if part)
        yield audit_report.File(str(each.path), verdict, each.status != CLEAN)
        for r in each.remarks:
            yield audit_report.Row(
                r.sheet, r.cell, str(r.caption), TITLES[r.kind].zh, str(r.message), not r.is_information
            )
