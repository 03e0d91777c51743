"""All that users' formulas, programs and scripts can name, a line for each.

`python -m tests.released.surface > tests/released/surface.txt` pins what a release adds.
"""

import inspect

import click

import xlsnow
from xlsnow.cli.group import command
from xlsnow.functions.catalogue import FUNCTIONS


def lines():
    for function in FUNCTIONS.values():
        yield function.signature
        if function.columns:
            yield f"{function.name} has the columns {' | '.join(function.columns)}"
    for name in xlsnow.__all__:
        yield from _python(f"xlsnow.{name}", getattr(xlsnow, name))
    for name in command.list_commands(None):
        yield from _command(name, command.get_command(None, name))


def _python(name, thing):
    if inspect.isclass(thing) and issubclass(thing, Exception):
        bases = (xlsnow.SnowError, ValueError, LookupError)
        yield from (f"{name} is a {base.__name__}" for base in bases if base in thing.__mro__[1:])
        return
    if not callable(thing):
        yield name
        return
    yield f"{name}({', '.join(map(_parameter, inspect.signature(thing).parameters.values()))})"
    if inspect.isclass(thing):
        members = {*vars(thing), *inspect.get_annotations(thing)}
        yield from (f"{name}.{member}" for member in sorted(members) if not member.startswith("_"))


def _parameter(parameter):
    name = {parameter.VAR_KEYWORD: "**", parameter.KEYWORD_ONLY: "*"}.get(parameter.kind, "") + parameter.name
    return name if parameter.default is parameter.empty else f"[{name}={parameter.default!r}]"


def _command(name, subcommand):
    arguments = [each for each in subcommand.params if isinstance(each, click.Argument)]
    listed = (each.name if each.required else f"[{each.name}]" for each in arguments)
    yield f"xlsnow {name}({', '.join(listed)})"
    for option in (each for each in subcommand.params if each not in arguments):
        value = "" if option.is_flag else " VALUE..." if option.multiple else " VALUE"
        yield from (f"xlsnow {name} {flag}{value}" for flag in option.opts)


if __name__ == "__main__":
    print(*lines(), sep="\n")
