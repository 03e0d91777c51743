"""The `xlsnow` command, and the list of its subcommands."""

from importlib import import_module
from typing import NoReturn

import click

from xlsnow.cli.console import fail, in_words
from xlsnow.core.text import Text
from xlsnow.version import __version__

# Each is loaded when it is asked for, so that `doctor` still runs where the formula engine does not load.
_SUBCOMMANDS = {
    "new": "templates.new",
    "eval": "calculating.eval_formulas",
    "calc": "calculating.calc",
    "report": "reporting.report",
    "station": "station.station",
    "check": "checking.check",
    "freeze": "sharing.freeze",
    "relink": "sharing.relink",
    "functions": "reference.functions",
    "manual": "manual.manual",
    "install": "installing.install",
    "uninstall": "installing.uninstall",
    "doctor": "installing.doctor",
}


class _LazyGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_SUBCOMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _SUBCOMMANDS:
            return None
        module, _, name = _SUBCOMMANDS[cmd_name].partition(".")
        found: click.Command = getattr(import_module(f"xlsnow.cli.{module}"), name)
        return found

    def invoke(self, ctx: click.Context) -> object:
        """click would answer the commonest slips in English."""
        try:
            return super().invoke(ctx)
        except click.MissingParameter as error:
            name = error.param.get_error_hint(ctx) if error.param else ""
            _refuse(ctx, Text("缺少 {name}", "{name} is missing", name=name))
        except click.NoSuchOption as error:
            _refuse(ctx, Text("没有选项 {name}", "there is no option {name}", name=error.option_name))


def _refuse(ctx: click.Context, slip: Text) -> NoReturn:
    fail(f"xlsnow {ctx.invoked_subcommand}", Text("{slip}；用法见 --help", "{slip}; see --help", slip=slip))


@click.group(
    cls=_LazyGroup,
    help=in_words(
        "按 DB23/T 4000-2026 计算屋面雪荷载。For English, set XLSNOW_LANG=en.",
        "Roof snow loads under DB23/T 4000-2026.",
    ),
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(
    __version__, message="xlsnow %(version)s", help=in_words("显示版本号。", "Show the version.")
)
def command() -> None:
    pass
