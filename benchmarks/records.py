"""Station records: the statistics beside pyextremes, and reading long files."""

from datetime import date, timedelta
from pathlib import Path

import numpy as np
import pandas as pd
from pyextremes import EVA

import xlsnow
from benchmarks.timing import at_least, by_turns, python, seconds_of
from xlsnow.core.extremes import interval


def _record(first: date, days: int) -> tuple[list[date], list[float]]:
    """From 1 July, with snow that peaks in February."""
    random = np.random.default_rng(1)
    years, within = np.divmod(np.arange(days), 365.2425)
    peaks = random.gumbel(25, 8, int(years[-1]) + 1)[years.astype(int)]
    depths = np.round(peaks * (1 - ((within - 215) / 80) ** 2).clip(0), 1).clip(0)
    return [first + timedelta(day) for day in range(days)], depths.tolist()


def _day_by_month(days: list[date], depths: list[float]) -> str:
    frame = pd.DataFrame([(day.year, f"{day.month:02}月", day.day) for day in days], columns=[*"年月日"])
    years = frame.assign(depth=depths).groupby("年")
    tables = ((year, rows.pivot(index="日", columns="月", values="depth")) for year, rows in years)
    return "".join(f"{year}年积雪深度(cm)\n{table.to_csv()}" for year, table in tables)


def run(scratch: Path) -> None:
    days, depths = _record(date(1970, 7, 1), int(48 * 365.25))
    series = pd.Series(depths, pd.DatetimeIndex(days))

    def ours() -> object:
        interval._resampled.cache_clear()
        sample = [float(row[4]) for row in xlsnow.annual_max(days, depths).value.rows]
        return xlsnow.s0(sample), xlsnow.xr_interval(sample)

    def theirs() -> object:
        model = EVA(series)
        model.get_extremes("BM", block_size="365.2425D")
        model.fit_model(distribution="gumbel_r")
        return model.get_return_value(50, alpha=interval.LEVEL, n_samples=interval.RESAMPLES)

    quick, slow = by_turns(lambda: seconds_of(ours), lambda: seconds_of(theirs))
    at_least("48 years to a value with its interval", quick, slow, 10)
    for rows in (100_000, 1_000_000):
        lines = map("{},{}\n".format, *_record(date(1000, 7, 1), rows))
        (scratch / "daily.csv").write_text("date,snow depth (cm)\n" + "".join(lines))
        usage = python("-m", "xlsnow", "station", scratch / "daily.csv")
        print(f"station on {rows} rows: {usage.seconds:.2g} s, {usage.megabytes:.0f} MB")
    (scratch / "wide.csv").write_text(_day_by_month(*_record(date(1960, 7, 1), 60 * 365)), encoding="gbk")
    usage = python("-m", "xlsnow", "station", scratch / "wide.csv")
    print(f"station on 60 tables of day by month: {usage.seconds:.2g} s, {usage.megabytes:.0f} MB")
