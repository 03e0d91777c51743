"""Each source's own quality flags and missing-value codes."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from xlsnow.functions.reading.records.names import is_flag, measure, words
from xlsnow.stations.snow.amounts import Status
from xlsnow.stations.table import Header

# The verdict on a value: NUMBER lets it stand, and SUSPECT lets it stand with a note.
Verdict = Callable[[str], Status]

_NOAA_NAME = re.compile(r"(snwd|wesd|sndp)\b")
_BUREAU_FLAG_NAME = re.compile(r"质控码?|质量控制码|控制码")


@dataclass(frozen=True, slots=True)
class Flags:
    column: int
    verdict: Verdict


def own_codes(header: Header, column: int) -> frozenset[float]:
    """The codes for a gap that are known only in the format that the names point to."""
    is_noaa = _NOAA_NAME.match(words(header.names[column]))
    return frozenset((9999, 99999, 999.9, 9999.9) if is_noaa else ())


def find_flags(header: Header, column: int) -> Flags | None:
    names = [words(name) for name in header.names]
    own = re.sub(r" (cm|mm|m|in)$", "", names[column])
    known: dict[str, Verdict] = {
        f"q {own}": _ECAD if own == "sd" else _BUREAU,
        f"{own} attributes": _noaa_attributes,
        f"{own} qflag": _noaa_quality,
        f"{own} qc flag": _NRCS,
    }
    for other, name in enumerate(names):
        if name in known:
            return Flags(other, known[name])
        if _BUREAU_FLAG_NAME.search(name) and _BUREAU_FLAG_NAME.sub("", name).strip() == own:
            return Flags(other, _BUREAU)
    for other in flags_beside(header, column):
        if names[other] in ("quality flag", "qflag", "q flag") and _NOAA_NAME.match(own):
            return Flags(other, _noaa_quality)
        if _BUREAU_FLAG_NAME.fullmatch(names[other]):
            return Flags(other, _BUREAU)
    return _by_measure(header, column)


def _by_measure(header: Header, column: int) -> Flags | None:
    """As "Q_积雪深度" for "最大积雪深度": just after it, or anywhere if no other column has its measure."""
    names, kind = [words(name) for name in header.names], measure(header.names[column])
    is_alone = sum(measure(name) == kind for name in header.names) == 1
    for other in range(len(names)) if is_alone else flags_beside(header, column):
        subject = _BUREAU_FLAG_NAME.sub("", names[other].removeprefix("q ")).strip()
        if kind and subject not in names and measure(subject) == kind:
            return Flags(other, _ECAD if subject == "sd" else _BUREAU)
    return None


def flags_beside(header: Header, column: int) -> list[int]:
    """The run of flag columns to the right of a column."""
    after = range(column + 1, len(header.names))
    end = next((other for other in after if not is_flag(header.names[other])), after.stop)
    return list(range(after.start, end))


def _by_code(verdicts: dict[str, Status]) -> Verdict:
    return lambda cell: verdicts.get(re.sub(r"[.,]0+$", "", cell.upper()).lstrip("0"), Status.NUMBER)


def _noaa_quality(cell: str) -> Status:
    return Status.WRONG if len(cell) == 1 and cell.isalpha() else Status.NUMBER


def _noaa_attributes(cell: str) -> Status:
    """Measurement flag, quality flag, source and time."""
    return _noaa_quality([*re.split("[,;]", cell), ""][1].strip())


_BUREAU = _by_code({"1": Status.SUSPECT, "2": Status.WRONG, "8": Status.MISSING})
_ECAD = _by_code({"1": Status.WRONG, "9": Status.MISSING})
_NRCS = _by_code({"S": Status.WRONG})
