"""Each refusal that offers an option, with its advice taken. The fit is worked out here from B.4 to B.9."""

import math
import shlex
from datetime import date, timedelta
from statistics import fmean, stdev

import pytest

from tests.cli.test_commands import assert_refused, xlsnow
from tests.stations.samples import workbook
from xlsnow.actions.import_station import Options, StationError, import_station

MAXIMA = [12, 18, 9, 25, 14, 31, 11, 16, 20, 13]
LOGS = [math.log(value) for value in MAXIMA]
GUMBEL = fmean(MAXIMA) + (3.90194 - 0.4952) * stdev(MAXIMA) / 0.9497
S0 = 0.018 * max(GUMBEL, math.exp(fmean(LOGS) + 2.05375 * stdev(LOGS)))
DEPTHS = {
    date(year, 12, 1) + timedelta(day): max(most - abs(day - 60) // 2, 0)
    for year, most in enumerate(MAXIMA, start=1990)
    for day in range(121)
}


def table(header, row=lambda day, depth: f"{day},{depth}", keeps=lambda day: True):
    return "\n".join([header, *(row(day, depth) for day, depth in DEPTHS.items() if keeps(day)), ""])


def rows(factor):
    return [["日期", "雪深(cm)"], *([day, factor * depth] for day, depth in DEPTHS.items())]


CM = table("date,depth (cm)")
# The file, the options at first, and each answer that one who knows the file would pick.
ADVICE = {
    "unit": (table("date,depth"), {}, [("unit", "cm")]),
    "depth or water": (
        table("date,sd", lambda day, x: f"{day},{x * 0.018 / 9.8}"),
        {},
        [("unit", "m water")],
    ),
    "unfit unit": (table("date,depth"), {"unit": "kPa"}, [("unit", "cm")]),
    "contradicted unit": (CM, {"unit": "mm"}, [("unit", None)]),
    "unknown name": (
        table("date,T,sss", lambda day, x: f"{day},-9.5,{x or '低于 0.5'}"),
        {},
        [("column", "sss"), ("unit", "cm")],
    ),
    "no such column": (CM, {"column": "x"}, [("column", "depth (cm)")]),
    "no header": (
        table("", lambda day, x: f"59999 {day:%Y %m %d} {x} 0"),
        {},
        [("column", "5"), ("unit", "cm")],
    ),
    "false pressures": (
        table("date,depth (cm),SWE (mm)", lambda day, x: f"{day},{x},{x * (day.year == 1991)}"),
        {},
        [("column", "depth (cm)")],
    ),
    "sparse pressures": (
        table("date,depth (cm),雪压(kPa)", lambda day, x: f"{day},{x},{'' if day.day % 5 else x * 0.018}"),
        {},
        [("column", "雪压(kPa)"), ("coverage", 0)],
    ),
    "stations": (
        table("站号,日期,雪深(cm)", lambda day, x: f"1,{day},{2 * x}\n2,{day},{x}"),
        {"station": "3"},
        [("station", "2")],
    ),
    "no station": (CM, {"station": "3"}, [("station", None)]),
    "sheets": (workbook(north=rows(2), south=rows(1)), {}, [("station", "south")]),
    "date order": (
        table("date,depth (cm)", lambda day, x: f"{day:%d/%m/%Y},{x}"),
        {"date_order": "mdy"},
        [("date_order", "dmy")],
    ),
    "either order": (
        "date,depth (cm)\n" + "".join(f"03/01/{1990 + year},{most}\n" for year, most in enumerate(MAXIMA)),
        {},
        [("date_order", "dmy")],
    ),
    "codes": (
        table("date,depth (cm)", lambda day, x: f"{day},{9999 if day.day == 9 else x or -1}"),
        {},
        [("zero", "-1"), ("missing", "9999")],
    ),
    "a word": (table("date,depth (cm)", lambda day, x: f"{day},{x or '无'}"), {}, [("zero", "无")]),
    "999": (
        table("date,depth (cm)", lambda day, x: f"{day},{999 if day.day == 9 else x}"),
        {},
        [("missing", "999")],
    ),
}


@pytest.fixture
def file(tmp_path):
    def file(content):
        (path := tmp_path / "station").write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return file


def question_of(path, options):
    with pytest.raises(StationError) as refusal:
        import_station(path, options)
    return refusal.value.question


@pytest.mark.slow
@pytest.mark.parametrize("case", ADVICE)
def test_taking_the_advice_gives_the_right_result(file, case):
    content, given, picks = ADVICE[case]
    path, options = file(content), Options(**given)
    for pick in picks:
        (answer,) = (one for one in question_of(path, options).answers if (one.option, one.value) == pick)
        options = options.answered(answer)
    assert import_station(path, options).pressure.value == pytest.approx(S0, rel=1e-4)


@pytest.mark.parametrize(
    "content",
    [
        table("date,snowfall (cm)"),
        table("date,depth (cm)", keeps=lambda day: day.month == 12),
        table("date,depth (cm)", keeps=lambda day: day.month != 12),
        table("date,depth (cm)", keeps=lambda day: day.year < 1999),
    ],
    ids=["snowfall", "December alone", "no December", "nine winters"],
)
def test_nothing_is_offered_that_could_only_mislead(file, content):
    assert question_of(file(content), Options()) is None


def test_the_command_words_each_answer_as_a_flag_that_it_takes(file):
    path = str(file(ADVICE["depth or water"][0]))
    assert_refused(xlsnow("station", path), "--unit m（", '--unit "m water"（米水当量）')
    assert f"{S0:.3f}"[:-1] in xlsnow("station", path, *shlex.split('--unit "m water"')).stdout
    path = str(file(ADVICE["codes"][0]))
    assert_refused(xlsnow("station", path), "--missing -1（缺测）、--zero -1（")
    assert f"{S0:.3f}"[:-1] in xlsnow("station", path, "--zero", "-1", "--missing", "9999").stdout
