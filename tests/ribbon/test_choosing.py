import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from xlsnow.ribbon.choosing import LONGEST_PROMPT, choice
from xlsnow.ribbon.steps import CancelledError

STATIONS = [f"{50900 + number} 站{number}" for number in range(100)]


def converse(labels, *typed, reason="为什么", question="哪一个？"):
    """The index picked, or None; the prompts; and what was told."""
    steps, replies, prompts, told = choice("标题", reason, question, labels), list(typed), [], []
    order = next(steps)
    try:
        while True:
            (told if order.verb == "tell" else prompts).append(order.subject)
            if order.verb == "ask" and not replies:
                return None, prompts, told
            order = steps.send(replies.pop(0) if order.verb == "ask" else None)
    except StopIteration as end:
        return end.value, prompts, told


@pytest.mark.parametrize("typed", ["2", " 2 ", "２"])
def test_a_short_list_is_one_box_with_its_reason(typed):
    assert converse(["cm", "mm"], typed) == (1, ["为什么\n\n哪一个？\n1. cm\n2. mm\n请输入序号："], [])


@pytest.mark.parametrize("typed", ["", "0", "3", "-1", "1.5", "²", "cm"])
def test_nothing_is_picked_but_by_its_number(typed):
    assert converse(["cm", "mm"], typed)[0] is None


def test_a_long_list_can_be_searched():
    picked, prompts, _ = converse(STATIONS, "50953", "54")
    assert (picked, prompts[1].splitlines()[1:-1]) == (53, ["54. 50953 站53"])
    assert converse(STATIONS, "长春")[1][1].startswith("没有“长春”这一项。\n1. ")


def test_cancelling():
    with pytest.raises(CancelledError):
        converse(["cm"], False)


@given(st.lists(st.text(max_size=300), min_size=1, max_size=100), st.integers(0, 400), st.integers(0, 400))
def test_every_answer_is_shown_within_excels_limit_and_nothing_goes_untold(labels, reason, question):
    words = {"reason": "因" * reason, "question": "问" * question}
    _, prompts, told = converse(labels, *[""] * len(labels), **words)
    assert max(map(len, prompts)) <= LONGEST_PROMPT
    numbers = {int(number) for number in re.findall(r"^([0-9]+)\. ", "\n".join(prompts), re.MULTILINE)}
    assert numbers == set(range(1, len(labels) + 1))
    assert all(text in "".join([*told, prompts[0]]) for text in words.values())
