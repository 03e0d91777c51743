"""What vba/ErrandClass.cls calls. Each answer is Excel's next order, or the button's closing message."""

from collections.abc import Sequence
from typing import Any

from xlsnow.core.errors import BilingualError
from xlsnow.core.text import speaking
from xlsnow.files import reason_for
from xlsnow.hosts.excel.entries import entry
from xlsnow.ribbon.buttons import BUTTONS
from xlsnow.ribbon.places import RefusedError
from xlsnow.ribbon.steps import CancelledError, ExcelError, Steps

_RESTARTED = "计算程序中途退出，已重新启动。请再试一次；仍然如此时，请连同文件一起反馈。"

_under_way: list[Steps[str]] = []  # one at most: Excel does nothing else meanwhile


@entry
def begin(request: str) -> object:
    """`request` is the button's tag."""
    _drop()
    _under_way.append(_told_in_words(request))
    return _advance(None, "")


@entry
def proceed(request: Sequence[Any]) -> object:
    """`request` is the reply to the last order, and what Excel said if it refused."""
    return _advance(*request) if _under_way else [[_RESTARTED]]


@entry
def abandon(request: str) -> object:
    _drop()
    return [[""]]


def _drop() -> None:
    """Closing a button's steps deletes its temporary files."""
    while _under_way:
        _under_way.pop().close()


def _advance(reply: object, refusal: str) -> object:
    [steps] = _under_way
    try:
        with speaking("zh"):  # as the rest of the add-in is
            return [[list(steps.throw(ExcelError(refusal)) if refusal else steps.send(reply))]]
    except StopIteration as end:
        _drop()
        return [[end.value]]


def _told_in_words(tag: str) -> Steps[str]:
    failed, steps = BUTTONS[tag]
    try:
        return (yield from steps())
    except CancelledError:
        return ""
    except (RefusedError, BilingualError) as error:
        why = str(error)
    except OSError as error:
        why = f"{error.filename or ''}\n{reason_for(error)}".strip()
    except ExcelError as error:
        why = f"Excel 报告：{error}"
    except Exception as error:  # noqa: BLE001 - COM would garble it
        why = f"xlsnow 内部错误，请连同文件一起反馈：{error!r}"
    return f"{failed}。\n\n{why}"
