"""What a button can have Excel do. Each function yields an order to ErrandClass.cls, and takes its reply.

So a button is written as plain code with `yield from`, though it is Excel that calls Python at every turn.
"""

from collections.abc import Generator
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

_Result = TypeVar("_Result")


class Order(NamedTuple):
    verb: str
    subject: str = ""
    heading: str = ""
    kinds: str = ""


Steps = Generator[Order, Any, _Result]


class CancelledError(Exception):
    """The user has cancelled a dialog."""


class ExcelError(Exception):
    """Excel has refused an order, in these words."""


class FileKind(NamedTuple):
    title: str
    suffixes: tuple[str, ...]

    def __str__(self) -> str:
        """As a filter of Excel's file dialogs."""
        patterns = ";".join(f"*{suffix}" for suffix in self.suffixes)
        return f"{self.title} ({patterns}),{patterns}"


class OpenWorkbook(NamedTuple):
    """`folder` is empty until it has been saved, and a web address on OneDrive."""

    name: str
    folder: str
    file_format: int
    may_be_stale: bool


def pick_file(heading: str, kind: FileKind) -> Steps[str]:
    return (yield from _dialog(Order("pick file", heading=heading, kinds=str(kind))))


def pick_files(heading: str, kind: FileKind) -> Steps[list[str]]:
    if not (names := (yield Order("pick files", heading=heading, kinds=str(kind)))):
        raise CancelledError
    return [names] if isinstance(names, str) else list(names)


def name_file(heading: str, kind: FileKind, proposal: Path) -> Steps[str]:
    """Excel's dialog does not ask before it gives the name of a file that exists."""
    return (yield from _dialog(Order("name file", str(proposal), heading, str(kind))))


def ask(heading: str, prompt: str) -> Steps[str]:
    return (yield from _dialog(Order("ask", prompt, heading)))


def confirm(question: str) -> Steps[bool]:
    return bool((yield Order("confirm", question)))


def tell(message: str) -> Steps[None]:
    yield Order("tell", message)


def show_status(message: str) -> Steps[None]:
    yield Order("status", message)


def default_folder() -> Steps[str]:
    return str((yield Order("default folder")))


def active_workbook() -> Steps[OpenWorkbook | None]:
    facts = yield Order("describe")
    return OpenWorkbook(*facts) if facts else None


def calculate() -> Steps[bool]:
    """Whether Excel finished. A key that is pressed meanwhile may stop it, with no error."""
    return bool((yield Order("calculate")))


def copy_active_workbook(path: Path) -> Steps[None]:
    yield Order("copy", str(path))


def open_workbook(path: Path) -> Steps[None]:
    yield Order("open workbook", str(path))


def open_document(path: Path) -> Steps[bool]:
    """Whether Windows could. Excel starts the program, since the server's children would die with it."""
    return bool((yield Order("open document", str(path))))


def _dialog(order: Order) -> Steps[str]:
    reply = yield order
    if reply is False:
        raise CancelledError
    if not isinstance(reply, str):
        raise ExcelError(f"{order.verb}: {reply!r}")
    return reply
