"""Picking from a list, in the one dialog that Excel lends to an add-in with no forms: its input box."""

from collections.abc import Iterator, Sequence
from itertools import cycle

from xlsnow.ribbon import steps
from xlsnow.ribbon.steps import Steps

LONGEST_PROMPT = 255  # Excel refuses a longer one
_MOST_ON_A_PAGE = 12  # all the units fit
_LONGEST_QUESTION = 70
_LONGEST_LABEL = 100
_ON_ONE_PAGE = "请输入序号："
_ON_SEVERAL = "请输入序号；留空则翻页（{page}/{pages}），输入文字则查找："
_LONGEST_HINT = len(_ON_SEVERAL)


def choice(heading: str, reason: str, question: str, labels: Sequence[str]) -> Steps[int]:
    """The index of the label that is picked. What does not fit the box is told beforehand."""
    lines = [f"{number}. {_cut(label, _LONGEST_LABEL)}" for number, label in enumerate(labels, start=1)]
    prompts = _prompts(f"{reason}\n\n{question}", lines)
    if len(prompts) > 1 or len(prompts[0]) > LONGEST_PROMPT:
        yield from steps.tell(f"{reason}\n\n{question}")
        prompts = _prompts(_cut(question, _LONGEST_QUESTION), lines)
    pages = cycle(prompts)
    while True:
        typed = (yield from steps.ask(heading, next(pages))).strip()
        if typed.isdecimal() and 1 <= int(typed) <= len(labels):
            return int(typed) - 1
        if typed:
            found = [
                line for line, label in zip(lines, labels, strict=True) if typed.lower() in label.lower()
            ]
            opening = _cut(question, _LONGEST_QUESTION) if found else f"没有“{_cut(typed, 20)}”这一项。"
            pages = cycle(_prompts(opening, found or lines))


def _prompts(opening: str, lines: list[str]) -> list[str]:
    pages = list(_pages(lines, room=LONGEST_PROMPT - len(opening) - _LONGEST_HINT - 2))
    hint = _ON_ONE_PAGE if len(pages) == 1 else _ON_SEVERAL
    return [
        "\n".join([opening, *page, hint.format(page=number, pages=len(pages))])
        for number, page in enumerate(pages, start=1)
    ]


def _pages(lines: list[str], room: int) -> Iterator[list[str]]:
    page: list[str] = []
    for line in lines:
        if page and (len(page) == _MOST_ON_A_PAGE or len("\n".join([*page, line])) > room):
            yield page
            page = []
        page.append(line)
    yield page


def _cut(text: str, length: int) -> str:
    line = " ".join(text.split())
    return line if len(line) <= length else f"{line[: length - 1]}…"
