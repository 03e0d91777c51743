"""Comparing with a limit, and refusing what lies beyond one. No check lets NaN through."""

import math
from collections.abc import Collection

from xlsnow.core.errors import OutOfRangeError, WrongKindError
from xlsnow.core.text import Text, in_full, quote

# Far beyond any roof, and near enough to 1 that no formula overflows or divides by zero.
SMALLEST = 1e-12
LARGEST = 1e12

_FLOAT_NOISE = 1e-12


def exceeds(value: float, limit: float) -> bool:
    """Whether value > limit in decimal arithmetic, whatever the floats say.

    >>> 0.28 > 0.4 * 0.7, exceeds(0.28, 0.4 * 0.7)
    (True, False)
    """
    return value > limit and not math.isclose(value, limit, rel_tol=_FLOAT_NOISE)


def refusal(name: Text | str, value: object, allowed: Text) -> Text:
    return Text(
        "{name} = {value}：{allowed}",
        "{name} = {value}: {allowed}",
        name=name,
        value=quote(value),
        allowed=allowed,
    )


def out_of_range(name: Text | str, value: object, allowed: Text) -> OutOfRangeError:
    return OutOfRangeError(refusal(name, value, in_full(allowed)))


def wrong_kind(name: Text | str, value: object, allowed: Text) -> WrongKindError:
    return WrongKindError(refusal(name, value, allowed))


def require_finite(name: str, value: float) -> None:
    if not abs(value) <= LARGEST:
        allowed = Text("应为绝对值不超过 {x} 的数", "must be a number no larger than {x} in size", x=LARGEST)
        raise out_of_range(name, value, allowed)


def require_positive(name: str, value: float) -> None:
    if SMALLEST <= value <= LARGEST:
        return
    require_finite(name, value)
    if value <= 0:
        raise out_of_range(name, value, Text("应大于 0", "must be greater than 0"))
    require_at_least(name, value, SMALLEST)


def require_at_least(name: str, value: float, lowest: float) -> None:
    require_finite(name, value)
    if exceeds(lowest, value):
        raise out_of_range(name, value, Text("不应小于 {x}", "must be at least {x}", x=lowest))


def require_between(name: str, value: float, lowest: float, highest: float, unit: Text | str = "") -> None:
    if lowest <= value <= highest:
        return
    if math.isnan(value) or exceeds(lowest, value) or exceeds(value, highest):
        allowed = Text(
            "允许范围为 {a}～{b}{unit}", "must be from {a} to {b}{unit}", a=lowest, b=highest, unit=unit
        )
        raise out_of_range(name, value, allowed)


def require_whole(name: str, value: float, lowest: int, highest: int) -> None:
    if not lowest <= value <= highest or value != int(value):
        allowed = Text("应为 {a}～{b} 的整数", "must be a whole number from {a} to {b}", a=lowest, b=highest)
        raise out_of_range(name, value, allowed)


def require_one_of(name: str, value: object, choices: Collection[object]) -> None:
    if value not in choices:
        raise wrong_kind(name, value, Text("应为 {all} 之一", "must be one of {all}", all=tuple(choices)))


def require_flags(**flags: bool) -> None:
    """Python takes "no" and "否" for true, which would switch a factor on without a word."""
    for name, value in flags.items():
        if value not in (True, False):
            raise wrong_kind(name, value, Text("应为 True 或 False", "must be True or False"))
