"""A roof laid out: its load cases, walls and outline; and the cases that follow from its spans."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from xlsnow.core.db23.coefficients import table_2
from xlsnow.core.db23.roofs.cases import CASE_TITLES, MEMBER_CLAUSE, Case, Member
from xlsnow.core.errors import NotFoundError
from xlsnow.core.interpolation import Point
from xlsnow.core.limits import exceeds, refusal, require_one_of
from xlsnow.core.result import Result
from xlsnow.core.text import Text

Span = tuple[float, float]

LONGEST_ORDINARY_SPAN = 100

# Item 11: each band's end as a share of the span, and its factor.
_LONG_BANDS = ((0.25, 0.8), (0.75, 1.2), (1.0, 0.8))
_HALF_BANDS = {"half_left": ((0.5, 1.0), (1.0, 0.0)), "half_right": ((0.5, 0.0), (1.0, 1.0))}


class Step(NamedTuple):
    """A line of a calculation sheet."""

    title: Text
    result: Result[Any]


@dataclass(frozen=True, slots=True)
class Layout:
    """`outline` is for drawing only. `snowy_diameter` is le of a dome, which is round on plan.

    `spans` are those by which the halves go; if none is given, the whole width is one.
    """

    cases: tuple[Case, ...]
    outline: tuple[Point, ...]
    steps: tuple[Step, ...] = ()
    notes: tuple[Text, ...] = ()
    walls: tuple[float, ...] = ()
    snowy_diameter: float | None = None
    spans: tuple[Span, ...] = ()

    def __post_init__(self) -> None:
        order = list(CASE_TITLES)
        object.__setattr__(self, "cases", tuple(sorted(self.cases, key=lambda case: order.index(case.name))))
        object.__setattr__(self, "spans", self.spans or ((0, self.width),))

    @property
    def uniform(self) -> Case:
        return self.cases[0]

    @property
    def width(self) -> float:
        return self.uniform.profile.width

    @property
    def results(self) -> tuple[Result[Any], ...]:
        return tuple(step.result for step in self.steps)

    def chosen(self, name: str | None, member: Member = "main") -> tuple[Case, ...]:
        """The case of that name; or, with none, all that the member takes."""
        if name is None:
            return tuple(case for case in self.cases if case.applies_to(member))
        require_one_of("case", name, CASE_TITLES)
        if found := tuple(case for case in self.cases if case.name == name):
            return found
        names = tuple(case.name for case in self.cases)
        allowed = Text("这个屋面没有此工况，只有 {all}", "this roof has only the cases {all}", all=names)
        raise NotFoundError(refusal("case", name, allowed))

    def notes_on(self, cases: Iterable[Case]) -> tuple[Text, ...]:
        return tuple(dict.fromkeys([*self.notes, *(note for case in cases for note in case.notes)]))


def derived(uniform: Case, spans: Sequence[Span], long_spans: Sequence[Span] | None = None) -> Iterator[Case]:
    """The uniform case, its halves (7.2), and the long case where one of `long_spans` is long (item 11)."""
    suffix = uniform.name.removeprefix("uniform")
    yield uniform
    for name, bands in _HALF_BANDS.items():
        halved = uniform.profile.scaled(band for span in spans for band in _over(span, bands))
        yield Case(name + suffix, halved, MEMBER_CLAUSE, uniform.caveats)
    long = [span for span in long_spans or spans if exceeds(span[1] - span[0], LONGEST_ORDINARY_SPAN)]
    if long:
        factors = (band for span in spans for band in _over(span, _LONG_BANDS if span in long else [(1, 1)]))
        yield Case(f"long{suffix}", uniform.profile.scaled(factors), table_2(11), uniform.caveats)


def _over(span: Span, bands: Iterable[tuple[float, float]]) -> Iterator[tuple[float, float]]:
    start, end = span
    return ((end if share == 1 else start + share * (end - start), factor) for share, factor in bands)
