"""What must hold for every function, those added later too."""

import inspect
import math
import re
from statistics import NormalDist
from unittest import mock

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import xlsnow
from tests.support import working
from xlsnow.cells import ERROR_CODES, CellError, as_grid
from xlsnow.core.expression import parse
from xlsnow.core.result import Bounded, line
from xlsnow.functions import calling, reference
from xlsnow.functions.broadcasting import broadcast
from xlsnow.functions.catalogue import FUNCTIONS, TOPICS
from xlsnow.functions.catalogue.checking import EXPLAIN
from xlsnow.functions.reading.base import RangeReader
from xlsnow.functions.reading.keywords import Keyword
from xlsnow.hosts.headless.one_formula import calls_in

every_function = pytest.mark.parametrize("function", FUNCTIONS.values(), ids=FUNCTIONS)
CHINESE = re.compile("[一-鿿]")

NUMBERS = st.one_of(
    st.floats(),
    st.floats(0, 100),
    st.integers(-2, 120).map(float),
    st.sampled_from([1e-12, 5e-324, 1e12, 1e308, 1 + 1e-9, 1 + 1e-15, 32766.0]),
)
TEXTS = st.one_of(
    st.text(max_size=8),
    st.builds(
        "{}{}".format, NUMBERS, st.sampled_from(["", "m", "mm", "°", "%", "Pa", "年", ":0", ":1e-320", "/3"])
    ),
    st.sampled_from(["哈尔滨", "通河县{0}镇", "none", "是", "T", "-", "{", *FUNCTIONS]),
)
CELLS = st.one_of(NUMBERS, TEXTS, st.none(), st.booleans(), st.sampled_from(ERROR_CODES).map(CellError))
RANGES = st.integers(1, 3).flatmap(
    lambda width: st.lists(st.lists(CELLS, min_size=width, max_size=width), min_size=1, max_size=3)
)
SAMPLES = st.lists(st.one_of(st.floats(1e-12, 1e12), st.sampled_from([0.0, 1.0])), min_size=10, max_size=14)


def example_arguments(function):
    return calls_in(reference.example(function))[-1][1]


@st.composite
def changed_arguments(draw, function, example, others):
    """The example with a few arguments changed: wholly random ones would seldom get past the first check."""
    values = [*example, *[None] * (len(function.arguments) - len(example))]
    for index in draw(st.sets(st.integers(0, len(values) - 1))) if values else ():
        reader = function.arguments[index].reader if index < len(function.arguments) else None
        fitting = [st.sampled_from(list(reader.spellings))] if isinstance(reader, Keyword) else []
        fitting += [SAMPLES.map(lambda sample: [sample])] if isinstance(reader, RangeReader) else []
        values[index] = draw(st.one_of(*fitting, others))
    return values


def assert_fit_for_cells(value):
    grid = as_grid(value)
    assert len({len(row) for row in grid}) == 1
    for cell in (cell for row in grid for cell in row):
        if isinstance(cell, CellError):
            assert cell.code in ERROR_CODES
            assert cell.message
        else:
            assert type(cell) in (str, bool) or (type(cell) is float and math.isfinite(cell))


@pytest.mark.slow
@every_function
def test_any_cells_give_finite_values_or_errors_with_a_message(function):
    anything = st.one_of(CELLS, RANGES)
    example = example_arguments(function)

    @settings(max_examples=settings.default.max_examples * 3 // 2)
    @given(
        st.one_of(
            st.lists(anything, max_size=len(function.arguments) + 1),
            changed_arguments(function, example, anything),
            changed_arguments(function, example, NUMBERS),
        )
    )
    def check(values):
        with mock.patch.object(
            calling, "internal_error", side_effect=AssertionError("reached the catch-all")
        ):
            assert_fit_for_cells(calling.call(function, values))
            assert_fit_for_cells(calling.call(EXPLAIN, [function.name, *values]))

    check()


def as_a_checker_would(numbers):
    """Work out the printed formula, from its text alone."""
    for printed, python in {
        "×": "*",
        "−": "-",
        "²": "**2",
        "^": "**",
        "π": "pi",
        "°": "*pi/180",
        "Φ⁻¹": "inverse",
    }.items():
        numbers = numbers.replace(printed, python)
    names = {"ln": math.log, "exp": math.exp, "sin": math.sin, "pi": math.pi, "inverse": NormalDist().inv_cdf}
    names |= {"tan": math.tan, "arctan": lambda ratio: math.degrees(math.atan(ratio))}
    return eval(numbers, names | {"max": lambda *terms: max(terms)})


def assert_a_checker_agrees(step):
    """From the printed line alone: the numbers, what they come to, and the limit that is then taken."""
    parse(step.formula.template)
    _, _, printed = line(step).render("zh").partition(f"{step.formula} = ")
    assert step.formula.numbers in str(step.formula) or re.fullmatch("{[^{}]+}", step.formula.template)
    figures = [float(each) for each in re.findall(r"(?:^|取 )(-?[0-9.]+(?:e[-+][0-9]+)?)", printed)]
    noise = 1e-9 * max(map(abs, step.formula.values.values()), default=0)
    assert as_a_checker_would(step.formula.numbers) == pytest.approx(figures[0], rel=1.6e-3, abs=noise)
    assert figures[-1 if isinstance(step.formula, Bounded) else 0] == pytest.approx(step.value, rel=5e-4)


def with_steps(result):
    return [result, *(inner for step in result.steps for inner in with_steps(step))]


@every_function
def test_each_printed_formula_comes_to_its_value(function):
    round_numbers = st.one_of(st.integers(2, 100).map(float), st.integers(1, 400).map(lambda n: n / 100))
    example = example_arguments(function)[: len(function.arguments)]

    @settings(max_examples=settings.default.max_examples * 2 // 5)
    @given(changed_arguments(function, example, round_numbers))
    def check(values):
        [[outcome]] = broadcast(function, values, lambda outcome: outcome)
        for step in with_steps(outcome) if isinstance(outcome, xlsnow.Result) else ():
            if isinstance(step.formula, xlsnow.Formula):
                assert_a_checker_agrees(step)

    check()


@every_function
def test_the_example_runs_and_has_a_working_with_a_clause(function):
    arguments = example_arguments(function)
    assert not any(
        isinstance(cell, CellError) for row in as_grid(calling.call(function, arguments)) for cell in row
    )
    assert re.search("\n依据：(DB23/T 4000-2026|xlsnow|对比)", working(function.name, *arguments))


@every_function
def test_help_in_both_languages_fits_the_function_wizard(function):
    for text in (function.summary, *function.argument_help.values()):
        assert CHINESE.search(text.render("zh"))
        assert re.match("[A-Za-zμ]", text.render("en"))
        assert max(len(text.render("zh")), len(text.render("en"))) <= 255
    assert len(",".join(function.argument_help)) <= 254


@every_function
def test_defaults_are_those_of_the_python_api(function):
    name = function.name.removeprefix("SNOW_").lower()
    if function.variadic or name == "version":  # Result.explain, Result.notes and __version__
        return
    parameters = inspect.signature(getattr(xlsnow, name)).parameters
    ours = {a.name: inspect.Parameter.empty if a.required else a.default for a in function.arguments}
    assert {name.rstrip("_"): each.default for name, each in parameters.items()}.items() <= ours.items()


@pytest.mark.parametrize(
    "function",
    [function for topic in TOPICS if "供对比" in topic.title.zh for function in topic.functions],
    ids=lambda function: function.name,
)
def test_the_papers_methods_say_that_they_are_not_the_standard(function):
    assert "仅供对比，不是 DB23/T 4000-2026" in working(function.name, *example_arguments(function))
