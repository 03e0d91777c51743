"""The only list of functions. Every host, the help and the reference are made from it."""

import difflib

from xlsnow.core.errors import NotFoundError
from xlsnow.core.limits import refusal, wrong_kind
from xlsnow.core.text import Text, quote
from xlsnow.functions.catalogue import (
    buildings,
    checking,
    coefficients,
    loads,
    records,
    research_drifts,
    research_extremes,
    research_process,
    roofs,
    site,
)
from xlsnow.functions.definition import Function
from xlsnow.functions.reading.typed_text import folded
from xlsnow.saved_names import FUNCTION_PREFIX

TOPICS = (
    site.TOPIC,
    coefficients.TOPIC,
    loads.TOPIC,
    roofs.TOPIC,
    buildings.TOPIC,
    records.TOPIC,
    checking.TOPIC,
    research_extremes.TOPIC,
    research_process.TOPIC,
    research_drifts.TOPIC,
)
FUNCTIONS = {function.name: function for topic in TOPICS for function in topic.functions}


def find_function(name: object) -> Function:
    """The function of that name, in any letter case, with or without SNOW_."""
    if not isinstance(name, str):
        raise wrong_kind("name", name, Text("应为带引号的函数名", "must be a function's name, in quotes"))
    full_name = FUNCTION_PREFIX + folded(name).upper().lstrip("=").removeprefix(FUNCTION_PREFIX)
    if full_name not in FUNCTIONS:
        raise NotFoundError(refusal("name", name, no_such_function(full_name)))
    return FUNCTIONS[full_name]


def no_such_function(name: str) -> Text:
    # Without the prefix, which would make every name look like every other.
    short_names = [known.removeprefix(FUNCTION_PREFIX) for known in FUNCTIONS]
    similar = tuple(
        FUNCTION_PREFIX + near
        for near in difflib.get_close_matches(name.removeprefix(FUNCTION_PREFIX), short_names)
    )
    missing = Text("没有函数 {name}", "there is no function {name}", name=quote(name))
    return (
        Text("{a}；名称相近的有 {b}", "{a}; similar names: {b}", a=missing, b=similar) if similar else missing
    )
