import pytest

from tests.stations.samples import CLEAN, by_day, daily, dropped, notes

BOTH = "date,snow depth (cm),SWE (mm)"


@pytest.mark.parametrize(
    "gap",
    [
        "",
        "-",
        "NA",
        "缺测",
        "#N/A",
        "#DIV/0!",
        "-9",
        "-99.9",
        "-999.0",
        "-9999",
        "32766",
        "32744.0",
        "999999",
    ],
)
def test_a_gap_is_dropped_and_counted(read, gap):
    record = read(daily() + f"2001-01-16,{gap}\n")
    assert (by_day(record), dropped(record)) == (CLEAN, {"missing": 1})


@pytest.mark.parametrize(
    "trace", ["T", "微量", "32700", "999990", "低于 0.5", "<0.5cm", "Less than 0.5", "-7e-18", "-0.01"]
)
def test_a_trace_is_zero(read, trace):
    assert by_day(read(daily(cells=("12.5", trace, "30")))) == CLEAN


@pytest.mark.parametrize(
    "cell",
    ["-1", "-0.011", "-98", "<5", "####", "999", "999.9", "9999", "9999.9", "32767", "99999", "4o", "inf"],
)
def test_an_unknown_code_or_word_is_refused(refusal, cell):
    message = refusal(daily(cells=("12.5", cell, "30")))
    assert message.startswith("line 3:")
    assert cell in message


def test_declared_codes_are_matched_by_value_or_by_word(read, refusal):
    text = daily(cells=("12.5", "-1.0", "30")) + "2001-01-16,无\n2001-01-17,8888\n"
    record = read(text, zero=("-1",), missing=("无", "8888", "777"))
    assert (by_day(record), dropped(record)) == (CLEAN, {"missing": 2})
    assert 'not in the column: "777"' in notes(record)
    assert "both a gap and no snow" in refusal(text, zero=("-1",), missing=("-1.0",))


@pytest.mark.parametrize("cell", ["4o", "85*"])
def test_a_mistyped_number_is_not_offered_as_a_code(refusal, cell):
    assert "missing=" not in refusal(daily(cells=("12.5", cell, "30")))


def test_temperatures_are_not_offered_as_codes(refusal):
    days = [f"2001-01-{day}" for day in range(11, 17)]
    assert refusal(daily("date,x", range(-6, 0), days), column="x").endswith("so this is no snow")
    assert refusal(daily("date,x", range(-5, 1), days), column="x").endswith("missing=-5; zero=-5")


def test_a_unit_typed_after_each_number(read, refusal):
    record = read(daily("日期,雪深", ("12.5cm", "0", "30 厘米")))
    assert (by_day(record), record.unit) == (CLEAN, "cm")
    assert "unit=cm" in refusal(daily("日期,雪深", ("12.5", "0", "300mm")))
    assert refusal(daily(cells=("12.5", "0", "300mm"))).startswith("line 4: it states the unit")
    assert refusal(daily("日期,雪深", ("12.5cm", "0", "300mm"))).startswith("line 4: it states the unit")


def test_cm_is_not_taken_for_the_water_beside_a_depth(refusal):
    assert "not in cm" in refusal(daily("date,depth,SWE", ("12.5,20", "0,0", "30,60")), unit="cm")


def test_999_is_snow_among_its_like(read):
    assert read(daily("date,depth (mm)", ("999", "0", "500"))).values.max() == 999


def test_a_mark_before_three_digits_is_decimal_only_among_other_decimals(read, refusal):
    assert "thousands" in refusal(daily("date;depth (mm)", ("1,250", "0", "30"), separator=";"))
    assert "thousands" in refusal(daily("date;depth (mm)", ("1.250", "0,5", "30"), separator=";"))
    assert "thousands" in refusal(daily(cells=("32.766", "0", "30")))
    assert read(daily("date,depth (m)", ("1.250", "0.5", "0"))).values[0] == 1.25
    assert read(daily("date;depth (m)", ("1,250", "0,5", "0"), separator=";")).values[0] == 1.25


@pytest.mark.parametrize(
    ("name", "given", "unit", "largest"),
    [
        ("Snow depth in cm", None, "cm", 30),
        ("snow_depth_in", None, "in", 30),
        ("Snow depth [inches]", "in", "in", 30),
        ("雪深毫米", None, "mm", 30),
        ("雪深(0.1cm)", None, "cm", 3),
        ("雪压（kN/m²）", None, "kPa", 30),
        ("雪压(g·cm-2)", None, "g/cm2", 30),
        ("SWE (cm)", None, "mm water", 300),
        ("SWE", "mm", "mm water", 30),
        ("SWE", "cm", "mm water", 300),
        ("SWE", "m", "m water", 30),
        ("sd", "m", "m", 30),
        ("sd (m)", "m water", "m water", 30),
        ("Snow depth (m of water equivalent)", None, "m water", 30),
        ("Snow_PRS", "kg/m2", "kg/m2", 30),
    ],
)
def test_units(read, name, given, unit, largest):
    record = read(daily(f"date,{name}"), unit=given)
    assert (record.unit, record.values.max()) == (unit, pytest.approx(largest))


@pytest.mark.parametrize(
    ("header", "given", "words"),
    [
        ("date,snow_depth", None, "unit="),
        ("date,帕米尔雪深", None, "unit="),
        ("海拔 单位：m\ndate,雪深", None, "unit="),
        ("date,depth (cm)", "mm", "contradicts the mm that was given; unit=None"),
        ("date,depth", "kPa", "not in kPa"),
        ("date,Snow_PRS", "cm", "not in cm"),
        ("date,sd (m)", None, "unit=m; unit=m water"),
        ("date,depth (ft)", "m", '"ft"'),
    ],
)
def test_a_unit_is_never_guessed_or_overruled(refusal, header, given, words):
    assert words in refusal(daily(header), unit=given)


def test_a_titles_unit_is_not_taken_where_it_may_be_another_columns(refusal):
    assert "unit=" in refusal(daily("单位：mm\n日期,雪深,降水量", ("1,2", "1,2", "1,2")))


@pytest.mark.parametrize(
    "name", ["SNOW", "Snowfall (cm)", "new snow depth", "新雪深度", "降雪量", "平均雪深", "WESF"]
)
def test_snowfall_is_read_only_on_demand_and_with_a_note(read, refusal, name):
    assert ("column=" in refusal(daily(f"date,{name}"), unit="cm")) == (name == "SNOW")
    assert "looks like snowfall" in notes(read(daily(f"date,{name}"), unit="cm", column=name))


def test_water_goes_before_depth_unless_it_is_empty_or_the_user_says(read):
    text = daily(BOTH, ("12.5,20", "0,0", "30,60"))
    assert read(text).unit == "mm water"
    assert by_day(read(text, column="Snow Depth")) == CLEAN
    assert by_day(read(daily(BOTH, ("12.5,", "0,-9999", "30,")))) == CLEAN
    assert "only 1 values" in notes(read(daily(BOTH, ("12.5,", "x,", "30,60"))))


def test_two_likely_columns(read, refusal):
    text = daily("date,depth A (cm),depth B (cm)", ("1,12.5", "2,0", "3,30"))
    assert "column=depth A (cm); column=depth B (cm)" in refusal(text)
    assert by_day(read(text, column="3")) == CLEAN
    assert 'named "C"' in refusal(text, column="C")


def test_several_stations(read, refusal):
    rows = (
        "1,甲,2001-01-13,x",
        ",,2001-01-14,1",
        "2,乙,2001-01-13,12.5",
        ",,2001-01-14,0",
        ",,2001-01-15,30",
    )
    text = "\n".join(("站号,站名,日期,雪深(cm)", *rows, ""))
    assert "several stations; station=1; station=2" in refusal(text)
    assert 'no station "3"; station=1; station=2' in refusal(text, station="3")
    for wanted in ("2", "乙"):
        record = read(text, station=wanted)
        assert (by_day(record), record.station, dropped(record)) == (CLEAN, "2", {"of other stations": 2})
