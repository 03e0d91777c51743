"""Standard input and output that keep Chinese whole."""

import codecs
import io
import json
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NoReturn

import click

from xlsnow.core.errors import BilingualError
from xlsnow.core.text import Text
from xlsnow.files import reason_for

_CONTROL_CHARACTERS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
# json.dumps leaves these raw, and some readers end a line at them or `say` would replace them.
_UNSAFE_IN_JSON = re.compile("[\x7f-\x9f\u2028\u2029]")


def speak_utf8() -> None:
    """A Windows console takes Unicode as it is, but a pipe would get a code page that may lack μ or 雪."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")


def say(text: Text | str) -> None:
    """Print, without letting a workbook's text steer the terminal."""
    click.echo(_CONTROL_CHARACTERS.sub("\ufffd", str(text)))


def json_text(answer: object) -> str:
    line = json.dumps(answer, ensure_ascii=False, allow_nan=False)
    return _UNSAFE_IN_JSON.sub(lambda match: f"\\u{ord(match[0]):04x}", line)


def warn(text: Text) -> None:
    """One line on standard error, apart from the results."""
    click.echo(_CONTROL_CHARACTERS.sub("\ufffd", " ".join(str(text).splitlines())), err=True)


def fail(subject: object, reason: Text) -> NoReturn:
    """One line on standard error, and exit code 2."""
    warn(Text("{subject}：{reason}", "{subject}: {reason}", subject=subject, reason=reason))
    sys.exit(2)


@contextmanager
def failing_on(subject: object) -> Iterator[None]:
    """Turn a refusal into one line that names its subject."""
    try:
        yield
    except OSError as error:
        fail(subject, reason_for(error))
    except BilingualError as error:
        fail(subject, error.message)


@contextmanager
def progress(label: Text) -> Iterator[Callable[[float], None]]:
    """Gives a function to call with the share done. Only a terminal is shown the bar."""
    with click.progressbar(
        length=100, label=str(label), file=sys.stderr, hidden=not sys.stderr.isatty()
    ) as bar:
        yield lambda share: bar.update(round(100 * share) - bar.pos)


def in_words(zh: str, en: str) -> str:
    return str(Text(zh, en))


def _pause_at_the_end(context: click.Context, _: click.Parameter, wanted: bool) -> None:
    if wanted:
        context.call_on_close(lambda: click.pause(in_words("按任意键关闭……", "Press any key to close…")))


# For the ribbon, whose window would close before it could be read.
pause_option = click.option(
    "--pause",
    is_flag=True,
    help=in_words("结束前等待按键。", "Wait for a key before closing."),
    expose_value=False,
    callback=_pause_at_the_end,
)


def input_lines() -> Iterator[str]:
    """The lines of standard input that are not blank: UTF-8, GBK, or UTF-16 with its mark."""
    stream = sys.stdin.buffer
    for raw in stream:
        if raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            text = (raw + stream.read()).decode("utf-16", errors="replace")
        else:
            try:
                text = raw.decode("utf-8-sig")
            except UnicodeDecodeError:
                text = raw.decode("gb18030", errors="replace")
        yield from (line for line in re.split("[\r\n]", text) if line.strip())
