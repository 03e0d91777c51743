import pytest

from xlsnow import NotFoundError, WrongKindError
from xlsnow.core.db23.places import find_place
from xlsnow.core.db23.table_b3 import table_b3


@pytest.mark.parametrize("city", table_b3(), ids=lambda city: city.pinyin[0])
def test_every_row_under_every_form_of_its_name(city):
    names = [city.name, " ".join(city.name), *city.pinyin, city.pinyin[0].upper()]
    names += [half + suffix for half in city.halves for suffix in ("", "市", "县", "区", "地区")]
    if not city.heads_prefecture:
        names += [f"黑龙江省{city.prefecture}市{city.name}县", city.prefecture + city.name]
    assert {find_place(name).city for name in names} == {city}


@pytest.mark.slow
def test_no_row_is_found_under_another_prefecture():
    prefectures = {city.prefecture for city in table_b3()}
    for city in table_b3():
        for other in prefectures - {city.prefecture}:
            with pytest.raises(NotFoundError):
                find_place(f"{other}市{city.halves[-1]}县")


@pytest.mark.parametrize(
    ("name", "row"),
    [
        ("Harbin", "哈尔滨"),
        ("Hā'ěrbīn", "哈尔滨"),
        ("Qiqihar City", "齐齐哈尔"),
        ("muleng", "穆棱"),
        ("jixian", "集贤"),
        ("Heilongjiang Harbin Tonghe", "通河"),
        ("绥化 (北林)", "绥化（北林）"),
        ("黑河市爱辉区", "黑河（爱辉）"),
        ("大兴安岭地区漠河市", "漠河"),
        ("大庆市杜尔伯特蒙古族自治县", "杜蒙"),
        ("中国黑龙江省龙江县", "龙江"),
        ("乌伊岭镇", "乌伊岭"),
        ("伊春市汤旺县乌伊岭镇", "乌伊岭"),
        ("丰林县五营镇", "五营"),
    ],
)
def test_other_spellings(name, row):
    place = find_place(name)
    assert (place.city.name, place.notes) == (row, ())


@pytest.mark.parametrize(
    ("address", "row", "note"),
    [
        ("哈尔滨市南岗区", "哈尔滨", "中心城区"),
        ("鹤岗向阳", "鹤岗", "中心城区"),
        ("佳木斯市向阳区", "佳木斯", "中心城区"),
        ("通河县清河镇", "通河", "清河镇"),
        ("通河清河镇", "通河", "清河镇"),
        ("宾县宾西镇", "宾县", "宾西镇"),
        ("绥化市北林区中直北路1号", "绥化（北林）", "中直北路"),
        ("哈尔滨市道里区尚志大街100号", "哈尔滨", "尚志大街"),
        ("哈尔滨市香坊区红旗大街100号", "哈尔滨", "红旗大街"),
        ("哈尔滨市道里区新区大道1号", "哈尔滨", "新区大道"),
        ("哈尔滨市道里区群力新区", "哈尔滨", "群力新区"),
        ("五常市红旗满族乡", "五常", "红旗满族乡"),
        ("哈尔滨市呼兰区利民开发区", "呼兰", "利民开发区"),
    ],
)
def test_an_assumption_is_noted(address, row, note):
    place = find_place(address)
    assert place.city.name == row
    assert note in " ".join(map(str, place.notes))


@pytest.mark.parametrize(
    "name",
    [
        *("", "黑龙江", "黑龙江省", "长春", "吉林省通河县", "哈尔宾", "宾", "南岗区", "大庆市南岗区"),
        *("伊春市汤旺县", "大庆市红岗区", "哈尔滨市尚志大街", "哈尔滨市尚志市场", "大庆路", "安达街12号"),
        *(
            "哈尔滨市某某镇",
            "通河县木兰县",
            "通河县木兰县东兴镇",
            "铁力市五营镇",
            "通河县abc",
            "通河木兰县东兴镇",
            "巴彦县宾县宾西镇",
            "哈尔滨市南岗区呼兰区北大街",
            "daqingan",
        ),
    ],
)
def test_never_guesses(name):
    with pytest.raises(NotFoundError, match=r"6\.2"):
        find_place(name)


@pytest.mark.parametrize(
    ("name", "candidate"),
    [
        ("哈尔宾", "哈尔滨"),
        ("大庆市通河县", "通河（哈尔滨）"),
        ("jiamusy", "佳木斯"),
        ("南岗区", "哈尔滨市南岗区"),
    ],
)
def test_offers_candidates(name, candidate):
    with pytest.raises(NotFoundError, match=f"相近.*{candidate}"):
        find_place(name)


def test_a_number_is_no_place():
    with pytest.raises(WrongKindError):
        find_place(150000)


@pytest.mark.parametrize(
    ("name", "is_asked"),
    [
        ("鸡西市恒山区", False),
        ("鸡西恒山", False),
        ("齐齐哈尔市富拉尔基区红岸大街", False),
        ("长春", False),
        ("哈尔滨市中山路", True),
        ("亚布力镇", True),
    ],
)
def test_only_an_address_without_a_county_is_asked_for_one(name, is_asked):
    with pytest.raises(NotFoundError, match="SNOW_NEAREST") as refusal:
        find_place(name)
    assert ("写到县或区" in str(refusal.value)) == is_asked
