"""station.xlsx, filled in from a file."""

from datetime import date

from xlsnow import shipped
from xlsnow.actions.fill import Setting, filled
from xlsnow.actions.recalculate import Recalculation
from xlsnow.cells import Cell
from xlsnow.cli.station_report import Reading
from xlsnow.core.errors import OutOfRangeError
from xlsnow.core.text import Doubt, Text
from xlsnow.functions.reading.observations import SNOW_UNIT
from xlsnow.sheets.templates.station import MOST_ROWS, MOST_WINTERS


def filled_template(file_name: str, reading: Reading, R: float) -> bytes:
    record, winters = reading.record, reading.winters
    if len(winters.each) > MOST_WINTERS:
        raise OutOfRangeError(
            Text(
                "计算书最多统计 {n} 个冬季", "the calculation sheet holds at most {n} winters", n=MOST_WINTERS
            )
        )
    source = [f"文件 {file_name}", *filter(None, [record.station]), f"“{record.column}”一列"]
    source += [f"舍去{why.render('zh')} {count} 个" for why, count in record.dropped]
    notes = {note.render("zh"): isinstance(note, Doubt) for note in record.notes}
    source += [note for note, is_doubt in notes.items() if not is_doubt]
    dates: list[Cell] = [
        when.isoformat() if isinstance(when, date) else when for when in reading.dates[:MOST_ROWS]
    ]
    values: list[Cell] = [*reading.values]
    if len(values) > MOST_ROWS:
        dates, values = [w.year for w in winters.each if w.is_kept], [*winters.sample]
        source.append("逐日值太多，只填入采用的各冬季的最大值")
    settings: list[Setting] = [
        ("source", "；".join(source)),
        ("doubts", "；".join(note for note, is_doubt in notes.items() if is_doubt)),
        ("unit", SNOW_UNIT.spellings[record.unit][0]),
        ("coverage", reading.coverage),
        ("R", R),
        ("city", None),
        ("dates", dates),
        ("values", values),
    ]
    return Recalculation(filled(shipped.workbook("station").read_bytes(), settings)).content()
