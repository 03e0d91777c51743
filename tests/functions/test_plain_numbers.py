"""Plain numbers take a short cut, which must lead where the long way does."""

from unittest.mock import patch

from hypothesis import given
from hypothesis import strategies as st

from xlsnow.functions import broadcasting
from xlsnow.functions.calling import call, explain
from xlsnow.functions.catalogue import FUNCTIONS

NUMBERS = st.sampled_from([0.0, -1.0, 0.5, 3.0, 37.0, 600.0])
VALUES = NUMBERS | st.lists(st.lists(NUMBERS, min_size=1, max_size=1), min_size=1, max_size=2)
OF_SINGLE_VALUES = [each for each in FUNCTIONS.values() if each.takes_single_values]


def test_required_arguments_come_first():
    for function in FUNCTIONS.values():
        assert all(argument.required for argument in function.arguments[: function.least_arguments])


@given(st.sampled_from(OF_SINGLE_VALUES), st.data())
def test_the_same_values_and_workings(function, data):
    values = data.draw(st.lists(VALUES, min_size=function.least_arguments, max_size=len(function.arguments)))
    short = call(function, values), explain(function, values)
    with patch.object(broadcasting, "_are_plain_numbers", return_value=False):
        assert short == (call(function, values), explain(function, values))
