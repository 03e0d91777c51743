"""Calls through xlwings' DLL and COM, under Wine, beside an empty function in bare xlwings."""

from contextlib import closing
from pathlib import Path

from benchmarks.timing import at_least, at_most, by_turns, seconds_of
from tests.hosts.excel.windows.wine import WindowsSystem, Wine, extract_bundle
from xlsnow.hosts.excel import layout

_FOLDER = r"C:\xlsnow\python"
_PYTHON = rf"{_FOLDER}\python.exe"
_BARE = f'"{_PYTHON}" -c "import xlwings; xlwings.serve(\'$(CLSID)\')"'
_EMPTY_MODULE = "import xlwings\n\n@xlwings.func\ndef empty(x):\n    return 0.0\n"
_CALLS, _ROWS = 500, 10_000


def _array(*items: object) -> dict[str, object]:
    return {"bounds": [[0, len(items) - 1]], "items": items}


def _ours(slopes: object) -> tuple[object, ...]:
    return layout.ENTRIES_MODULE, "calculate", _array(_array("SNOW_MU_SLOPE", slopes), False)


def run(scratch: Path) -> None:
    empty, single = ("empty", "empty", _array(37.0)), _ours(37.0)
    column = _ours({"bounds": [[1, _ROWS], [1, 1]], "items": [2 + 80 * row / _ROWS for row in range(_ROWS)]})
    with closing(Wine(scratch)) as wine:
        extract_bundle(scratch, wine.drive)
        wine.path(rf"{_FOLDER}\empty.py").write_text(_EMPTY_MODULE)

        def client() -> WindowsSystem:
            system = WindowsSystem.of_64_bits(wine, _PYTHON)
            system.load_library(rf"{_FOLDER}\{layout.DLL_NAMES[64]}")
            return system

        def cold_start(command: str, call: tuple[object, ...]) -> float:
            with closing(client()) as system:
                return seconds_of(lambda: (system.activate(command, 1), system.call_udf(*call)))

        with closing(client()) as ours, closing(client()) as bare:
            ours.activate(layout.server_command(_PYTHON), 1)
            bare.activate(_BARE, 1)
            assert (ours.call_udf(*single), bare.call_udf(*empty)) == (0.64, 0)
            one, nothing, all_rows = by_turns(
                lambda: ours.seconds_for(_CALLS, *single) / _CALLS,
                lambda: bare.seconds_for(_CALLS, *empty) / _CALLS,
                lambda: ours.seconds_for(1, *column),
            )
            at_most("One call", one, nothing, 1.2)
            at_least(f"{_ROWS} rows in one call", all_rows, ours.seconds_for(_ROWS, *single), 300)
        starts = by_turns(
            lambda: cold_start(layout.server_command(_PYTHON), single), lambda: cold_start(_BARE, empty)
        )
        at_most("Cold start", starts[0], starts[1], 1.25)
