"""From a station's file to its record."""

from pathlib import Path

from xlsnow.core.extremes.maxima import runs_like_days
from xlsnow.core.text import Doubt, Text, quote
from xlsnow.functions.reading.records.labels import only_part_of_a_year
from xlsnow.functions.reading.records.names import is_average, is_maximum, is_not_lying_snow, measure
from xlsnow.functions.reading.records.titles import months_of, subject_of
from xlsnow.functions.reading.series import MONTHLY_AS_MAXIMA
from xlsnow.office_files import OLE, ZIP
from xlsnow.stations.files.decoding import TextFile
from xlsnow.stations.files.delimited import delimited_table
from xlsnow.stations.files.ghcn import ghcn_table, is_ghcn
from xlsnow.stations.layouts.columns import find_layout, several_columns
from xlsnow.stations.layouts.rows import gather
from xlsnow.stations.options import Options, StationError
from xlsnow.stations.record import Record
from xlsnow.stations.snow.codes import code_doubts
from xlsnow.stations.snow.preference import preference_note
from xlsnow.stations.snow.series import Series
from xlsnow.stations.snow.stated_units import stated_unit
from xlsnow.stations.snow.units import require_same_unit, settle_unit
from xlsnow.stations.table import Header, Progress, Table
from xlsnow.stations.time.repeats import repeat_doubts, require_one_to_a_month
from xlsnow.stations.time.timeline import Timeline, timeline

_NO_OPTIONS = Options()
_MARKUP = Text(
    "文件是网页或 XML，不是表格；请用 Excel 打开，另存为 .xlsx 或 CSV",
    "the file is a web page or XML; open it in Excel and save it as .xlsx or CSV",
)


def read_station(
    path: Path, options: Options = _NO_OPTIONS, progress: Progress = lambda share: None
) -> Record:
    """`progress` is told the share done. Any failure but an OSError is a StationError."""
    table = _open(path, options)
    header, notes = table.header, list(table.notes)
    layout = find_layout(header, table.column if options.column is None else options.column)
    rows = gather(table, layout, options, progress)
    series, depths = _choose(header, rows.series, notes)
    values, usable = series.judged(notes)
    times = timeline(rows, layout.clock, usable, options.date_order, notes)
    values, lines = values[usable], rows.lines[usable]
    if times.days is not None:
        notes += repeat_doubts(times.days, rows.moments[usable], values, lines)
    if times.months is not None:
        require_one_to_a_month(times.months, values, lines)
    if times.days is None:
        _require_maxima(series.name, header, times, values.tolist(), notes)
    notes += [preference_note(header, series, depth, times) for depth in depths]
    notes += code_doubts(series.name, values, times.groups[usable], lines)
    stated = stated_unit(header, series.column, is_only_value=set(layout.others) <= {series.column})
    scale = settle_unit(series.name, stated or series.typed_unit, options.unit, beside_depth=bool(depths))
    require_same_unit(series.name, scale, series.later_units)
    progress(1.0)
    return Record(
        column=series.name,
        unit=scale.unit,
        station=rows.station or table.station,
        values=values * scale.factor,
        days=times.days,
        months=None if times.months is None else times.months.astype("datetime64[M]"),
        winters=times.winters,
        dropped=tuple((reason, count) for reason, count in (*series.dropped, *rows.dropped) if count),
        notes=(*scale.notes, *notes),
    )


def _open(path: Path, options: Options) -> Table:
    """By the contents: many an .xls is text."""
    with path.open("rb") as stream:
        signature = stream.read(len(ZIP))
    if signature in (ZIP, OLE):
        from xlsnow.stations.files.workbook import workbook_table  # text needs no calamine

        return workbook_table(path, signature, options)
    file = TextFile(path)
    start = next(file.blocks())
    if start.lstrip().lower().startswith(("<?xml", "<!doctype", "<html", "<table", "<meta")):
        raise StationError(_MARKUP)
    return ghcn_table(file) if is_ghcn(start) else delimited_table(file, start)


def _require_maxima(
    name: str, header: Header, times: Timeline, values: list[float], notes: list[Text]
) -> None:
    """Of a record that is not daily."""
    above = ["\t".join(row) for row in header.above]
    if times.months is None and (months := months_of(above)):
        raise StationError(only_part_of_a_year(months))
    titles = subject_of(above, "", None)
    said = [name] if any(map(is_maximum, (name, *titles))) else [name, *titles]
    if means := next(filter(is_average, said), None):
        raise StationError(
            Text(
                "{name} 是平均值或最小值，由它得不到年最大值；请提供逐日值、月最大值或年最大值",
                "{name} holds means or minima, from which no maximum follows; give daily values, "
                "or monthly or annual maxima",
                name=quote(means),
            )
        )
    if times.months is not None:
        notes += [] if is_maximum(name) else [MONTHLY_AS_MAXIMA]
    elif times.winters is None and runs_like_days(values):
        raise StationError(
            Text(
                "没有找到日期列，而 {n} 个值前后相近，像是逐日记录，不是年最大值；请加一列“日期”",
                "no dates were found, and the {n} values run like days, not annual maxima; "
                'add a column named "date"',
                n=len(values),
            )
        )


def _choose(header: Header, candidates: list[Series], notes: list[Text]) -> tuple[Series, list[Series]]:
    """The column to read, and the depths that it goes before as a pressure or water equivalent (B.2)."""
    filled = [series for series in candidates if series.filled]
    if not filled:
        names = tuple(quote(series.name) for series in candidates)
        raise StationError(Text("{all} 列没有可用的值", "no value is usable in column {all}", all=names))
    depths = [series for series in filled if measure(series.name) == "depth"]
    chosen, *rivals = [series for series in filled if series not in depths] or depths
    if rivals:
        raise several_columns(header, [series.column for series in (chosen, *rivals)])
    if is_not_lying_snow(chosen.name):
        notes.append(
            Doubt(
                "{name} 列像是降雪量、降水或平均值，而不是地面积雪，结果可能偏小；请核对所选的列",
                "column {name} looks like snowfall, precipitation or a mean, not the snow on the ground, "
                "so the result may be too low; check the choice of column",
                name=quote(chosen.name),
            )
        )
    return chosen, [depth for depth in depths if depth is not chosen]
