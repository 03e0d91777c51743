"""Each of the papers' functions, once loaded, as a cell calls it. None may take more than 0.2 s."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from benchmarks.timing import by_turns, seconds_of
from xlsnow.cells import Value, as_grid
from xlsnow.core.research.numerics import distribution
from xlsnow.functions import reference
from xlsnow.functions.calling import call
from xlsnow.functions.catalogue import FUNCTIONS, research_drifts, research_extremes, research_process
from xlsnow.hosts.headless.one_formula import calls_in

_LIMIT_SECONDS = 0.2


def _uncached(work: Callable[[], object]) -> float:
    distribution.fitted.cache_clear()
    return seconds_of(work)


def run(_: Path) -> None:
    topics = (research_extremes.TOPIC, research_process.TOPIC, research_drifts.TOPIC)
    examples = [calls_in(reference.example(function))[-1] for topic in topics for function in topic.functions]
    works = {function.name: partial(call, function, values) for function, values in examples}
    simulate, model = next(
        (function, values[0]) for function, values in examples if "SIMULATE" in function.name
    )
    for output in ("daily", "max"):
        works[f"{simulate.name}, 1000 winters, {output}"] = partial(
            call, simulate, [model, 1000.0, 1.0, output]
        )
    record = as_grid(call(simulate, [model, 48.0]))
    columns: list[Value] = [[[row[index]] for row in record] for index in (0, 1)]
    works["SNOW_PROCESS_FIT, 48 winters"] = partial(call, FUNCTIONS["SNOW_PROCESS_FIT"], columns)
    for name, seconds in zip(
        works, by_turns(*(partial(_uncached, work) for work in works.values())), strict=True
    ):
        print(f"{name}: {seconds:.2g} s{' (MISSED)' * (seconds > _LIMIT_SECONDS)}")
