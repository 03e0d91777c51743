"""From a place name or an address to its row of table B.3, without ever guessing.

An address is read from the left as [province] [prefecture] [county or district] [town or street], and all
of it must be accounted for. Searching it for a known name would take 尚志大街, a street in Harbin, for 尚志.
"""

import difflib
import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache, lru_cache

from xlsnow.core.db23.table_b3 import City, table_b3
from xlsnow.core.errors import NotFoundError
from xlsnow.core.limits import refusal, wrong_kind
from xlsnow.core.text import Text, quote

_OTHER_SPELLINGS = {
    "哈尔滨": ("harbin",),
    "齐齐哈尔": ("qiqihar",),
    "穆棱": ("muleng",),
    "杜蒙": ("杜尔伯特", "杜尔伯特蒙古族", "duerbote"),
}
_CENTRAL_DISTRICTS = {
    "哈尔滨": ("道里", "南岗", "道外", "香坊", "平房", "松北"),
    "齐齐哈尔": ("龙沙", "建华", "铁锋"),
    "牡丹江": ("东安", "西安", "爱民", "阳明"),
    "佳木斯": ("向阳", "前进", "东风"),
    "大庆": ("萨尔图", "龙凤", "让胡路"),
    "伊春": ("伊美",),
    "鸡西": ("鸡冠",),
    "鹤岗": ("向阳", "工农", "南山"),
    "双鸭山": ("尖山",),
    "七台河": ("桃山",),
}
# Two rows are towns today, each in a county that has no row.
_COUNTY_OF_TOWN = {"乌伊岭": "汤旺", "五营": "丰林"}

_PROVINCE = re.compile(r"(中国|china)?((黑龙江|heilongjiang)(省|sheng|province)?)?")
_SUFFIXES = ("市", "县", "区", "地区", "自治县", "shi", "xian", "qu", "diqu", "city", "county", "district")
_TOWN = re.compile(r"[^街路道]{2,}?[镇乡]")
_TOWN_OR_STREET = re.compile(r".+?([镇乡村屯街路道巷]|胡同|[农林牧]场|(开发|园|小|社|新)区)")
_COUNTY_OR_DISTRICT = re.compile(
    r"[^镇乡村屯街]{1,4}?县|[^镇乡村屯街]{2,4}?([省市](?!场)|(?<![发园小社新])区)"
)

_NEEDS_COUNTY = Text("（地址应写到县或区）", " (an address needs its county or district)")


@dataclass(frozen=True, slots=True)
class Place:
    """A row of table B.3, and what was assumed on the way to it."""

    city: City
    notes: tuple[Text, ...] = ()


@dataclass(frozen=True, slots=True)
class _Area:
    """A county, district or town that leads to a row."""

    spellings: tuple[str, ...]
    place: Place
    needs_prefecture: bool = False


def find_place(name: str, argument: str = "city") -> Place:
    """The row for a name, pinyin or address; `argument` is what an error calls it.

    >>> find_place("黑龙江省哈尔滨市通河县").city.name
    '通河'
    """
    if not isinstance(name, str):
        raise wrong_kind(argument, name, Text("应为地名，如 哈尔滨", "must be a place name, such as Harbin"))
    place = _read_address(name)
    if place is None:
        raise NotFoundError(refusal(argument, name, _advice(name)))
    return place


def is_place(name: str) -> bool:
    return _read_address(name) is not None


@lru_cache(maxsize=1024)
def _read_address(name: str) -> Place | None:
    address = _without_province(name)
    for head in _prefecture_heads():
        for rest, _ in _after(address, _spellings(head)):
            if place := _within(rest, head.prefecture) if rest else Place(head):
                return place
    return _within(address, None)


def _without_province(name: str) -> str:
    # Decomposing first drops pinyin's tone marks along with spaces and punctuation.
    letters = "".join(filter(str.isalnum, unicodedata.normalize("NFKD", name))).casefold()
    return _PROVINCE.sub("", letters, count=1)


def _within(address: str, prefecture: str | None) -> Place | None:
    for area in _areas():
        if prefecture != area.place.city.prefecture and (prefecture or area.needs_prefecture):
            continue
        for rest, had_suffix in _after(address, area.spellings):
            if not rest:
                return area.place
            if _may_pass_over(rest, had_suffix, area.place.city):
                note = Text(
                    "{rest} 在表 B.3 中没有单独的一行，按{city}取值",
                    "{rest} has no row in table B.3, so the row of {city} is used",
                    rest=quote(rest),
                    city=area.place.city.name,
                )
                return Place(area.place.city, (*area.place.notes, note))
    return None


def _may_pass_over(rest: str, after_suffix: bool, city: City) -> bool:
    if any(rest.startswith(f"{town}镇") for town in _COUNTY_OF_TOWN if town != city.name):
        return False
    if _COUNTY_OR_DISTRICT.match(rest):  # 通河县木兰县东兴镇 contradicts itself
        return False
    # With no 县, 市 or 区 between them, the name may be the first half of a street's own.
    return bool((_TOWN_OR_STREET if after_suffix else _TOWN).match(rest))


def _after(address: str, spellings: Iterable[str]) -> Iterator[tuple[str, bool]]:
    """Each way to take one of the names off the front: what is left, and whether 市, 县 or 区 went too."""
    for spelling in spellings:
        if address.startswith(spelling):
            rest = address.removeprefix(spelling)
            suffix = next(filter(rest.startswith, _SUFFIXES), "")
            yield rest.removeprefix(suffix), bool(suffix) or spelling.endswith(("县", "镇"))


def _spellings(city: City, half: int = 0) -> tuple[str, ...]:
    name = city.halves[half]
    return (name, city.pinyin[half], *_OTHER_SPELLINGS.get(name, ()))


@cache
def _prefecture_heads() -> tuple[City, ...]:
    return tuple(city for city in table_b3() if city.heads_prefecture)


@cache
def _areas() -> tuple[_Area, ...]:
    return tuple(area for city in table_b3() for area in _areas_of(city))


def _areas_of(city: City) -> Iterator[_Area]:
    if len(city.halves) > 1 or not city.heads_prefecture:
        yield _Area(_spellings(city, half=-1), Place(city))
    if county := _COUNTY_OF_TOWN.get(city.name):
        town = city.name
        yield _Area((f"{town}镇", f"{county}县{town}镇", f"{county}县{town}"), Place(city))
    for district in _CENTRAL_DISTRICTS.get(city.name, ()):
        note = Text(
            "{district}区是{city}的中心城区，按{city}取值",
            "{district} is a central district of {city}, and takes its row",
            district=district,
            city=city.name,
        )
        yield _Area((district,), Place(city, (note,)), needs_prefecture=True)


@lru_cache(maxsize=1024)
def _advice(name: str) -> Text:
    address = _without_province(name)
    advice = Text(
        "表 B.3 中没有这个地点{hint}。表中未列的地点按 6.2 确定：统计当地资料（SNOW_S0），"
        "或取相邻城市的较大值（用 SNOW_NEAREST 按经纬度查找，SNOW_NEIGHBOR_S0 取值）",
        "table B.3 has no such place{hint}. For a place without a row, see 6.2: fit the local record "
        "(SNOW_S0), or take the largest of its neighbours (SNOW_NEAREST finds them, for SNOW_NEIGHBOR_S0)",
        hint=_NEEDS_COUNTY if _lacks_county(address) else "",
    )
    if candidates := _candidates(address):
        return Text("{a}。名称相近的有：{b}", "{a}. Similar names: {b}", a=advice, b=candidates)
    return Text("{a}。全部地名见 SNOW_CITIES", "{a}. SNOW_CITIES lists every row", a=advice)


def _lacks_county(address: str) -> bool:
    """It goes from the province or the prefecture straight to a town or a street."""
    rests = (rest for head in _prefecture_heads() for rest, _ in _after(address, _spellings(head)))
    rest = next(rests, address)
    return bool(_TOWN_OR_STREET.match(rest)) and not _COUNTY_OR_DISTRICT.match(rest)


def _candidates(address: str) -> tuple[str, ...]:
    names = {
        spelling: city.name if city.heads_prefecture else f"{city.name}（{city.prefecture}）"
        for city in table_b3()
        for spelling in (*_spellings(city), *_spellings(city, half=-1))
    }
    for city, districts in _CENTRAL_DISTRICTS.items():
        names |= {district: f"{city}市{district}区" for district in districts if district not in names}
    contained = [spelling for spelling in names if spelling in address]
    similar = difflib.get_close_matches(
        address.rstrip("市县区"), names, cutoff=0.7 if address.isascii() else 0.5
    )
    return tuple(dict.fromkeys(names[spelling] for spelling in contained + similar))[:5]
