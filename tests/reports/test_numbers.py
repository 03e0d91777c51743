"""A book's numbers, against those of the workbook's cells and against a calculator."""

import math
import re
from functools import cache
from statistics import NormalDist

import pytest

from tests.reports.examples import BUILDINGS, EXAMPLES, SINGLE_ROOFS, each_of
from tests.reports.reading import NUMBER, is_printed_as, pages_of
from tests.support import content_of, snow
from xlsnow.actions.named_cells import NamedCells
from xlsnow.actions.recalculate import Recalculation
from xlsnow.core.db23.roofs.cases import CASE_TITLES

CALCULATOR = {
    "ln": math.log,
    "exp": math.exp,
    "max": max,
    "sin": lambda degrees: math.sin(math.radians(degrees)),
    "tan": lambda degrees: math.tan(math.radians(degrees)),
    "arctan": lambda ratio: math.degrees(math.atan(ratio)),
    "Q": NormalDist().inv_cdf,
}
KEYS = str.maketrans({"×": "*", "−": "-", "^": "**", "°": ""})
FACTORS = " 0.5 3 1.3 0.7 1.1"  # k and γi of 8.2; γG, ψc and the greatest γL of GB 50009
# Clauses and the names of codes, tables and cases are no results.
REFERENCE = re.compile(
    r"\[.*?\]|(GB|JGJ/T|DB23/T|xlsnow|表|第|式|图) ?[(B.]*[-\d. ]+|（[\d.、]+）|[A-B]\.\d|\d+#"
)


def holds_results(_, formula):
    """The other formulas only fetch these, or draw."""
    return "SNOW_" in formula.text and not re.search("_(PLAN|SECTION|DIAGRAM|SKETCH)", formula.text)


class Workbook:
    """What its cells hold once they are recalculated."""

    def __init__(self, example):
        template, settings = EXAMPLES[example]
        recalculation = Recalculation(content_of(template), settings.items(), wanted=holds_results)
        self.named = NamedCells(recalculation)
        self.tables = [job.values for job in recalculation.jobs if job.formula.is_array]
        results = [
            job.outcome for job in recalculation.jobs if job.prepared.uses_snow and len(job.outcome) == 1
        ]
        results += [row for table in self.tables for row in table]
        results += [
            row for name in self.named.names if name.startswith("in_") for row in self.named.read(name)
        ]
        cells = [cell for row in results for cell in row]
        self.numbers = {abs(cell) for cell in cells if isinstance(cell, float)}
        self.numbers |= {float(n) for cell in cells if isinstance(cell, str) for n in NUMBER.findall(cell)}

    def headed(self, *columns):
        for heading, *rows in self.tables:
            if set(columns) <= set(heading):
                yield [dict(zip(heading, row, strict=True)) for row in rows if any(row)]


workbook_of = cache(Workbook)


def assert_same_rows(printed, calculated, columns):
    assert len(printed) == len(calculated) > 0
    for row, cells in zip(printed, calculated, strict=True):
        for column in columns:
            cell, text = cells[column], row[column]
            assert is_printed_as(cell, text) if isinstance(cell, float) else cell == text, (column, row)


def ends(text, sign):
    first, *last = text.split(sign)
    return first.strip(), (last[0] if last else first).strip()


def sums_in(example):
    """Each equation's numbers, with its printed result."""
    text = "\n".join(pages_of(example).paragraphs).replace("\n　　= ", "=").replace("Φ⁻¹", "Q")
    return re.findall(r"[=至为] ?((?:[-+−×/^(), .°\d]|ln|exp|max|sin|tan|arctan|Q)+)= ?(-?[\d.]+)", text)


@each_of(EXAMPLES)
def test_a_checker_with_a_calculator_gets_each_printed_result(example):
    assert sums_in(example)
    for numbers, result in sums_in(example):
        worked = eval(numbers.translate(KEYS), {"__builtins__": {}}, CALCULATOR)
        assert worked == pytest.approx(float(result), rel=1.6e-3), numbers


@each_of(EXAMPLES)
def test_every_number_in_the_text_is_one_of_the_workbooks(example):
    """Or else it is worked out on the page, which the calculator holds."""
    known = workbook_of(example).numbers | explained(example) | {float(each) for _, each in sums_in(example)}
    lines = (re.sub("，该处.*?kN", "", REFERENCE.sub("", line)) for line in pages_of(example).paragraphs)
    printed = {(number, line) for line in lines for number in NUMBER.findall(line)}
    assert sorted(each for each in printed if not any(is_printed_as(value, each[0]) for value in known)) == []


def explained(example):
    """The steps that a sheet leaves to SNOW_EXPLAIN."""
    read, working = workbook_of(example).named.read, ""
    if example in BUILDINGS:
        working = snow("EXPLAIN", "BUILDING_PARTS", read("building"), read("site")) + FACTORS
    elif example in SINGLE_ROOFS:
        cs = snow("DESIGN", read("inputs"), "cs")
        working = snow(
            "EXPLAIN", "ROOF_PURLINS", read("inputs"), cs, read("in_spacing"), read("in_positions")
        )
    return set(map(float, NUMBER.findall(working)))


@each_of(SINGLE_ROOFS)
def test_each_step_of_a_roof_has_the_workbooks_value(example):
    [steps] = workbook_of(example).headed("项目", "符号", "数值")
    lines = iter("\n".join(pages_of(example).paragraphs).replace("\n　　= ", "=").splitlines())
    for step in (each for each in steps if isinstance(each["数值"], float)):
        line = next(each for each in lines if re.search(f"(^|[：，]){re.escape(step['符号'])} ?=", each))
        results = re.findall(
            r"(?:=|取) ?([\d.]+)(?![\d.×+−/])", line.partition("（")[0] if "查" not in line else line
        )
        assert any(is_printed_as(step["数值"], each) for each in results[-2:]), line


@each_of(SINGLE_ROOFS)
def test_each_case_of_a_roof_is_the_functions_own(example):
    inputs = workbook_of(example).named.read("inputs")
    cs, names = snow("DESIGN", inputs, "cs"), {title: name for name, title in CASE_TITLES.items()}
    [rows], [cases] = pages_of(example).headed("距左端(m)"), workbook_of(example).headed("适用构件")
    assert {row["工况"].replace(" ", "") for row in rows} == {case["名称"] for case in cases}
    for row in rows:
        start, end = map(float, ends(row["距左端(m)"], "～"))
        for x, mu, load in zip(
            (start + 6e-4, end - 6e-4), ends(row["μ"], "→"), ends(row["sk(kN/m²)"], "→"), strict=True
        ):
            there = snow("ROOF_MU", inputs, x, names[row["工况"].replace(" ", "")])
            assert (float(mu), float(load)) == pytest.approx((there, there * cs), abs=3e-3)


@each_of(SINGLE_ROOFS)
def test_each_purlin_of_a_roof_has_the_workbooks_load(example):
    named = workbook_of(example).named
    inputs, spacing, positions = (named.read(name) for name in ("inputs", "in_spacing", "in_positions"))
    _, *purlins = snow("ROOF_PURLINS", inputs, snow("DESIGN", inputs, "cs"), spacing, positions)
    [rows] = pages_of(example).headed("控制工况")
    runs = [(range(int(a), int(b) + 1), row) for row in rows for a, b in [ends(row["序号"], "～")]]
    printed = [row for numbers, row in runs for _ in numbers]
    calculated = [{"控制工况": each[3], "∫μdx(m)": each[4], "q(kN/m)": each[5]} for each in purlins]
    assert_same_rows(printed, calculated, calculated[0])


@each_of(BUILDINGS)
def test_a_buildings_parts_drifts_and_purlins_are_the_workbooks(example):
    pages, workbook = pages_of(example), workbook_of(example)
    for key in ("最大设计值(kN/m²)", "中部q(kN/m)"):
        for printed, calculated in zip(pages.headed(key), filter(None, workbook.headed(key)), strict=True):
            assert_same_rows(printed, calculated, printed[0])
    columns = ("μ", "宽度(m)", "峰值(kN/m²)", "末端(kN/m²)", "堆积2(kN/m²)")
    [calculated] = workbook.headed("起因")
    printed = {
        int(n[:-1]): row for table in pages.headed("起始线(m)") for row in table for n in row["编号"].split()
    }
    assert len(printed) == len(calculated)
    for cells in calculated:
        row = printed[cells["序号"]]
        assert_same_rows([row], [cells], ("所在屋面", *columns))
        assert cells["起始线(m)"] in row["起始线(m)"]


@each_of(BUILDINGS)
def test_a_buildings_frames_are_the_workbooks(example):
    named = workbook_of(example).named
    strips = [[named.read(f"in_{label}{n}")[0][0] for label in ("from", "to", "along")] for n in (1, 2, 3)]
    tables = [table for table in pages_of(example).tables if table[0][0] == "工况" and "q (kN/m)" in table[0]]
    for strip, (heading, *rows) in zip([each for each in strips if each[1]], tables, strict=True):
        printed, width, cases = {}, len(heading) // 2, ""
        for row in rows:
            cases = row[0] or cases
            for case in cases.replace(" （", "（").split():
                pairs = (row[at : at + 2] for at in (1, 1 + width) if row[at])
                printed.setdefault(case, []).extend(
                    float(n) for x, q in pairs for n in (*ends(x, "～"), *ends(q, "→"))
                )
        _, *trapezoids = snow("BUILDING_FRAME", named.read("building"), named.read("site"), *strip)
        assert printed.keys() == {each[6] for each in trapezoids}
        for case, numbers in printed.items():
            loaded = [n for each in trapezoids if each[6] == case and any(each[3:5]) for n in each[1:5]]
            assert numbers == pytest.approx(loaded, abs=5.1e-4)
