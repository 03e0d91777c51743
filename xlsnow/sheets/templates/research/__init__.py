"""research.xlsx: four papers' methods, a sheet for each, and one for the records that they read."""

from xlsnow.sheets import records
from xlsnow.sheets.form import Form, Template
from xlsnow.sheets.inputs import Input
from xlsnow.sheets.templates.research import districts, drifts, process, tails
from xlsnow.sheets.templates.station import MOST_ROWS

TITLE = "对比方法"

_MOST_MAXIMA = 200
_COMPARISON = "仅供对比，不是 DB23/T 4000-2026 的规定。"
_HOW_TO_PASTE = "先清空一列再粘贴；打印时只印第一页。"
_PAPERS = (districts, tails, process, drifts)


def build() -> bytes:
    book = Template(TITLE)
    forms = [Form(book, paper.SHEET, paper.TITLE, f"{paper.SOURCE}\n{_COMPARISON}") for paper in _PAPERS]
    sources = f"A 列：{records.KOLOMNA_SOURCE}\nB 列：{records.YAKUTSK_SOURCE}"
    data = Form(book, "数据", "观测记录", sources)
    data.aside(_HOW_TO_PASTE)
    fits_its_rows = data.paste_area(
        (Input("maxima", "雪区统计：年最大值"), records.KOLOMNA_CELLS, _MOST_MAXIMA),
        (
            Input("sample", "尾部外推：年最大值"),
            sorted(value for row in records.YAKUTSK for value in row),
            _MOST_MAXIMA,
        ),
        (Input("dates", "随机过程：日期"), (), MOST_ROWS),
        (Input("values", "随机过程：逐日值"), (), MOST_ROWS),
        printed=60,
    )
    forms[0].signature()
    for paper, form in zip(_PAPERS, forms, strict=True):
        paper.lay_out(form, fits_its_rows)
    return book.content()
