"""From a station's file to its snow pressure, and to station.xlsx filled in."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from xlsnow import shipped
from xlsnow.core.db23.drifts import SNOW_UNIT_WEIGHT
from xlsnow.core.db23.site import BASIC_PERIOD
from xlsnow.core.errors import OutOfRangeError
from xlsnow.core.extremes.governing import s0
from xlsnow.core.extremes.homogeneity import homogeneity
from xlsnow.core.extremes.interval import LEVEL, xr_interval
from xlsnow.core.extremes.maxima import FEWEST_WINTERS, require_return_period
from xlsnow.core.extremes.models import both
from xlsnow.core.extremes.pressure import is_depth, to_pressure
from xlsnow.core.extremes.winters import Month, When, Winters, winters_of
from xlsnow.core.result import Result
from xlsnow.core.text import Doubt, Text
from xlsnow.functions.reading.observations import SNOW_UNIT
from xlsnow.stations.options import Answer, Options, Question, StationError
from xlsnow.stations.reading import read_station
from xlsnow.stations.record import Record
from xlsnow.stations.table import Progress

__all__ = [
    "Analysis",
    "Answer",
    "Options",
    "Question",
    "Reading",
    "StationError",
    "analyse",
    "calculation_sheet",
    "import_station",
    "read",
]

_MOST_LISTED = 20
_NO_OPTIONS = Options()
_IS_IT_SPARSE = Question(
    Text(
        "这份记录是只记有雪之日，或隔几天才观测一次的吗？若是真的缺测，则不能用。",
        "Does it record snowy days alone, or every few days? If its gaps are real, it cannot be used.",
    ),
    (Answer("coverage", 0, Text("是，各冬季都采用", "yes, count every winter")),),
)


@dataclass(frozen=True, slots=True)
class Reading:
    """`dates` go with the record's values."""

    file_name: str
    record: Record
    dates: list[When]
    coverage: float
    winters: Winters

    def summary(self) -> list[Text]:
        """What was read and dropped, and which winters count."""
        return list(self._lines())

    def _lines(self) -> Iterator[Text]:
        record, each = self.record, self.winters.each
        if record.station:
            yield Text("台站：{name}", "Station: {name}", name=record.station)
        weight = Text("，雪深按 {x} kN/m³ 换算", ", a depth at {x} kN/m³", x=SNOW_UNIT_WEIGHT)
        yield Text(
            "读取：“{column}”一列，单位 {unit}{weight}；{n} 个{kind}",
            'Read: the column "{column}", in {unit}{weight}; {n} {kind}',
            column=record.column,
            unit=record.unit,
            weight=weight if is_depth(record.unit) else "",
            n=len(record.values),
            kind=_kind(record),
        )
        for why, count in record.dropped:
            yield Text("舍去：{why}，{n} 个", "Dropped: {why}, {n}", why=why, n=count)
        yield Text(
            "冬季：{first}～{last}，采用 {n} 个",
            "Winters: {first} to {last}, of which {n} are fitted",
            first=each[0].year,
            last=each[-1].year,
            n=len(self.winters.sample),
        )
        years = defaultdict(list)
        for winter in each:
            years[winter.why].append(winter.year)
        for why, listed in years.items():
            if len(listed) <= _MOST_LISTED:
                yield Text("  {why}：{years}", "  {why}: {years}", why=why, years=tuple(listed))
            else:
                yield Text("  {why}：{n} 个", "  {why}: {n}", why=why, n=len(listed))


@dataclass(frozen=True, slots=True)
class Analysis:
    """Pressures are in kN/m². `trend` and `jump` are the p-values of the tests of homogeneity."""

    reading: Reading
    R: float
    pressure: Result[float]
    gumbel: float
    lognormal: float
    interval: tuple[float, float]
    trend: float
    jump: float
    notes: tuple[Text, ...]

    def summary(self) -> list[Text]:
        """The result, then the notes."""
        result = Text(
            "极值 I 型：{gumbel} kN/m²\n对数正态：{lognormal} kN/m²\n"
            "{R} 年重现期的雪压：{s0} kN/m²（B.4，{model}控制）\n{level}% 置信区间：{low}～{high} kN/m²\n"
            "均一性：趋势 p = {trend}，突变 p = {jump}",
            "Gumbel: {gumbel} kN/m²\nLognormal: {lognormal} kN/m²\n"
            "The {R}-year pressure: {s0} kN/m² (B.4; {model} governs)\n"
            "{level}% interval: {low} to {high} kN/m²\n"
            "Homogeneity: p = {trend} for a trend, {jump} for a break",
            gumbel=round(self.gumbel, 4),
            lognormal=round(self.lognormal, 4),
            R=self.R,
            s0=round(self.pressure.value, 4),
            model=self.pressure.limit,
            level=100 * LEVEL,
            low=round(self.interval[0], 2),
            high=round(self.interval[1], 2),
            trend=round(self.trend, 3),
            jump=round(self.jump, 3),
        )
        return [result, *(Text("注：{note}", "Note: {note}", note=note) for note in self.notes)]


def import_station(
    path: Path,
    options: Options = _NO_OPTIONS,
    R: float = BASIC_PERIOD,
    progress: Progress = lambda share: None,
) -> Analysis:
    """A refusal that an option can cure is a `StationError` with a `question`."""
    require_return_period(R)
    return analyse(read(path, options, progress), R)


def read(path: Path, options: Options, progress: Progress) -> Reading:
    record = read_station(path, options, progress)
    dates = _dates(record)
    winters = winters_of(dates, record.values.tolist(), options.coverage)
    return Reading(path.name, record, dates, options.coverage, winters)


def analyse(reading: Reading, R: float) -> Analysis:
    sample, unit = reading.winters.sample, reading.record.unit
    if len(sample) < FEWEST_WINTERS:
        raise _too_few(reading)
    pressure, tests = s0(sample, R, unit), homogeneity(sample)
    models = both(sample)[1:]
    gumbel, lognormal, low, high = (
        to_pressure(max(value, 0), unit).value
        for value in (*(model.at(R) for model in models), *xr_interval(sample, R).value)
    )
    notes = tuple(
        dict.fromkeys((*reading.record.notes, *reading.winters.notes, *pressure.notes, *tests.notes))
    )
    trend, jump = (step.value for step in tests.steps)
    return Analysis(reading, R, pressure, gumbel, lognormal, (low, high), trend, jump, notes)


def calculation_sheet(analysis: Analysis) -> bytes:
    # Slow to load, with their formula engine.
    from xlsnow.actions.fill import Setting
    from xlsnow.actions.recalculate import Recalculation
    from xlsnow.sheets.templates.station import MOST_ROWS, MOST_WINTERS

    reading = analysis.reading
    record, winters = reading.record, reading.winters
    if len(winters.each) > MOST_WINTERS:
        raise OutOfRangeError(
            Text(
                "计算书最多统计 {n} 个冬季", "the calculation sheet holds at most {n} winters", n=MOST_WINTERS
            )
        )
    source = [f"文件 {reading.file_name}", *filter(None, [record.station]), f"“{record.column}”一列"]
    source += [f"舍去{why.render('zh')} {count} 个" for why, count in record.dropped]
    source += [note.render("zh") for note in record.notes if not isinstance(note, Doubt)]
    dates, values, notes = reading.dates, record.values.tolist(), record.notes
    if len(values) > MOST_ROWS:
        dates, values = [winter.year for winter in winters.each if winter.is_kept], winters.sample
        source.append("逐日值太多，只填入采用的各冬季的最大值")
        notes += winters.notes
    settings: list[Setting] = [
        ("source", "；".join(source)),
        ("doubts", "；".join(note.render("zh") for note in notes if isinstance(note, Doubt))),
        ("unit", SNOW_UNIT.spellings[record.unit][0]),
        ("coverage", reading.coverage),
        ("R", analysis.R),
        *((label, None) for label in ("city", "latitude", "longitude", "neighbours")),
        ("dates", [when if isinstance(when, int) else str(when) for when in dates]),
        ("values", values),
    ]
    return Recalculation(shipped.workbook("station").read_bytes(), settings).content()


def _dates(record: Record) -> list[When]:
    if record.months is not None:
        return [Month(first.year, first.month) for first in record.months.tolist()]
    labels = record.winters if record.days is None else record.days
    return list(range(1, len(record.values) + 1) if labels is None else labels.tolist())


def _kind(record: Record) -> Text:
    if record.days is not None:
        return Text("逐日值", "daily values")
    return Text("年最大值", "annual maxima") if record.months is None else Text("月最大值", "monthly maxima")


def _too_few(reading: Reading) -> StationError:
    doubts = tuple(note for note in reading.record.notes if isinstance(note, Doubt))
    cause = Text(
        "可用的冬季只有 {n} 个（共 {all} 个），B.3 规定不应少于 {fewest} 年{doubts}",
        "only {n} of {all} winters are covered, and B.3 requires at least {fewest}{doubts}",
        n=len(reading.winters.sample),
        all=len(reading.winters.each),
        fewest=FEWEST_WINTERS,
        doubts=Text("（{all}）", " ({all})", all=doubts) if doubts else "",
    )
    return StationError(cause, _IS_IT_SPARSE if reading.winters.is_sparse else None)
