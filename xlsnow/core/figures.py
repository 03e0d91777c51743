"""Numbers as an engineer writes them."""

import math
from decimal import ROUND_HALF_UP, Decimal

FIGURES = 4
MOST_FIGURES = 15

_EXACT_DECIMALS = 3  # a length typed to the millimetre is never rounded
_PLAIN = (1e-4, 1e9)


def figures(value: float, count: int = FIGURES) -> str:
    """A half rounds up, as in a cell. Whole digits are all kept.

    >>> figures(4.763642), figures(1.0625), figures(124.125), figures(36525.4321), figures(0.1 + 0.2)
    ('4.764', '1.063', '124.125', '36525', '0.3')
    """
    if not (math.isfinite(value) and _PLAIN[0] <= abs(value) < _PLAIN[1]):
        return f"{value + 0.0:.{count}g}"
    number = Decimal(f"{value:.{max(count, 12)}g}")
    if number != round(number, _EXACT_DECIMALS):
        number = number.quantize(Decimal(1).scaleb(min(0, number.adjusted() + 1 - count)), ROUND_HALF_UP)
    return f"{number.normalize():f}"


def fixed(value: float, decimals: int) -> str:
    """As a cell with that many decimals shows it.

    >>> fixed(1.0625, 3), fixed(2, 3)
    ('1.063', '2.000')
    """
    return f"{math.floor(float(f'{value * 10**decimals:.12g}') + 0.5) / 10**decimals:.{decimals}f}"


def with_point(number: str) -> str:
    """A coefficient is 2.0, as the standard prints it, and not 2."""
    return f"{number}.0" if number.removeprefix("-").isdigit() and 0 < abs(int(number)) < 10 else number


def told_apart(a: float, b: float) -> tuple[str, str]:
    """Two unequal numbers, with as many figures as it takes to see which is larger.

    >>> told_apart(4.00004, 4)
    ('4.00004', '4')
    """
    pairs = ((figures(a, count), figures(b, count)) for count in range(FIGURES, MOST_FIGURES + 1))
    in_order = (pair for pair in pairs if (float(pair[0]) - float(pair[1])) * (a - b) > 0)
    return next(in_order, (figures(a), figures(b)))
