"""The rule of `trust`. Stored values follow Excel's documentation and table 2, or are wrong on purpose."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.xlsx.books import STALE, by_openpyxl, by_xlsxwriter, parts, recalculated, standings, stored
from xlsnow.actions.audit import audit
from xlsnow.actions.fill import filled
from xlsnow.actions.freeze import frozen
from xlsnow.actions.recalculate import Recalculation
from xlsnow.hosts.headless import engine
from xlsnow.xlsx.errors import WorkbookError

# A table with a gap, in which Excel's search for 25 ends at 20.
TABLE = {"A1": 10, "A2": 20, "A4": 40, "A5": 5, "B1": 1.5, "B2": 3.5, "B4": 4.5, "B5": 1}
PEOPLES_HABITS = {
    "a difference of zero": {"C1": ("=100.3-100.1-0.2", 0), "C2": ('=IF(C1=0,"平衡","不平衡")', "平衡")},
    "a lookup in a deleted range": {"A1": 1, "C1": ("=VLOOKUP(A1,#REF!,MATCH(A1,#REF!,0)-1,0)", "#REF!")},
    "a formula's own text": {"A1": ("=1+1", 2), "C1": ("=_xlfn.FORMULATEXT(A1)", "=1+1")},
    "a lookup in a nearly sorted table": {**TABLE, "C1": ("=VLOOKUP(25,A1:B5,2)", 3.5)},
    "a load after such a lookup": {**TABLE, "C1": ("=SNOW_DRIFT_LENGTH(VLOOKUP(25,A1:B5,2,TRUE))", 7)},
    "a number in a text": {"C1": ('=CONCATENATE("s=",0.1+0.2)', "s=0.3"), "C2": ("=LEN(0.1+0.2)", 3)},
    "the rows of a range": {"C1:C1": ("=SUM(ROW(A1:A3))", 6), "C2": ("=SUMPRODUCT(COLUMN(A:B))", 3)},
    "the blanks at the end of a whole line": {
        "A1": 1,
        "C2": ("=INDEX(A:A,9)+INDEX($1:$1,9)+INDEX(甲!A:B,1,1)", 1),
        "C3": ("=ISBLANK(INDEX(A:B,9,2))", True),
    },
    "nested subtotals": {"A1": 1, "A2": ("=SUBTOTAL(9,A1)", 1), "A3": ("=SUBTOTAL(9,A1:A2)", 1)},
    "text among factors": {"A1": 2, "A2": True, "A3": "3", "C1": ("=SUMPRODUCT(A1:A3,A1:A3)", 4)},
    "zero to the power of zero": {"A1": 0, "C1": ("=A1^A1", "#NUM!"), "C2": ("=IFERROR(C1,7)", 7)},
    "a circle that was iterated": {"C1": ("=C2/2+1", 2), "C2": ("=C1", 2), "C3": ("=C2*3", 6)},
    "the date": {"C1": ("=TODAY()", 40000), "C2": ("=C1+1", 40001)},
}


def kinds(content):
    return {(each.kind, each.cell, each.is_information) for each in audit(content) if each.cell}


@pytest.mark.parametrize("cells", PEOPLES_HABITS.values(), ids=range(len(PEOPLES_HABITS)))
def test_what_excel_calculated_is_left_alone(cells):
    content = by_xlsxwriter(cells)
    assert [each for each in audit(content) if not each.is_information] == []
    assert parts(Recalculation(content).content()) == parts(content)
    assert stored(frozen(content).content) == stored(content)


@pytest.mark.parametrize(
    ("trusted", "untrusted"),
    [
        ("=A1+1", "=A2+1"),
        ("=A1>0", "=A2>0"),
        ("=A1*0.000001<1", "=A1*0.0000001<1"),
        ("=A1^1", "=A1^0"),
        ('=A1/20000&""', '=A1/20001&""'),
        ("=INT(A1-0.00001)", "=INT(A1-0.0000001)"),
        ("=MOD(A1,2)", "=MOD(A1,0.1)"),
        ("=MATCH(2,A1:A2,0)", "=MATCH(2,A1:A2)"),
        ("=INDEX(A1:A2,1)", "=INDEX(A1:B2,1)"),
        ("=VLOOKUP(2,A1:A2,1,FALSE)", "=VLOOKUP(2,A1:A2,1,TRUE)"),
        ('=COUNTIF(A1:A2,"?*")', '=COUNTIF(A1:A2,">1")'),
        ('=TEXT(A1,"0.00")', '=TEXT(A1,"yyyy")'),
        ('=TRIM(" a ")', '=TRIM("\u3000a")'),
        ('=LEN("a_x00_")', '=LEN("a_x000D_")'),
        ("=LEFT(A1,1)", "=LEFT(A1>0,1)"),
        ("=SUM(A1:A2,A2)", '=SUM(A1,"3")'),
        ("=COUNT(A1)", "=COUNT(A1/0)"),
        ("=IF(A1,1,A2+1)", "=IF(A1,,1)"),
        ("=ROUND(A1,1)", "=GAMMALN(A1)"),
    ],
)
def test_each_form_ends_somewhere(trusted, untrusted):
    content = by_xlsxwriter({"A1": 2, "A2": "3", "C1": trusted, "C2": untrusted})
    assert standings(content) == {"C1": "COMPUTED", "C2": "KEPT"}


def test_readers_of_an_untrusted_formula_get_its_stored_value():
    content = by_xlsxwriter(
        {"A1": 4, "B1": ("=FACT(A1)", 30), "C1": ("=SNOW_MU_SLOPE(B1)", 0.85), "D1": "=C1*2"}
    )
    assert recalculated(content) == {"A1": 4, "B1": 30, "C1": 0.85, "D1": 1.7}
    assert kinds(content) == {("unconfirmed", "B1", True), ("stale", "D1", False)}


@pytest.mark.parametrize(
    "edit", [lambda book: (book, [("甲!A1", 5.0)]), lambda book: (filled(book, [("甲!A1", 5.0)]),)]
)
def test_once_inputs_change_only_what_was_reproduced_is_recomputed(edit):
    cells = {"A1": 4, "A2": ("=A1+0", 4), "B1": ("=FACT(A2)", 24), "B2": ("=B1/2", 12)}
    cells |= {"C1": ("=FACT(A2)", 25), "C2": ("=C1/2", 12.5), "D1": ("=FACT(3)", 7)}
    content, *settings = edit(by_xlsxwriter(cells))
    assert standings(content, *settings) == {
        **{"A2": "COMPUTED", "B1": "UNCONFIRMED", "B2": "COMPUTED"},
        **{"C1": "NOT_COMPUTED", "C2": "NOT_COMPUTED", "D1": "KEPT"},
    }
    assert stored(Recalculation(content, *settings).content()) == {
        "A1": 5,
        "A2": 5,
        "B1": 120,
        "B2": 60,
        "D1": 7,
    }


def test_an_input_set_to_what_it_was_has_not_changed():
    content = by_xlsxwriter({"A1": 4, "B1": "=FACT(A1)"})
    assert standings(content, [("甲!A1", "4")]) == {"B1": "KEPT"}


def test_a_recomputed_formula_is_named_even_if_its_value_stays():
    content = by_xlsxwriter({"A1": 4, "B1": ("=FACT(A1)", 24)})
    assert standings(content, [("甲!A1", 4.5)]) == {"B1": "UNCONFIRMED"}


def test_chance_is_never_reproduced():
    content = by_xlsxwriter({"A1": 1, "B1": ("=RANDBETWEEN(A1,A1)", 1)})
    assert standings(content, [("甲!A1", 2.0)]) == {"B1": "NOT_COMPUTED"}


@pytest.mark.parametrize(
    "content",
    [
        by_openpyxl({"甲": {"A1": "=SNOW_MU_SLOPE(FACT(4)+6)"}}),
        by_xlsxwriter({"A1": "=SNOW_MU_SLOPE(FACT(4)+6)"}, value=0),
        by_xlsxwriter({"A1": "=SNOW_MU_SLOPE(FACT(4)+6)"}, value="#NAME?"),
    ],
    ids=["nothing", "a library's zero", "no add-in"],
)
def test_with_no_stored_value_it_is_computed_and_named(content):
    assert (recalculated(content), standings(content)) == ({"A1": 0.85}, {"A1": "UNCONFIRMED"})


def test_one_error_replaces_another_only_when_an_input_has_changed():
    assert recalculated(by_xlsxwriter({"A1": ("=1/0+NA()", "#N/A")})) == {"A1": "#N/A"}
    content = by_xlsxwriter({"A1": 0, "B1": ("=SQRT(A1)/A1", "#DIV/0!")})
    assert stored(Recalculation(content, [("甲!A1", -1.0)]).content())["B1"] == "#NUM!"


def test_freeze_goes_by_the_stored_value_and_says_where():
    copy = frozen(by_xlsxwriter({"A1": ("=SNOW_MU_SLOPE(FACT(4))", 0.7), "A2": ("=SNOW_SK(FACT(1),1)", 1)}))
    assert (stored(copy.content), [listed for _, listed in copy.warnings()]) == (
        {"A1": 0.7, "A2": 1},
        [["甲!A1"]],
    )


def test_what_excel_has_just_calculated_is_frozen_as_it_is():
    copy = frozen(by_xlsxwriter({"A1": "=SNOW_MU_SLOPE(30)"}), just_calculated=True)
    assert (stored(copy.content), copy.warnings()) == ({"A1": STALE}, [])
    with pytest.raises(WorkbookError, match="甲!A1"):
        frozen(by_xlsxwriter({"A1": "=SNOW_MU_SLOPE(30)"}, value="#NAME?"), just_calculated=True)


# Each link of a chain, and the same in Python.
LINKS = {
    "={}+1": lambda x: x + 1,
    "=SNOW_SK(0.5,ABS({})+1)": lambda x: (abs(x) + 1) / 2,
    "=SUMSQ({},1)": lambda x: x * x + 1,
    "=IFERROR(SUMSQ({},2),0)/4": lambda x: (x * x + 4) / 4,
    "=MEDIAN({},0,3)": lambda x: sorted([x, 0, 3])[1],
}


def chain(start, links):
    values = [start]
    for link in links:
        values.append(LINKS[link](values[-1]))
    return {f"A{row}": value for row, value in enumerate(values, start=1)}


@given(st.lists(st.sampled_from(list(LINKS)), min_size=1, max_size=5), st.integers(1, 3), st.integers(1, 3))
def test_a_wrong_built_in_never_reaches_a_file_that_excel_calculated(links, before, after):
    def with_a_wrong_built_in(*arguments):
        workbook = real(*arguments)
        workbook.register_function("SUMSQ", lambda a, b: a * a + b * b + 0.5, allow_override_builtin=True)
        return workbook

    excels, real = chain(before, links), engine._workbook
    cells = {
        f"A{row + 1}": (link.format(f"A{row}"), excels[f"A{row + 1}"]) for row, link in enumerate(links, 1)
    }
    content = by_xlsxwriter({"A1": before, **cells})
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(engine, "_workbook", with_a_wrong_built_in)
        assert recalculated(by_xlsxwriter({"A1": "=SUMSQ(1,1)"}, value=0)) == {"A1": 2.5}
        assert recalculated(content) == stored(frozen(content).content) == pytest.approx(excels)
        written = stored(Recalculation(content, [("甲!A1", float(after))]).content())
    assert written == pytest.approx({cell: chain(after, links)[cell] for cell in written})
    assert len(written) == len(excels) or any("SUMSQ" in link for link in links)
