"""A sheet of cards: each is one function, with its inputs and result on the left and its working beside."""

from dataclasses import dataclass

from xlsnow.cells import CellError, Value
from xlsnow.functions.calling import call, explain
from xlsnow.functions.catalogue import FUNCTIONS
from xlsnow.functions.definition import Argument, Function
from xlsnow.sheets.book import PAGE_HEIGHT_POINTS, PAGE_WIDTH_PIXELS, ROW_POINTS, Book, text_points
from xlsnow.sheets.formulas import REFUSED, Call
from xlsnow.sheets.inputs import choices_of

_LABEL, _VALUE = 215, 115
_WORKING = PAGE_WIDTH_PIXELS - _LABEL - _VALUE
_GAP_POINTS = 8
_SPARE_POINTS = 28  # other inputs may bring a limit or a note


@dataclass(frozen=True)
class Link:
    """Cells elsewhere in the workbook, with the value that they have as built."""

    sheet: str
    cells: str
    value: Value

    def seen_from(self, sheet: str) -> str:
        return self.cells if sheet == self.sheet else f"'{self.sheet}'!{self.cells}"


@dataclass(frozen=True)
class Card:
    result: Link
    inputs: dict[str, Link]


class CardSheet:
    def __init__(self, book: Book, name: str, title: str, introduction: str) -> None:
        self._book, self._name = book, name
        self._sheet, self._page_points = book.page(name, title, introduction, (_LABEL, _VALUE, _WORKING))
        self._row = 2
        self._breaks: list[int] = []

    def card(
        self, name: str, results: tuple[str, ...] = ("结果",), /, **inputs: float | str | Link | None
    ) -> Card:
        """`inputs` are the function's first arguments, in order; `results` label a row's cells."""
        function = FUNCTIONS[name]
        arguments = function.arguments[: len(inputs)]
        assert [argument.name for argument in arguments] == list(inputs), f"{name}: inputs out of order"
        top = self._row
        self._sheet.merge_range(top, 0, top, 2, f"{name}　{function.summary.zh}", self._book.style("band"))
        self._row += 1
        links = {argument.name: self._input(argument, inputs[argument.name]) for argument in arguments}
        references = ",".join(link.seen_from(self._name) for link in links.values())
        values = [link.value for link in links.values()]
        result = Link(self._name, f"B{self._row + 1}", call(function, values))
        self._results(Call(name, references), results, result.value)
        self._working(function, references, str(explain(function, values)), top)
        return Card(result, links)

    def _input(self, argument: Argument, given: float | str | Link | None) -> Link:
        row, sheet, style = self._row, self._sheet, self._book.style
        self._row += 1
        sheet.write_string(
            row,
            0,
            f"{argument.name}　{argument.label.render('zh')}",
            style("label"),
        )
        if not isinstance(given, Link):
            # Text format, so that Excel leaves a typed 1:10 or 5% as it is.
            sheet.write(
                row, 1, given, style("input", num_format="@" if argument.reader.unit == "°" else "General")
            )
            if choices := choices_of(argument.reader):
                sheet.data_validation(
                    row, 1, row, 1, {"validate": "list", "source": choices, "show_error": False}
                )
            return Link(self._name, f"B{row + 1}", given)
        if isinstance(given.value, list):
            sheet.write_string(
                row, 1, f"{given.sheet}!{given.cells}", style("cell", text_wrap=False, shrink=True)
            )
            return given
        sheet.write_formula(
            row, 1, f"={given.seen_from(self._name)}", style("cell", num_format=_digits(given.value))
        )
        return Link(self._name, f"B{row + 1}", given.value)

    def _results(self, formula: Call, labels: tuple[str, ...], as_built: Value) -> None:
        for index, label in enumerate(labels, start=1):
            element = str(formula) if len(labels) == 1 else f"INDEX({formula},1,{index})"
            if isinstance(as_built, bool):  # Calc would recalculate a stored TRUE on opening, add-in or not
                element = f'IF({element},"是","否")'
            if isinstance(as_built, CellError):  # a mistake on purpose, which `xlsnow check` need not report
                has_a_working = f"ISNUMBER(FIND(CHAR(10),{formula.described_by('SNOW_EXPLAIN')}))"
                element = f'IF({has_a_working},{element},"{REFUSED}")'
            self._sheet.write_string(self._row, 0, label, self._book.style("result", align="left", indent=1))
            shown = self._book.style("result", num_format=_digits(as_built))
            self._sheet.write_formula(self._row, 1, f'=IFERROR({element},"{REFUSED}")', shown)
            self._row += 1
        self._sheet.merge_range(self._row, 0, self._row, 1, f"={formula}", self._book.style("formula"))

    def _working(self, function: Function, references: str, as_built: str, top: int) -> None:
        """The card's last row stretches to hold the working, and the card stays on one page."""
        last, style = self._row, self._book.style("working")
        self._sheet.merge_range(top + 1, 2, last, 2, "", style)
        self._sheet.write_formula(top + 1, 2, Call(function.name, references).working, style)
        above = (last - top - 1) * ROW_POINTS
        stretch = max(ROW_POINTS, text_points(as_built, _WORKING) + _SPARE_POINTS - above)
        self._sheet.set_row(last, stretch)
        self._sheet.set_row(last + 1, _GAP_POINTS)
        self._row = last + 2
        points = ROW_POINTS + above + stretch + _GAP_POINTS
        if self._page_points + points > PAGE_HEIGHT_POINTS:
            self._breaks.append(top)
            self._sheet.set_h_pagebreaks(self._breaks)
            self._page_points = 0
        self._page_points += points


def _digits(value: Value) -> str:
    """Three decimals, unless the number is shorter as it is."""
    return "0.000" if isinstance(value, float) and value != round(value, 3) else "General"
