"""Expected values are those of tables 2 and B.3, and Excel's documented arithmetic."""

import gc

import pytest

from tests.support import codes
from tests.xlsx.books import by_xlsxwriter, recalculated
from xlsnow.hosts.headless.engine import Engine
from xlsnow.hosts.headless.one_formula import evaluate


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ('=SNOW_CITY_S0("哈尔滨",50)', 0.5),
        ("  snow_mu_slope( 30 )  ", 0.85),
        ('=ROUND(SNOW_SK(SNOW_MU_SLOPE(37),SNOW_CITY_S0("大庆")),2)', 0.58),
        ('=IFERROR(SNOW_MU_SLOPE(120),"太陡")', "太陡"),
        ('=ISNA(SNOW_CITY_S0("长春"))', True),
        ('="μ="&SNOW_MU_SLOPE(37)', "μ=0.64"),
        ('=SNOW_MU_SLOPE({30;"x";45})', [[0.85], ["#VALUE!"], [0.4]]),
        ("=SUM(SNOW_MU_SLOPE({30,45}))", 1.25),
        ("=ROWS(SNOW_CITIES())", 83),
        ("=LET(a,30,SNOW_MU_SLOPE(a))", 0.85),
        ("=SNOW_MU_SLOPE(1/0)", "#DIV/0!"),
        ("=SNOW_MU_SLOPE(A1)", "#VALUE!"),
        ("=A1+SUM(Z9:AA10)", 0),
        ("=1e999", "#NUM!"),
        ('="SNOW_X(,,)"', "SNOW_X(,,)"),
        ("='D:\\雪 荷载\\xlsnow.xlam'!SNOW_MU_SLOPE(30)+[1]!SNOW_MU_SLOPE(45)", 1.25),
    ],
)
def test_formulas(formula, expected):
    assert codes(evaluate(formula).value) == expected


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ('=SNOW_NEIGHBOR_S0(TRIM({" 依兰";" 通河"}))', 1.3),
        ("=IFERROR(ROUND(SNOW_MU_SLOPE({31;46}),1),0)", [[0.8], [0.4]]),
        ('=TEXT(SNOW_MU_SLOPE({30,45}),"0.00")', [["0.85", "0.40"]]),
        ("=ROUND(SNOW_GUMBEL_C(10),{1;2})", [[0.9, 0.5], [0.95, 0.5]]),
        ("=ISERROR(SNOW_MU_SLOPE({30,120}))", [[False, True]]),
        ("=ISBLANK(A1:B1)", [[True, True]]),
        ('=ISNUMBER({"1",1})', [[False, True]]),
        ('=LEFT({"=1+1","ab"},3)', [["=1+", "ab"]]),
        ("=LET(a,{-1,2},ABS(a))", [[1, 2]]),
        ('=VLOOKUP(SNOW_CITY_INFO("北林","name"),SNOW_CITIES(),4,FALSE)', 1),
        ("=CEILING(SNOW_SK(0.7,0.8),0.01)", 0.56),
        ("=FLOOR(0.6,0.1)", 0.6),
        ("=ROUND(CEILING(0.5601,0.01)+FLOOR(0.5999,0.1),9)", 1.07),
    ],
)
def test_built_in_functions_as_in_excel(formula, expected):
    assert evaluate(formula).value == expected


def test_a_skipped_argument_is_blank_and_not_zero():
    assert (
        codes([evaluate(formula).value for formula in ("=SNOW_SK(,1)", "=SNOW_SK(1, )")]) == ["#VALUE!"] * 2
    )
    assert evaluate("=SNOW_CHECK(0.599,0.6,)").value == "符合"
    assert evaluate("=SNOW_SK(IF(TRUE,,1),1)").value == 0  # in IF, Excel does make it 0


def test_a_reason_survives_built_in_functions():
    assert "alpha = 120" in evaluate("=SUM(1,SNOW_MU_SLOPE(120))*2").value.message
    assert "alpha = 120" in evaluate("=MAX(ROUND(SNOW_MU_SLOPE({30,120}),1))").value.message


@pytest.mark.parametrize(
    ("formula", "reason"),
    [
        *[
            (text, "无法解析")
            for text in ("=", "=SUM(1,", "=1)+(2", '="a', "={1,2;3}", "=" + "(" * 500, "=\udc80")
        ],
        ("=IFERROR(NOPE(1),-1)", "NOPE"),
        ("=SNOW_MU_SLOP(30)", "SNOW_MU_SLOPE"),
        ("=SNOW_CITY_S0(哈尔滨)", "双引号"),
        ("=[1]Sheet1!A1", "外部链接"),
        ("=[1]!SUM(1)", "SUM"),
        ("=IFERROR(MATCH({1,2},{2,1},0),0)", "MATCH"),
        ("=XFD1", "循环引用"),
        ("=LET(a,1,b)", "#NAME?"),
    ],
)
def test_what_cannot_be_computed_says_why(formula, reason):
    assert reason in str(evaluate(formula).value)


def test_the_working_of_each_call_in_order():
    evaluation = evaluate('=SNOW_SK(SNOW_MU_SLOPE(30),SNOW_CITY_S0("哈尔滨"))', with_working=True)
    assert [text.splitlines()[0] for text in evaluation.working] == [
        "μr = 0.85",
        "s0 = 0.5 kN/m²",
        "sk = 0.425 kN/m²",
    ]


def test_no_engine_outlives_its_work():
    def engines():
        gc.collect()
        return sum(type(each) is Engine for each in gc.get_objects())

    before = engines()
    evaluate("=SNOW_MU_SLOPE(30)", with_working=True)
    recalculated(by_xlsxwriter({"A1": "=SNOW_MU_SLOPE(30)"}))
    assert engines() <= before


def test_the_clock_gives_serial_numbers():
    assert evaluate("=AND(NOW()>=TODAY(),TODAY()>DATE(2026,1,1))").value is True


@pytest.mark.parametrize(
    ("formula", "named"),
    [
        ("=ROUND(SNOW_MU_SLOPE(31),1)*2", None),
        ("=FACT(3)+1", "FACT"),
        ('=1+"2"', '"2"'),
        ('=IF(1,1,1+"2")', None),
    ],
)
def test_it_says_what_is_not_trusted(formula, named):
    distrust = evaluate(formula).distrust
    assert named in str(distrust) if named else distrust is None
