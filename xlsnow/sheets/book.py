"""What every workbook of ours shares: its settings, its styles and its printed page."""

import io
import math
import unicodedata

import xlsxwriter
from xlsxwriter.chart import Chart
from xlsxwriter.format import Format
from xlsxwriter.utility import quote_sheetname, xl_range_abs
from xlsxwriter.worksheet import Worksheet

from xlsnow.core.result import STANDARD
from xlsnow.office_files import our_properties
from xlsnow.version import __version__

PAGE_WIDTH_PIXELS = 740
PAGE_HEIGHT_POINTS = 795
ROW_POINTS = 19

_LINE_POINTS = 13.5
_HALF_WIDTH_PIXELS = 6.3  # of the 9-point text, with room for a wider fallback font
# With an older id, or fullCalcOnLoad, Excel recalculates on opening: #NAME? for a reader with no add-in.
_CURRENT_CALC_ID = 191029

_OPTIONS = {
    "in_memory": True,
    "strings_to_formulas": False,
    "strings_to_urls": False,
    # Column widths count in this font's digits, and every host has it or its twin.
    "default_format_properties": {"font_name": "Arial", "font_size": 10},
}

FONT = "微软雅黑"
INK, GREY, RULE, HEADING_FILL = "#1F3A5F", "#666666", "#BFC7D1", "#E8EDF3"
RED, GREEN, AMBER = ("#C00000", "#FBE3E0"), ("#1E6B24", "#E2F0D9"), ("#8A5A00", "#FFE9B8")  # text and fill

INPUT_COLOURS = {"bg_color": "#FFF6D5", "font_color": "#0000CC"}
_BOX = {"border": 1, "border_color": RULE}
_PARAGRAPH = {"text_wrap": True, "align": "left", "valign": "top", "indent": 1}
_STYLES: dict[str, dict[str, object]] = {
    "title": {"font_size": 15, "bold": True, "font_color": INK},
    "prose": {"text_wrap": True, "valign": "top"},
    "band": {"bold": True, "font_color": "white", "bg_color": INK, "indent": 1},
    "heading": {**_BOX, "bold": True, "bg_color": HEADING_FILL, "align": "center", "text_wrap": True},
    "label": {**_BOX, "shrink": True, "indent": 1},
    "cell": {**_BOX, "align": "center", "text_wrap": True},
    "input": {**_BOX, "align": "center", "text_wrap": True, **INPUT_COLOURS},
    "result": {**_BOX, "align": "center", "bold": True, "bg_color": "#E2F0D9", "shrink": True},
    "formula": {**_BOX, **_PARAGRAPH, "font_size": 8, "font_color": GREY},
    "working": {**_BOX, **_PARAGRAPH},
    "hint": {"font_size": 8, "font_color": GREY, "text_wrap": True, "indent": 1},
    "row": {"align": "center", "text_wrap": True},
}


class Book:
    def __init__(self, title: str, *, recalculates_on_opening: bool = False) -> None:
        self._file = io.BytesIO()
        self._styles: dict[str, Format] = {}
        self._workbook = xlsxwriter.Workbook(self._file, _OPTIONS)
        self._workbook.set_properties(our_properties(title))
        self._workbook.set_calc_mode("auto", _CURRENT_CALC_ID)
        self._workbook.calc_on_load = recalculates_on_opening

    def style(self, name: str, **changes: object) -> Format:
        base = {"font_name": FONT, "font_size": 9, "valign": "vcenter"}
        properties = base | _STYLES[name] | changes
        if (key := repr(properties)) not in self._styles:
            self._styles[key] = self._workbook.add_format(properties)
        return self._styles[key]

    def highlight(self, font_colour: str, fill: str) -> Format:
        return self.conditional(font_color=font_colour, bg_color=fill)

    def conditional(self, **properties: object) -> Format:
        """For a conditional format."""
        return self._workbook.add_format(properties)

    def define(self, name: str, sheet: Worksheet, *corners: int) -> None:
        """Names the cells from the first row and column to the last."""
        self.name_formula(name, f"{quote_sheetname(sheet.name)}!{xl_range_abs(*corners)}")

    def name_formula(self, name: str, reference: str) -> None:
        self._workbook.define_name(name, f"={reference}")

    def hide_last_name(self) -> None:
        self._workbook.defined_names[-1][-1] = True  # XlsxWriter writes the flag, but has no option for it

    def chart(self, kind: str, subtype: str | None = None) -> Chart:
        return self._workbook.add_chart({"type": kind, "subtype": subtype} if subtype else {"type": kind})

    def page(
        self, name: str, title: str, introduction: str, widths: tuple[int, ...]
    ) -> tuple[Worksheet, float]:
        """An A4 sheet with columns of these pixel widths, and the points that its first two rows take."""
        sheet = self._workbook.add_worksheet(name)
        sheet.hide_gridlines(2)
        sheet.set_default_row(ROW_POINTS)
        sheet.set_paper(9)
        sheet.set_margins(left=0.5, right=0.5, top=0.5, bottom=0.7)
        sheet.center_horizontally()
        sheet.fit_to_pages(1, 0)
        sheet.set_footer(f"&L&8{STANDARD}&C&8第 &P 页，共 &N 页&R&8xlsnow {__version__}")
        for column, width in enumerate(widths):
            sheet.set_column_pixels(column, column, width)
        return sheet, self.head(sheet, 0, title, introduction, widths)

    def head(
        self, sheet: Worksheet, top: int, title: str, introduction: str, widths: tuple[int, ...]
    ) -> float:
        """Writes those two rows, and returns their points."""
        heights = (30, text_points(introduction, sum(widths)))
        for row, (text, style) in enumerate([(title, "title"), (introduction, "prose")]):
            sheet.merge_range(top + row, 0, top + row, len(widths) - 1, text, self.style(style))
            sheet.set_row(top + row, heights[row])
        return sum(heights)

    def content(self) -> bytes:
        self._workbook.close()
        return self._file.getvalue()


def text_points(text: str, pixels: int) -> float:
    """The height that wrapped text needs. No host fits the rows of a merged cell by itself."""
    widths = (
        sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in line) * _HALF_WIDTH_PIXELS
        for line in text.splitlines()
    )
    return _LINE_POINTS * sum(max(1, math.ceil(width / pixels)) for width in widths) + 6
