import pytest

from tests.stations.samples import by_day, dropped, notes

FLAGGED = "flagged as wrong or suspect"

BUREAU = """\
Station_Id_C Year Mon Day Snow_Depth Q_Snow_Depth Snow_PRS Q_Snow_PRS
99001 2001 1 1 12 0 2.1 0
99001 2001 1 2 450 2 2.2 0
99001 2001 1 3 0 8 999999 8
99001 2001 1 4 999990 0 0 0
99001 2001 1 5 14 1 2.5 0
"""
NOAA = """\
"STATION","NAME","DATE","SNOW","SNWD","SNWD_ATTRIBUTES","TMAX"
"US1","A TOWN, IL US","2001-01-01","80","120",",,0,0700",""
"US1","A TOWN, IL US","2001-01-02","0","2500",",G,0,0700","1"
"US1","A TOWN, IL US","2001-01-03","0","9999",",,","1"
"US1","A TOWN, IL US","2001-01-04","","0","T,,0","1"
"""
ECAD = """\
EUROPEAN CLIMATE ASSESSMENT & DATASET (ECA&D), file created on 01-02-2020

01-06 SOUID: Source identifier
08-15 DATE : Date YYYYMMDD
17-21 SD   : snow depth in 1 cm
23-27 Q_SD : Quality code for SD (0='valid'; 1='suspect'; 9='missing')

 SOUID,    DATE,   SD, Q_SD
     1,20010101,   12,    0
     1,20010102,  300,    1
     2,20010103,-9999,    9
     2,20010104,    0,    0
"""
NRCS = """\
# A Pass (1)
#
Date,Snow Water Equivalent (in) Start of Day Values,Precipitation Accumulation (in)
2001-01-01,12.1,
2001-01-02,,14
2001-01-03,-99.9,14
2001-01-04,12.4,15
"""


def dly(element, *days):
    return (
        f"XX000000001200102{element}"
        + "".join(days).ljust(8 * len(days))
        + "-9999   " * (31 - len(days))
        + "\n"
    )


def test_the_bureaus_depth_is_in_cm_and_follows_its_flags(read):
    record = read(BUREAU, column="snow_depth")
    assert by_day(record) == {"2001-01-01": 12, "2001-01-04": 0, "2001-01-05": 14}
    assert (record.unit, record.station, dropped(record)) == ("cm", "99001", {"missing": 1, FLAGGED: 1})
    assert "kept though flagged 1" in notes(record)
    assert "reach 450" in notes(record)


def test_the_bureaus_pressure_goes_first_and_needs_its_unit(read, refusal):
    assert "unit=" in refusal(BUREAU)
    assert read(BUREAU, unit="g/cm2").values.tolist() == [2.1, 2.2, 0, 2.5]


def test_noaas_csv(read, refusal):
    assert "unit=" in refusal(NOAA)
    record = read(NOAA, unit="mm")
    assert by_day(record) == {"2001-01-01": 120, "2001-01-04": 0}
    assert dropped(record) == {"missing": 1, FLAGGED: 1}


@pytest.mark.parametrize(
    ("names", "good", "bad"),
    [
        ("SNWD,Measurement Flag,Quality Flag", "T, ", " ,G"),
        ("积雪深度,积雪深度质控码", "0", "2"),
        ("Snow Depth,Snow Depth QC Flag", "V", "S"),
    ],
)
def test_other_spellings_of_flags(read, names, good, bad):
    record = read(f"DATE,{names}\n20010101,5,{good}\n20010102,90,{bad}\n", unit="cm")
    assert by_day(record) == {"2001-01-01": 5}


def test_unknown_flags_get_a_note(read):
    assert "not applied" in notes(read("date,depth (cm),flag\n20010101,5,x\n20010102,9,y\n"))


def test_ecad(read):
    record = read(ECAD)
    assert (by_day(record), record.unit) == ({"2001-01-01": 12, "2001-01-04": 0}, "cm")


def test_nrcs(read):
    record = read(NRCS)
    assert (by_day(record), record.unit) == ({"2001-01-01": 12.1, "2001-01-04": 12.4}, "in water")


def test_dly_depth_is_in_mm(read):
    record = read(dly("SNOW", "  900  s") + dly("SNWD", "  120  s", " 2830 Gs", "    0T s"))
    assert (by_day(record), record.unit) == ({"2001-02-01": 120, "2001-02-03": 0}, "mm")
    assert (record.station, dropped(record)) == ("XX000000001", {"missing": 25, FLAGGED: 1})


def test_dly_water_is_in_tenths_of_a_mm(read):
    record = read(dly("SNWD", "  120  s") + dly("WESD", "  250  s"))
    assert (by_day(record), record.unit) == ({"2001-02-01": 25}, "mm water")


def test_dly_without_snow(refusal):
    assert "no rows of snow" in refusal(dly("TMAX", "  120  s"))
