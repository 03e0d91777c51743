"""What a column holds, by its name in Chinese or English."""

import re
import unicodedata
from functools import lru_cache
from typing import Literal

from xlsnow.functions.reading.typed_text import half_width

Measure = Literal["depth", "water", "pressure"]
TimePart = Literal["date", "winter", "year", "month", "day"]

BRACKETS = re.compile(r"[(\[【]([^)\]】]*)[)\]】]")
_FLAG = re.compile(r"^q[cf]? |flag|attributes|quality|\bq[acf]\b|质控|质量|控制码|标志|标识")
_FALLING = re.compile(r"fall|new ?snow|fresh|precip|prcp|^snow$|^wesf|^hn\b|降雪|新雪|新增|降水|雨")
_AVERAGE = re.compile(r"\b(means?|averages?|avg|min|minimum|median|normals?)\b|平均|均值|[日月年]均|最小")
_MAXIMUM = re.compile(r"\bmax(imum|ima)?\b|highest|greatest|最大|最深|极大|极值")
_NO_AMOUNT = re.compile(
    r"\b(change|density|days|pct|percent|soil|frost|ice|oday|odate)\b|%|日数|天数|密度|变化|距平|冻土|出现[日时]"
)
_SUMMARY = re.compile(
    r"平均|均值|合计|总计|小计|总和|最大|最小|极值|标准差|方差|全年"
    r"|\b(mean|average|avg|(sub)?totals?|sum|max(imum)?|min(imum)?|median|std|stdev|count|annual)\b"
)
_WEATHER = re.compile(
    r"\b(t|t2m|tmax|tmin|tavg|tem|temp(erature)?|wind|humidity|evaporation|visibility|elevation|altitude"
    r"|air pressure|lat(itude)?|lon(gitude)?)\b"
    r"|[气地]温|[温湿经纬]度|风[速向]|气压|日照|蒸发|能见度|海拔|高程"
)
_MEASURES: dict[Measure, re.Pattern[str]] = {
    "water": re.compile(r"water ?equiv|snow ?water|\b(swe|wesd|wteq)\b|水当量"),
    "pressure": re.compile(r"snow ?(prs|pressure|load|weight)|雪压|雪壓|雪荷载|雪重"),
    "depth": re.compile(
        r"snow ?(cover )?(depth|height)|(depth|height) of snow|snow on (the )?gr(ou)?nd|\b(snwd|sndp)\b"
        r"|^(annual )?(max(imum)? ?)?(depth|sd|hs)\b|雪深|雪厚|积雪(最大)?[深厚]|^(最大)?深度"
    ),
}
_TIME_PARTS: dict[TimePart, re.Pattern[str]] = {
    "winter": re.compile(r"(snow |winter )?(winter|season)s?|(water|snow|winter) ?year|wy|年度|冬季|雪季|冬"),
    "year": re.compile(r"years?|yr|yyyy|yy|年份?|v04001"),
    "month": re.compile(r"months?|mon|mo|mm|月份?|v04002"),
    "day": re.compile(r"day|dy|dd|日|v04003"),
    "date": re.compile(r".*(\b(date|datetime|time|timestamp|datum)\b|yyyymmdd|日期|时间|年月).*"),
}
_IN_A_CORNER: dict[TimePart, str] = {"year": "年|year", "month": "月|month", "day": "日|day"}
_STATION_ID = re.compile(r"(stations?|site|stn|sta|wmo) ?(id( [cd])?|no|number|code)?|.*站点?[编代]?[号码].*")
_STATION_NAME = re.compile(r"((station|site) ?)?name|.*站(点?名称?|点)|[台测]?站|气象站")
_PLACE = re.compile(r"city|county|town|place|location|城?市|[区市旗]?县(名称?)?|县[区市]|地[点名区]")
_TIME_OF_DAY = re.compile(r"(.* )?(hours?|hr|hh|minute|utc)|小?时|.*时[次刻]|分钟?|v0400[45]")


def plain(text: str) -> str:
    return unicodedata.normalize("NFKC", half_width(text)).casefold()


@lru_cache(maxsize=4096)
def words(name: str) -> str:
    """A name without its brackets and punctuation: "Snow_Depth (cm)" is "snow depth"."""
    spaced = " ".join(re.sub(r"[^\w%]|_", " ", BRACKETS.sub(" ", plain(name))).split())
    return re.sub(r"(?<=[一-鿿]) (?=[一-鿿])", "", spaced)


def is_flag(name: str) -> bool:
    return bool(_FLAG.search(words(name)))


@lru_cache(maxsize=4096)
def _has(pattern: re.Pattern[str], name: str) -> bool:
    return any(pattern.search(text) for text in (words(name), plain(name)))


def is_average(name: str) -> bool:
    return _has(_AVERAGE, name)


def is_summary(cell: str) -> bool:
    return bool(_SUMMARY.search(plain(cell)))


def is_maximum(name: str) -> bool:
    return _has(_MAXIMUM, name)


def is_not_lying_snow(name: str) -> bool:
    """Snowfall, precipitation, or a statistic from which no maximum follows."""
    return _has(_FALLING, name) or is_average(name) or _has(_NO_AMOUNT, name)


def is_other_quantity(name: str) -> bool:
    return is_not_lying_snow(name) or (_has(_WEATHER, name) and not measure(name))


def mentions_snow(name: str) -> bool:
    """Lying snow, whatever statistic of it."""
    return any(_has(pattern, name) for pattern in _MEASURES.values())


def says_what(name: str) -> bool:
    """Whether it names a quantity or a statistic."""
    return mentions_snow(name) or is_other_quantity(name) or is_maximum(name)


def may_be_snow(name: str) -> bool:
    """Worth offering to the user. "snow" is snowfall to NOAA, but a depth to others."""
    return (
        not is_flag(name) and not time_part(name) and (words(name) == "snow" or not is_other_quantity(name))
    )


def may_be_water(name: str) -> bool:
    """ERA5 calls its water equivalent sd, and in full "snow depth"."""
    return words(name) in ("sd", "sd m", "snow depth")


def measure(name: str) -> Measure | None:
    if is_flag(name) or is_not_lying_snow(name) or time_part(name):
        return None
    return next((kind for kind, pattern in _MEASURES.items() if _has(pattern, name)), None)


def time_part(name: str) -> TimePart | None:
    """A name in two languages, as "年份 Year", is known by either half."""
    text = words(name)
    halves = re.fullmatch(r"([一-鿿]+) ?([a-z ]+)", text)
    spellings = (text, halves[1]) if halves else (text,)
    return next(
        (part for part, pattern in _TIME_PARTS.items() if any(map(pattern.fullmatch, spellings))), None
    )


def time_words(name: str) -> set[TimePart]:
    """Those that a table's corner names, as 日＼月 does."""
    if re.fullmatch(r"([年月日][份期度]?|years?|months?|days?| )+", text := words(name)):
        return {part for part, spelling in _IN_A_CORNER.items() if re.search(spelling, text)}
    return {part} if (part := time_part(name)) else set()


def is_station(name: str) -> bool:
    return is_station_id(name) or is_station_name(name) or is_place(name)


def is_station_id(name: str) -> bool:
    return bool(_STATION_ID.fullmatch(words(name))) and not measure(name) and not time_part(name)


def is_station_name(name: str) -> bool:
    return bool(_STATION_NAME.fullmatch(words(name)))


def is_place(name: str) -> bool:
    return bool(_PLACE.fullmatch(words(name)))


def may_be_time_of_day(name: str) -> bool:
    return bool(_TIME_OF_DAY.fullmatch(words(name))) or time_part(name) == "date"
