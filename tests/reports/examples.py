"""Every kind of book, each made once."""

from functools import cache

import pytest

from tests.sheets.examples import FILLED_IN, ROOFS
from tests.support import content_of
from xlsnow.actions.report import Report

_COLUMNS = ("name", "type", "x", "y", "l", "length", "height", "alpha", "parapet", "part_dead", "part_steel")


def building(*rows, frames=(("x", 2, 8),), **settings):
    """The settings that put these rows, each as "label=value;…", in the place of the template's own."""
    parts = [dict(entry.split("=") for entry in row.split(";")) for row in rows]
    labels = dict.fromkeys([*_COLUMNS, *(label for part in parts for label in part)])
    columns = {label: [_typed(part.get(label)) for part in parts] for label in labels}
    for n, strip in enumerate([*frames, *[("", "", "")] * (3 - len(frames))], start=1):
        columns |= {
            f"frame{n}": "",
            **dict(zip((f"along{n}", f"from{n}", f"to{n}"), map(str, strip), strict=True)),
        }
    return "building", columns | {"purlins": parts[0]["name"]} | settings


def _typed(text):
    return float(text) if text and text.lstrip("-").replace(".", "").isdigit() else text


BUILDINGS = {
    "plant": ("building", {}),
    "school": building(
        "name=教学楼;type=gable;l=16;ridge=6;alpha=35;length=48;height=12;part_guards=是;part_dead=4",
        "name=连廊;type=flat;l=6;y=20;length=4;height=4;part_dead=5;part_accessible=是",
        "name=体育馆;type=arch;l=30;f=6;y=4;length=40;height=9;part_important=是",
        frames=(("x", 19, 25),),
        city="佳木斯",
        steel="否",
        life="70",
    ),
    "tower": building(
        "name=裙房;type=flat;l=60;length=40;height=10;parapet=1.2",
        "name=塔楼;type=flat;x=10;y=10;l=24;length=20;height=60;parapet=1.5",
        "name=机房;type=projection;x=16;y=16;l=6;length=5;height=64",
        frames=(("x", 16, 20), ("y", 18, 22)),
        dead="7",
        steel="否",
        mountain="是",
    ),
    "valleys": building(
        "name=甲跨;type=gable;l=18;alpha=30;length=36;height=8",
        "name=乙跨;type=gable;l=12;alpha=30;length=36;height=8;part_dead=4;part_steel=否",
        "name=锯齿;type=sawtooth;x=0;y=36;l=6;spans=3;alpha=28;length=30;height=4;turned=是",
        city="",
        s0="0.7",
        s100="0.85",
    ),
    "shed": building("name=库房;type=mono;l=9;alpha=5;length=18;height=4", frames=(), purlins=""),
}
NEW_ROOFS = {
    "flat": {"type": "flat", "parapet": "1.2"},
    "off-centre": {"type": "gable", "alpha": "40", "ridge": "8", "guards": "是", "accessible": "是"},
    "unequal": {"type": "multispan", "l": "18+24+18", "spans": "", "portal": "是", "parapet": "1.5"},
}
SINGLE_ROOFS = {kind: FILLED_IN[kind] for kind in ROOFS} | {k: ("roof", v) for k, v in NEW_ROOFS.items()}
OTHERS = {name: (name, {}) for name in ("local", "assessment", "station")} | {
    f"{name} filled in": FILLED_IN[name] for name in ("local", "assessment", "station")
}
EXAMPLES = BUILDINGS | SINGLE_ROOFS | OTHERS
_QUICK = ("gable", "local", "assessment")


def each_of(examples):
    marked = [name if name in _QUICK else pytest.param(name, marks=pytest.mark.slow) for name in examples]
    return pytest.mark.parametrize("example", marked)


@cache
def report_of(example):
    template, settings = EXAMPLES[example]
    return Report(content_of(template), settings.items())
