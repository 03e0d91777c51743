"""The site: table B.3."""

from xlsnow.core.canvas import DRAWING_COLUMNS
from xlsnow.core.db23 import site
from xlsnow.core.db23.neighbours.nearest import COUNT, NEAREST_COLUMNS, nearest
from xlsnow.core.db23.neighbours.site_map import MOST_MAPPED, nearest_map
from xlsnow.core.text import Text
from xlsnow.functions.definition import Argument, Function, Topic
from xlsnow.functions.reading.coordinates import LATITUDE, LONGITUDE
from xlsnow.functions.reading.keywords import Keyword
from xlsnow.functions.reading.names import PLACE, PLACES
from xlsnow.functions.reading.numbers import NUMBER, YEARS
from xlsnow.functions.tables import ROWS, tabular

_CITY = Argument("city", PLACE, Text("地点", "the place"))
_PERIOD = Argument("R", YEARS, Text("重现期，5～100", "the return period, 5 to 100"), site.BASIC_PERIOD)
_POSITION = (
    Argument("latitude", LATITUDE, Text("场地的北纬", "the site's latitude, north")),
    Argument("longitude", LONGITUDE, Text("场地的东经", "the site's longitude, east")),
)
_FIELD = Keyword(
    {
        "name": ("城市名", "城市", "名称", "地名"),
        "prefecture": ("所属地市", "地市", "地级市", "地区"),
        "elevation": ("海拔高度", "海拔"),
        "zone": ("分区", "准永久值系数分区", "雪荷载准永久值系数分区"),
    }
)


TOPIC = Topic(
    Text("场地", "Site"),
    (
        Function(
            "SNOW_CITY_S0",
            site.city_s0,
            Text("某地的雪压（kN/m²），表 B.3", "The snow pressure of a place (kN/m²), table B.3"),
            (_CITY, _PERIOD),
            example='"哈尔滨",50',
        ),
        Function(
            "SNOW_CITY_INFO",
            site.city_info,
            Text(
                "某地的名称、所属地市、海拔高度（m）或分区，表 B.3",
                "The name, prefecture, elevation (m) or zone of a place, table B.3",
            ),
            (_CITY, Argument("field", _FIELD, Text("要查的项目", "the entry wanted"))),
            example='"绥芬河","海拔高度"',
        ),
        Function(
            "SNOW_CITIES",
            tabular(site.cities),
            Text(
                "表 B.3 的全表或某一地市的各行（雪压 kN/m²）",
                "Table B.3, or the rows of one prefecture (pressures in kN/m²)",
            ),
            (Argument("prefecture", PLACE, Text("只列这个地市", "the one prefecture to list"), None), ROWS),
            example='"七台河"',
            columns=site.CITY_COLUMNS,
        ),
        Function(
            "SNOW_NEIGHBOR_S0",
            site.neighbor_s0,
            Text(
                "相邻各地中最大的雪压（kN/m²），6.2",
                "The largest pressure of neighbouring places (kN/m²), 6.2",
            ),
            (Argument("cities", PLACES, Text("相邻的各地", "the neighbouring places")), _PERIOD),
            example='{"木兰";"通河";"方正"}',
        ),
        Function(
            "SNOW_NEAREST",
            tabular(nearest),
            Text(
                "离场地最近的表 B.3 台站及其距离、海拔和雪压（kN/m²），供 6.2 选用",
                "The nearest stations of table B.3, with distance, elevation and pressures (kN/m²), for 6.2",
            ),
            (*_POSITION, Argument("count", NUMBER, Text("台站数", "how many stations"), COUNT), ROWS),
            example="47.25,132.62",
            columns=NEAREST_COLUMNS,
        ),
        Function(
            "SNOW_NEAREST_MAP",
            nearest_map,
            Text(
                "场地和邻近台站位置图的坐标，供计算书的散点图使用",
                "Points of a map of the site among its nearest stations, for a chart",
            ),
            (
                *_POSITION,
                Argument(
                    "count",
                    NUMBER,
                    Text("台站数，1～{n}", "how many stations, 1 to {n}", n=MOST_MAPPED),
                    COUNT,
                ),
                _PERIOD,
            ),
            example="47.25,132.62",
            columns=DRAWING_COLUMNS,
        ),
        Function(
            "SNOW_LIFE_FACTOR",
            site.life_factor,
            Text("雪荷载的设计工作年限调整系数，5.5", "The snow load's factor for the working life, 5.5"),
            (_CITY, Argument("years", YEARS, Text("设计工作年限，5～100", "the working life, 5 to 100"))),
            example='"哈尔滨",100',
        ),
    ),
)
