"""Fitting the process to a daily record. The paper names the parameters; how they are estimated is ours."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from datetime import date

from xlsnow.core.errors import OutOfRangeError, WrongKindError
from xlsnow.core.extremes.winters import When, by_winter
from xlsnow.core.research.polyexp import distribution
from xlsnow.core.research.process_levels import season_step
from xlsnow.core.research.process_model import LAST_DAY, MODEL_COLUMNS, ProcessModel
from xlsnow.core.research.sources import PROCESS
from xlsnow.core.result import Result, Table
from xlsnow.core.text import Text

MODEL_LABELS = ("start", "end", "P0", "P1", "P2", "P3", "V", "A", "alpha", "omega")

_FEWEST_WINTERS, _FEWEST_DAYS = 5, 20
_STEADY_SHARE = 0.5  # of the trend's peak; nearer to zero, a load over its trend is mostly noise
_HOW = Text(
    "雪季取半数冬季有雪的日子；趋势为三次最小二乘；V、A 取自趋势不低于峰值一半的日子；α、ωe 取自正态化的序列",
    "the season is when half the winters have snow; the trend is a cubic by least squares; V and A come from "
    "days at half its peak or more; α and ωe come from the series made normal",
)


def process_fit(dates: Iterable[When], values: Iterable[float | None]) -> Result[Table]:
    """The model as rows of label and value: `ProcessModel(**dict(result.value.rows))`."""
    winters = [days for days in _by_day_of_season(list(dates), values).values() if len(days) >= _FEWEST_DAYS]
    if len(winters) < _FEWEST_WINTERS:
        raise _cannot_fit(
            Text(
                "有 {days} 天以上观测的冬季只有 {n} 个，至少要 {fewest} 个",
                "{n} winters have {days} days or more, and {fewest} are needed",
                n=len(winters),
                days=_FEWEST_DAYS,
                fewest=_FEWEST_WINTERS,
            )
        )
    from xlsnow.core.research.numerics import estimation

    loads = estimation.table(winters, LAST_DAY + 1)
    snowy = estimation.snowy_days(loads)
    if len(snowy) < _FEWEST_DAYS:
        raise _cannot_fit(
            Text(
                "没有稳定的积雪：半数冬季有雪的日子只有 {n} 天",
                "no lasting cover: half the winters have snow on only {n} days",
                n=len(snowy),
            )
        )
    season = range(snowy[0], snowy[-1] + 1)
    P0, P1, P2, P3 = estimation.trend(loads, season)
    shape = ProcessModel(P0, P1, P2, P3, V=1, A=1, start=season[0], end=season[-1])
    least = _STEADY_SHARE * season_step(shape).value
    ratios = estimation.ratios(loads, {day: shape.trend(day) for day in season if shape.trend(day) >= least})
    V, A = estimation.variation_and_skew(ratios)
    _, coefficients = distribution(V, A)
    if (rates := estimation.correlation(ratios)) is None:
        raise _cannot_fit(Text("没有连续两天的观测，求不出相关函数", "no two days in a row were observed"))
    rows = tuple(zip(MODEL_LABELS, (season[0], season[-1], P0, P1, P2, P3, V, A, *rates), strict=True))
    count = Result("n", len(winters), "", PROCESS, Text("参加拟合的冬季", "winters fitted"))
    steps = (count, season_step(shape), coefficients)
    return Result(
        Text("随机过程模型", "Process model"), Table(MODEL_COLUMNS, rows), "", PROCESS, _HOW, steps=steps
    )


def _cannot_fit(why: Text) -> OutOfRangeError:
    return OutOfRangeError(Text("无法拟合随机过程：{why}", "the process cannot be fitted: {why}", why=why))


def _by_day_of_season(whens: list[When], values: Iterable[float | None]) -> Mapping[int, Mapping[int, float]]:
    dates = [when for when in whens if isinstance(when, date)]
    if len(dates) < len(whens):
        raise WrongKindError(
            Text("dates 应为逐日的日期，不能是月份或年份", "dates must be days, not months or years")
        )
    seasons: dict[int, dict[int, float]] = defaultdict(dict)
    for observed in by_winter(dates, values).values():
        for day, value in observed.items():
            year = day.year - (day.month < 9)
            if year and (number := (day - date(year, 9, 1)).days) <= LAST_DAY:
                seasons[year][number] = value
    return seasons
