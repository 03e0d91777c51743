import re
from pathlib import Path

from tests.released.surface import lines

RELEASED = Path(__file__).with_name("surface.txt").read_text(encoding="utf-8").splitlines()


def keeps(released, current):
    """A line may gain trailing optional arguments, and no more."""
    if not released.endswith(")"):
        return current == released
    return current.startswith(released[:-1]) and re.fullmatch(
        r"((, )?\[[^]]+\])*\)", current[len(released) - 1 :]
    )


def test_what_was_released_stays():
    current = list(lines())
    assert [line for line in RELEASED if not any(keeps(line, each) for each in current)] == []


def test_only_optional_arguments_may_be_added():
    added = ["f(a, [b])", "f(a, b)", "f(ab)", "f([b], a)", "f()"]
    assert [line for line in added if keeps("f(a)", line)] == ["f(a, [b])"]
