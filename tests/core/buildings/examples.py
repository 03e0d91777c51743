"""Buildings written as a cell takes them. In Harbin s0 is 0.5 kN/m², and 0.6 at 100 years (table B.3)."""

import pytest

from xlsnow import Doubt, SnowError, building_load
from xlsnow.core.db23.buildings.model import analyse
from xlsnow.functions.reading.buildings import BUILDING, SITE

HEAVY = "city=哈尔滨;dead=5"  # never sensitive, so cs is 0.5
CS = 0.5
PLANT = (
    "name=厂房;type=multispan;l=3×24;alpha=5;length=120;height=9;parapet=1.5"
    "|name=附房;type=flat;l=9;y=12;length=48;height=4.5;parapet=0.6;dead=6;steel=no"
    "|name=雨篷;type=flat;l=8;x=30;y=-3;length=3;height=5"
)
MUDANJIANG = "city=牡丹江;dead=0.35;steel=yes;portal=no"  # s0 is 0.75, and 0.85 at 100 years


def part(kind, l, height, length=30, **more):
    return ";".join(
        f"{k}={v}" for k, v in {"type": kind, "l": l, "height": height, "length": length, **more}.items()
    )


def flat(l, height, length=30, **more):
    return part("flat", l, height, length, **more)


def read(*parts, site=HEAVY):
    return BUILDING.read("building", [["|".join(parts)]], []), SITE.read("site", [[site]], [])


def model(*parts, site=HEAVY):
    return analyse(*read(*parts, site=site))


def mu(parts, *xs, y=15, case=None):
    """At those places, to compare with a list."""
    return pytest.approx([building_load(*read(*parts), x, y, case).value / CS for x in xs], rel=1e-4)


def found(*parts):
    """Each accumulation's kind, μ and length."""
    return [(a.kind, round(a.mu.value, 3), round(a.length.value, 3)) for a in model(*parts).accumulations]


def doubts(*parts, site=HEAVY):
    return "\n".join(str(note) for note in model(*parts, site=site).notes if isinstance(note, Doubt))


def refusal(*parts, site=HEAVY):
    try:
        model(*parts, site=site)
    except SnowError as error:
        return str(error.message)
    return ""
