"""The templates, filled in."""

import io

import openpyxl

from tests.support import content_of
from xlsnow.actions.recalculate import Recalculation
from xlsnow.sheets import backstage

TEMPLATES = ("building", "roof", "local", "assessment", "station", "research", "check")
ROOFS = {
    "mono": {},
    "gable": {"alpha": "35", "life": "25", "steel": "no", "dead": "4", "clearing": "是"},
    "arch": {"f": "10", "l": "120"},
    "skylight": {"city": "", "s0": "0.7", "s100": "0.9"},
    "baffle": {"live": "0"},
    "sawtooth": {"spans": "12", "l": "9"},
    "multispan": {"alpha": "35"},
    "step": {
        "upper": "拱形",
        "f": "30",
        "b1": "120",
        "b2": "110",
        "mountain": "是",
        "important": "是",
        "life": "70",
    },
    "parapet": {"h": "0.9", "positions": "0,3,6,12,24"},
    "dome": {"f": "8"},
    "long": {"l": "120"},
    "projection": {"h": "1"},
}
# Two days of each of twelve winters, the dates written in two ways.
DAYS = [day for year in range(2001, 2013) for day in (f"{year}年1月5日", year * 10_000 + 201)]
DEPTHS = [depth for most in (12, 18, 9, 25, 14, 31, 11, 16, 20, 13, 0, 22) for depth in (most / 2, most)]
FILLED_IN = {
    **{kind: ("roof", {"type": kind, **settings}) for kind, settings in ROOFS.items()},
    "local": ("local", {"projection": "no", "h": "", "impact": "是", "sk1": "0.7"}),
    "station": ("station", {"dates": DAYS, "values": DEPTHS, "unit": "cm", "coverage": "0", "city": ""}),
    "research": ("research", {"district": "240", "K": "10", "V": "0.5", "start": "", "b2": "3"}),
    "check": ("check", {"claimed_mu": [1, None, 1.8], "dead": [0.35, 4, 5], "tolerance": "0"}),
    "assessment": ("assessment", {"second": "", "place4": "雨篷", "code_value4": "2", "first4": "1"}),
}


def pages(name, /, **settings):
    """What the visible cells show once these inputs are set, as a list."""
    recalculation = Recalculation(content_of(name), settings.items())
    assert not [job.address for job in recalculation.jobs if job.doubt]
    workbook = openpyxl.load_workbook(io.BytesIO(recalculation.content()), data_only=True)
    cells = [cell for sheet in workbook for row in sheet for cell in row if cell.value is not None]
    assert not [cell.coordinate for cell in cells if cell.data_type == "e"]
    return [cell.value for cell in cells if cell.parent.title != backstage.SHEET]


def words(name, /, **settings):
    return "\n".join(value for value in pages(name, **settings) if isinstance(value, str))
