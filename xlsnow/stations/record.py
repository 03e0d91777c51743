"""What was read from a station file, and how."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from xlsnow.core.extremes.pressure import SnowUnit
from xlsnow.core.text import Text


@dataclass(frozen=True, slots=True)
class Record:
    """The usable values of one station, in `unit` and in the file's order, with a trace as 0.

    A daily record has `days` and a monthly one `months`. An annual one has `winters`, each named by its first
    year, unless the file has no years. `dropped` counts the rows left out, by reason; `notes` says what else
    was assumed.
    """

    column: str
    unit: SnowUnit
    station: str | None
    values: NDArray[np.float64]
    days: NDArray[np.datetime64] | None = None
    months: NDArray[np.datetime64] | None = None
    winters: NDArray[np.int64] | None = None
    dropped: tuple[tuple[Text, int], ...] = ()
    notes: tuple[Text, ...] = ()
