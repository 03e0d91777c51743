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
SCHOOL = {
    **{"city": "佳木斯", "dead": "4.5", "steel": "否", "guards": "是", "name": "教学楼,门廊"},
    **{"type": "双坡,雨篷", "x": "0,-3", "y": "0,25", "l": "16,3", "length": "60,9", "height": "14.4,4"},
    **{"alpha": "40", "ridge": "6", "parapet": "", "part_dead": "", "purlins": "教学楼", "spacing": "1"},
    **{"from3": "", "to3": "", "checked_by": "王工"},
}
PODIUM = {
    **{"city": "哈尔滨", "dead": "7", "steel": "否", "important": "否", "name": "裙房,塔楼,机房,水箱"},
    **{"type": "平屋面,平屋面,平屋面,凸起物", "x": "0,10,18,48", "y": "0,12,20,8", "l": "60,28,8,4"},
    **{"length": "45,24,6,5", "height": "15,78,82.5,17.4", "alpha": "", "parapet": "1.2,1.5,0.4"},
    **{"part_dead": "", "part_accessible": "是,是", "from1": "20", "to1": "28", "purlins": ""},
}
FILLED_IN = {
    "school": ("building", SCHOOL),
    "podium": ("building", PODIUM),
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


def printed(name, /, **settings):
    """The texts in its print areas."""
    content = Recalculation(content_of(name), settings.items()).content()
    sheets = (
        sheet for sheet in openpyxl.load_workbook(io.BytesIO(content), data_only=True) if sheet.print_area
    )
    rows = (row for sheet in sheets for row in sheet[sheet.print_area.partition("!")[2].replace("$", "")])
    return "\n".join(cell.value for row in rows for cell in row if isinstance(cell.value, str))
