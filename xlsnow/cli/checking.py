"""The `check` command."""

import glob
import os
import sys
from collections.abc import Iterator
from pathlib import Path

import click

from xlsnow.actions.audit import TITLES
from xlsnow.actions.audit_files import CLEAN, VERDICTS, Audit, audited, counts, report_on
from xlsnow.cli.console import in_words, json_text, progress, say
from xlsnow.cli.saving import FILE, force_option, output_option, require_room, save_workbook
from xlsnow.core.text import Text
from xlsnow.sheets import audit_report

_EXTENSIONS = {".xlsx", ".xlsm", ".xltx", ".xltm", ".xls", ".xlsb", ".et"}


@click.command(
    help=in_words(
        "校核工作簿或整个文件夹，不改动它们。退出码：0 未见问题，1 有问题，2 有文件无法读取。",
        "Audit workbooks, or folders of them, and change none. Exit 0 is clean, 1 findings, 2 unreadable.",
    )
)
@click.argument("paths", nargs=-1, required=True, type=FILE, metavar="PATH...")
@click.option(
    "--json", "as_json", is_flag=True, help=in_words("输出一个 JSON 对象。", "Print one JSON object.")
)
@output_option("把结果写成一份报告。", "Write the result as a report.")
@force_option
def check(paths: tuple[Path, ...], as_json: bool, output: Path | None, force: bool) -> None:
    books = list(dict.fromkeys(book for path in paths for book in _books(path)))
    # Last time's report may lie in a folder that is checked.
    if output and output.is_file() and audit_report.is_one(output):
        books = [book for book in books if book.resolve() != output.resolve()]
    for book in books:
        require_room(output, replace=force, never=book)
    audits = []
    with progress(Text("校核", "Checking")) as advance:
        for done, book in enumerate(books, start=1):
            audits.append(audited(book))
            advance(done / len(books))
    written = []
    if output:
        written.append(save_workbook(output, report_on(audits), replace=force))
    if as_json:
        say(json_text({"files": list(map(_as_json, audits))}))
    else:
        lines = [line for each in audits for line in _lines(each)]
        say("\n".join(map(str, [*lines, counts(audits), *written])))
    sys.exit(max((each.status for each in audits), default=CLEAN))


def _books(path: Path) -> list[Path]:
    """A folder with none stands for itself, and is reported. So is one that cannot be listed."""
    if not path.exists():  # cmd leaves * and ? to the program; a bracket is part of a name
        matches = sorted(glob.glob(str(path).replace("[", "[[]")))  # noqa: PTH207
        return [book for match in matches for book in _books(Path(match))] if matches else [path]
    if not path.is_dir():
        return [] if path.name.startswith("~$") else [path]
    found: list[Path] = []
    failures: list[OSError] = []
    for folder, _, names in os.walk(path, onerror=failures.append):
        files = (Path(folder, name) for name in names if not name.startswith("~$"))
        found += (file for file in files if file.suffix.lower() in _EXTENSIONS)
    return sorted([*found, *(Path(failure.filename) for failure in failures)]) or [path]


def _lines(each: Audit) -> Iterator[str]:
    yield f"{each.path}  {VERDICTS[each.status]}"
    if each.failure:
        yield f"  {each.failure}"
    for remark in each.remarks:
        caption = f"（{remark.caption}）" if any(remark.caption) else ""
        place = f"{remark.sheet}!{remark.cell}{caption}  " if remark.sheet else ""
        title = f"({TITLES[remark.kind]})" if remark.is_information else f"[{TITLES[remark.kind]}]"
        yield f"  {title} {place}{' '.join(str(remark.message).splitlines())}"


def _as_json(each: Audit) -> dict[str, object]:
    def listed(*, information: bool) -> list[dict[str, str]]:
        chosen = (remark for remark in each.remarks if remark.is_information == information)
        return [{"kind": r.kind, "sheet": r.sheet, "cell": r.cell, "message": str(r.message)} for r in chosen]

    return {
        "path": str(each.path),
        "error": each.failure and str(each.failure),
        "findings": listed(information=False),
        "information": listed(information=True),
    }
