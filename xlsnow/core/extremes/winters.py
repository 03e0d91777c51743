"""From daily values or monthly maxima to one maximum a winter (B.3), and which winters may be fitted."""

import calendar
import math
import statistics
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import TypeVar

from xlsnow.core.errors import WrongKindError
from xlsnow.core.extremes.maxima import FEWEST_WINTERS, top_of_the_rest
from xlsnow.core.limits import exceeds, require_at_least, require_between, wrong_kind
from xlsnow.core.result import Clause, Result, Table
from xlsnow.core.text import Doubt, Text

T = TypeVar("T")

COVERAGE = 0.8
FIRST_MONTH = 7
WINTER_COLUMNS = ("冬季", "最大值", "出现日期", "观测天数", "采用值", "说明")

SNOWY_MONTHS = (12, 1, 2, 3)
_MOST_LISTED = 8
_NEARBY_DAYS = (1, 2)

_FULL = Text("观测完整，采用", "well observed")
_HIGH = Text("不全但偏大，采用", "thin but high, kept")
_ALLOWED = Text("不全，放宽后采用", "thin, kept by the low coverage")
_THIN = Text("观测不全，舍去", "too thin, dropped")
_MISSING = Text("缺测，舍去", "no value, dropped")
_AS_GIVEN = Text("年最大值，采用", "as given")
_IF_SPARSE = Text(
    "只记有雪之日或隔几天观测一次的，应有观测的比例填 0",
    "For a record of snowy days alone, or of every few days, give a coverage of 0",
)
_IF_ANNUAL = Text(
    "记录应包括 12～3 月；已是各冬季最大值的，时间只填年份",
    "A record must span December to March; for each winter's maximum, give the year alone",
)


@dataclass(frozen=True, slots=True)
class Month:
    """The time of a monthly maximum."""

    year: int
    month: int

    def __str__(self) -> str:
        return f"{self.year:04}-{self.month:02}"


# A day, a month, or the winter of an annual maximum.
When = date | Month | int


@dataclass(frozen=True, slots=True)
class Winter:
    """Named by its first year. `days` counts those observed from 1 December to 31 March, in `months`.

    `beside` is the most snow on the days next to the maximum, if the day after it was observed.
    """

    year: int
    maximum: float | None
    is_kept: bool
    why: Text
    day: date | Month | None = None
    days: int | None = None
    beside: float | None = None
    months: frozenset[int] = frozenset()


@dataclass(frozen=True, slots=True)
class Winters:
    each: tuple[Winter, ...]
    rule: Text

    @property
    def sample(self) -> list[float]:
        return [winter.maximum or 0.0 for winter in self.each if winter.is_kept]

    @property
    def is_sparse(self) -> bool:
        """Enough winters were watched through, however seldom, so a lower coverage may be right."""
        watched = [winter.months for winter in self.each if len(winter.months) >= len(SNOWY_MONTHS) - 1]
        return len(watched) >= FEWEST_WINTERS and set().union(*watched) == set(SNOWY_MONTHS)

    @property
    def notes(self) -> tuple[Text, ...]:
        return (*self._too_few(), *self._thin(), *self._far_above_the_rest(), *self._alone(), *self._gaps())

    def table(self) -> Result[Table]:
        rows = tuple(
            (
                w.year,
                "" if w.maximum is None else w.maximum,
                str(w.day) if w.day and w.maximum else "",
                "" if w.days is None else w.days,
                (w.maximum or 0.0) if w.is_kept else "",
                w.why.zh,
            )
            for w in self.each
        )
        title = Text("年最大值", "Annual maxima")
        return Result(title, Table(WINTER_COLUMNS, rows), "", Clause("B.3"), self.rule, notes=self.notes)

    def _far_above_the_rest(self) -> Iterator[Text]:
        edge = top_of_the_rest(self.sample)
        high = [winter for winter in self.each if winter.is_kept and (winter.maximum or 0) > edge]
        for winter in high[:_MOST_LISTED]:
            yield Doubt(
                "{when} 的 {x} 远高于其他冬季（不超过 {edge}），已参加统计；请核对是否为误记或单位有误",
                "the {x} of {when} is far above the rest (at most {edge}) and was fitted; "
                "check it, and its unit",
                when=winter.day or winter.year,
                x=winter.maximum,
                edge=edge,
            )

    def _alone(self) -> Iterator[Text]:
        """Deep snow does not go in a day. A little does, from bare ground."""
        usual = statistics.median(self.sample or [0])
        alone = [
            w
            for w in self.each
            if w.is_kept and w.maximum and w.beside is not None and exceeds(w.maximum, 2 * w.beside)
            if w.maximum > (usual / 2 if w.beside else usual)
        ]
        if listed := tuple(
            Text(
                "{day} 的 {x}（前后不超过 {y}）",
                "{x} on {day} (beside {y})",
                day=w.day,
                x=w.maximum,
                y=w.beside,
            )
            for w in sorted(alone, key=lambda w: -(w.maximum or 0))[:_MOST_LISTED]
        ):
            yield Doubt(
                "有 {n} 个冬季的最大值只出现一天，已参加统计；请核对是否为误记：{all}",
                "maxima that stand alone for one day were fitted ({n} of them); check {all}",
                n=len(alone),
                all=listed,
            )

    def _thin(self) -> Iterator[Text]:
        if count := sum(winter.why == _ALLOWED for winter in self.each):
            yield Doubt(
                "有 {n} 个冬季观测不足 {share}%，因放宽了比例而采用；若缺的日子有雪，结果会偏小",
                "{n} winters were observed on under {share}% of days and count only by the low coverage; "
                "if the other days had snow, the result is too low",
                n=count,
                share=100 * COVERAGE,
            )

    def _too_few(self) -> Iterator[Text]:
        if len(self.sample) < FEWEST_WINTERS <= len(self.each):
            yield Doubt(
                "{all} 个冬季中只有 {n} 个可用。{advice}",
                "only {n} of {all} winters count. {advice}",
                n=len(self.sample),
                all=len(self.each),
                advice=_IF_SPARSE if self.is_sparse else _IF_ANNUAL,
            )

    def _gaps(self) -> Iterator[Text]:
        years = {winter.year for winter in self.each}
        absent = [year for year in range(min(years), max(years)) if year not in years]
        if absent:
            listed = (*absent[:_MOST_LISTED], *["…"] * (len(absent) > _MOST_LISTED))
            yield Text(
                "有 {n} 个冬季没有记录：{all}", "{n} winters have no record: {all}", n=len(absent), all=listed
            )


def annual_max(
    dates: Iterable[When], values: Iterable[float | None], coverage: float = COVERAGE
) -> Result[Table]:
    """A row for each winter. With years in place of dates, the values are annual maxima already.

    >>> annual_max([date(2001, 1, 5), date(2001, 2, 1)], [12, 30], coverage=0).value.rows
    ((2000, 30, '2001-02-01', 2, 30, '不全，放宽后采用'),)
    """
    return winters_of(dates, values, coverage).table()


def winters_of(dates: Iterable[When], values: Iterable[float | None], coverage: float) -> Winters:
    """A value of None is missing."""
    require_between("coverage", coverage, 0, 1)
    whens = list(dates)
    days = [when for when in whens if isinstance(when, date)]
    if days and len(days) == len(whens):
        return _screened([_of_days(*winter) for winter in by_winter(days, values).items()], coverage, "")
    months = [date(when.year, when.month, 1) for when in whens if isinstance(when, Month)]
    if months and len(months) == len(whens):
        each = [_of_months(*winter) for winter in by_winter(months, values).items()]
        return _screened(each, coverage, Text("（有值的月份算全月有观测）", " (a month with a value wholly)"))
    years = [when for when in whens if isinstance(when, int)]
    if not years or len(years) < len(whens):
        raise WrongKindError(
            Text(
                "dates 应全是日期、全是月份，或全是年份", "dates must be all dates, all months, or all years"
            )
        )
    return _from_years(years, values)


def by_winter(dates: Sequence[date], values: Iterable[float | None]) -> dict[int, dict[date, float]]:
    """In order of time. A repeated date takes its larger value."""
    winters: dict[int, dict[date, float]] = defaultdict(dict)
    for day, value in _checked(dates, values):
        observed = winters[day.year - (day.month < FIRST_MONTH)]
        if value is not None and value >= observed.get(day, 0):
            observed[day] = value
    return dict(sorted(winters.items()))


def _checked(whens: Sequence[T], values: Iterable[float | None]) -> Iterator[tuple[T, float | None]]:
    amounts = list(values)
    if len(amounts) != len(whens):
        raise WrongKindError(
            Text(
                "dates 有 {a} 个，values 有 {b} 个，应一样多",
                "{a} dates do not match {b} values",
                a=len(whens),
                b=len(amounts),
            )
        )
    for value in set(amounts):
        require_at_least("values", value or 0, 0)
    return zip(whens, amounts, strict=True)


def _from_years(years: Sequence[int], values: Iterable[float | None]) -> Winters:
    winters: dict[int, Winter] = {}
    for year, value in _checked(years, values):
        if year in winters:
            raise wrong_kind("dates", year, Text("这个年份出现了两次", "this year comes twice"))
        winters[year] = Winter(year, value, value is not None, _MISSING if value is None else _AS_GIVEN)
    rule = Text("所给的数值按各冬季（7 月至次年 6 月）的最大值采用", "annual maxima as given, July to June")
    return Winters(tuple(winters[year] for year in sorted(winters)), rule)


def _screened(winters: Sequence[Winter], coverage: float, counting: Text | str) -> Winters:
    judged = [_judged(winter, coverage) for winter in winters]
    full = [winter.maximum or 0 for winter in judged if winter.is_kept]
    median = statistics.median(full) if full else math.inf
    rule = Text(
        "冬季自 7 月 1 日至次年 6 月 30 日；12～3 月至少 {share}% 的日子有观测{counting}才采用，"
        "观测不全而最大值高于完整冬季的中位数的也采用（xlsnow 的处理，标准未作规定）",
        "a winter runs from 1 July to 30 June. It counts if {share}% of December to March was observed"
        "{counting}, or if its maximum is above the median of those that were "
        "(xlsnow's rule; the standard is silent)",
        share=100 * coverage,
        counting=counting,
    )
    return Winters(
        tuple(
            replace(w, is_kept=True, why=_HIGH) if not w.is_kept and exceeds(w.maximum or 0, median) else w
            for w in judged
        ),
        rule,
    )


def _judged(winter: Winter, coverage: float) -> Winter:
    def reaches(share: float) -> bool:
        return not exceeds(share * (121 + calendar.isleap(winter.year + 1)), winter.days or 0)

    if winter.maximum is None or not reaches(coverage):
        return winter
    return replace(winter, is_kept=True, why=_FULL if reaches(COVERAGE) else _ALLOWED)


def _of_days(year: int, observed: Mapping[date, float]) -> Winter:
    if not observed:
        return Winter(year, None, False, _MISSING, days=0)
    maximum = max(observed.values())
    day = min(day for day, value in observed.items() if value == maximum)
    days = sum(day.month in SNOWY_MONTHS for day in observed)
    before, after = (_nearest(observed, day, direction) for direction in (-1, 1))
    beside = None if after is None else max(before or 0, after)
    months = frozenset(day.month for day in observed if day.month in SNOWY_MONTHS)
    return Winter(year, maximum, False, _THIN, day, days, beside, months)


def _nearest(observed: Mapping[date, float], day: date, direction: int) -> float | None:
    ordinals = (day.toordinal() + direction * days for days in _NEARBY_DAYS)
    nearby = (date.fromordinal(ordinal) for ordinal in ordinals if 0 < ordinal <= date.max.toordinal())
    return next((observed[other] for other in nearby if other in observed), None)


def _of_months(year: int, observed: Mapping[date, float]) -> Winter:
    """Each month is given by its first day."""
    winter = _of_days(year, observed)
    days = sum(calendar.monthrange(day.year, day.month)[1] for day in observed if day.month in SNOWY_MONTHS)
    return replace(winter, day=winter.day and Month(winter.day.year, winter.day.month), days=days)
