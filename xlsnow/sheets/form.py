"""A calculation sheet: pages that take inputs, check them, and give a conclusion only if they pass."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import accumulate, pairwise
from typing import NamedTuple

from xlsxwriter.utility import quote_sheetname, xl_range_abs, xl_rowcol_to_cell

from xlsnow.core.text import Text
from xlsnow.saved_names import CHECK_PREFIX, COMPLETE
from xlsnow.sheets.backstage import SHEET, Backstage, Block
from xlsnow.sheets.book import AMBER, GREEN, INPUT_COLOURS, PAGE_HEIGHT_POINTS, RED, Book
from xlsnow.sheets.formulas import BLANK, REFUSED, UNLOADED, Call, only_if
from xlsnow.sheets.inputs import Input
from xlsnow.sheets.marking import name_formulas
from xlsnow.sheets.pages import COLUMN_PIXELS, COLUMNS, FITTED, Pages

NO_CONCLUSION = "输入有误或不完整，没有结论。原因见“输入检查”。"

INPUT_POINTS = 18

_EXAMPLE_PROJECT = "示例工程（请改为实际名称）"
_LEGEND = "黄色格是输入，其余由 SNOW_ 函数算出。"
_SIGNATURE = (
    ((Input("project", "工程名称", example=_EXAMPLE_PROJECT), 7), (Input("part", "部位"), 3)),
    tuple(
        (Input(*each), 2)
        for each in (("designer", "计算"), ("checker", "校对"), ("approver", "审核"), ("date", "日期"))
    ),
)
_SHRUNK = {"text_wrap": False, "shrink": True}
_NOTE_POINTS, _NOTE_LETTERS = 11.5, 64  # of a line
_PASTED_PIXELS = 120
_WATCHED_ROWS = 1000


class Template(Book):
    def __init__(self, title: str) -> None:
        super().__init__(title)
        self.backstage = Backstage()
        self.forms: list[Form] = []

    def content(self) -> bytes:
        for form in self.forms:
            form.finish()
        if not self.backstage.is_empty:
            sheet = self._workbook.add_worksheet(SHEET)
            name_formulas(self, sheet, self.backstage.write(sheet))
        return super().content()


class Check(NamedTuple):
    """While `fails` is true, the sheet shows `reason` and no conclusion. Both are expressions."""

    fails: str
    reason: str

    @classmethod
    def of(cls, call: Call, *, is_table: bool = False, when: str = "") -> "Check":
        fails = f"ISERROR(INDEX({call},1,1))" if is_table else f"ISERROR({call})"
        return cls(f"IF({when},{fails},FALSE)" if when else fails, call.described_by("SNOW_NOTES"))


class Form(Pages):
    book: Template

    def __init__(
        self,
        book: Template,
        name: str,
        title: str,
        introduction: str,
        widths: tuple[int, ...] = (COLUMN_PIXELS,) * COLUMNS,
    ) -> None:
        super().__init__(book, name, title, introduction, widths)
        self.entries: dict[str, Input] = {}
        self.is_complete, self._is_doubtful = "TRUE", "FALSE"
        self._verdict_on_screen = ""
        book.forms.append(self)

    @contextmanager
    def on_screen(self) -> Iterator[None]:
        """For the signature, the inputs and their check. The first page repeats the signature."""
        with super().on_screen():
            yield
        self.signature()

    def new_page(self) -> None:
        super().new_page()
        warning = f'IF({self.is_complete},"","【输入有误，本页不可采用】　")'
        head = self.put(
            0, len(self._widths), f'={warning}&in_project&"　{self._title}"', "hint", align="right"
        )
        self.highlight(head, f"NOT({self.is_complete})", font_color=RED[0], bold=True)
        self.advance(14)

    def once_complete(self, expression: object) -> str:
        return only_if(self.is_complete, f'IFERROR({expression},"{REFUSED}")', '"—"')

    def entry(self, column: int, span: int, given: Input, **changes: object) -> str:
        """The input's own cell, with its name and validation."""
        address = self.put(column, span, given.example, "input", num_format=given.number_format, **changes)
        self.entries[given.label] = given
        self.book.define(given.name, self.sheet, self.row, column, self.row, column)
        if validation := given.validation:
            self.sheet.data_validation(self.row, column, self.row, column, validation)
        return address

    def signature(self) -> None:
        is_repeated = any("project" in form.entries for form in self.book.forms)
        if not is_repeated:
            self.aside(_LEGEND)
        for line in _SIGNATURE:
            twelfth = 0
            for given, span in line:
                title, entry, end = (self._column_at(twelfth + each) for each in (0, 1, 1 + span))
                self.put(title, entry - title, given.title, "heading")
                if is_repeated:
                    self.put(entry, end - entry, only_if(f'{given.name}<>""', given.name), "cell", **_SHRUNK)
                else:
                    self.entry(entry, end - entry, given, **_SHRUNK)
                twelfth += 1 + span
            self.advance(22)

    def _column_at(self, twelfths: int) -> int:
        edges = list(accumulate(self._widths, initial=0))
        return min(range(len(edges)), key=lambda column: abs(edges[column] - edges[-1] * twelfths / COLUMNS))

    def input_cells(self, given: Input) -> None:
        """Title, value and unit, in the left seven columns; on the screen, the label too."""
        self.put(0, 4 if self.is_printed else 3, given.title, "label")
        if not self.is_printed:
            self.put(3, 1, given.label, "cell", **_SHRUNK)
        self.entry(4, 2, given, **_SHRUNK)
        self.put(6, 1, given.unit, "cell")

    def inputs(self, *inputs: Input) -> None:
        """No label or hint is printed."""
        for given in inputs:
            if self.is_printed:
                self.put(0, 5, given.title, "label")
                self.entry(5, 5, given, **_SHRUNK)
                self.put(10, 2, given.unit, "cell")
                self.aside("：".join(filter(None, [given.label, given.hint])))
            else:
                self.input_cells(given)
                self.put(7, 5, given.hint, "hint", **_SHRUNK)
            self.advance(INPUT_POINTS)

    def block(self, name: str, top: int) -> str:
        """Names the labels and values from that row to the last one written."""
        assert not self.is_printed, "only rows on the screen have labels"
        self.book.define(name, self.sheet, top, 3, self.row - 1, 4)
        return name

    def status(self, *checks: Check, doubted: Sequence[Call] = (), points: float = 32) -> None:
        """The first check that fails; and below it, what the `doubted` calls have against their inputs."""
        formula = f'"{COMPLETE}"'
        for check in reversed(checks):
            formula = f"IF({check.fails},{check.reason},{formula})"
        self.band("输入检查")
        self.book.define(
            f"{CHECK_PREFIX}{self.book.forms.index(self) + 1}", self.sheet, self.row, 0, self.row, 0
        )
        verdict = self.paragraph(
            f'=IFERROR({formula},"{UNLOADED}")', points, font_color=RED[0], bg_color=RED[1]
        )
        self.is_complete = f'{verdict}="{COMPLETE}"'
        self._verdict_on_screen = "" if self.is_printed else verdict
        self.highlight(verdict, self.is_complete, font_color=GREEN[0], bg_color=GREEN[1])
        if doubted:
            self._doubts(doubted)

    def _doubts(self, calls: Sequence[Call]) -> None:
        each = self.book.backstage.column(
            [f"=IFERROR({call.described_by('SNOW_DOUBTS')}&{BLANK},{BLANK})" for call in calls]
        )
        cells = [each.cell(row) for row in range(len(calls))]
        new = (f'IF({cell}={before},"",{cell})' for before, cell in pairwise([BLANK, *cells]))
        self._is_doubtful = f"OR({','.join(f'{cell}<>{BLANK}' for cell in cells)})"
        shown = self.paragraph(
            only_if(self._is_doubtful, "&".join(['"请核对："', *new])), 36, "hint", bold=True
        )
        self.highlight(shown, f"{shown}<>{BLANK}", font_color=AMBER[0], bg_color=AMBER[1])

    def result(
        self, title: str, call: Call, unit: str, points: float, said: Sequence[Text] = (), digits: int = 3
    ) -> str:
        """A value, with its working beside it, less the notes `said` elsewhere. Returns its address."""
        value, working = call.value, call.working_without(*said)
        self.put(0, 2, title, "cell")
        address = self.put(
            2, 2, value, "result", num_format=f"0.{'0' * digits}" + (f' "{unit}"' if unit else "")
        )
        self.put(4, COLUMNS - 4, working, "working", font_size=8)
        self.advance(points)
        return address

    def paste_area(self, *columns: tuple[Input, Sequence[object], int], printed: int) -> Check:
        """Long inputs side by side, each with its example and rows. Returns the check that none overruns."""
        self.sheet.set_column_pixels(0, len(columns) - 1, _PASTED_PIXELS)
        narrow = (COLUMNS * COLUMN_PIXELS - len(columns) * _PASTED_PIXELS) // (COLUMNS - len(columns))
        self.sheet.set_column_pixels(len(columns), COLUMNS - 1, narrow)
        self.headings(*((given.title, 1) for given, _, _ in columns))
        top, beyond = self.row, []
        for index, (given, example, rows) in enumerate(columns):
            last = top + rows - 1
            self.sheet.write_column(top, index, example, self.book.style("cell", **FITTED))
            self.book.define(given.name, self.sheet, top, index, last, index)
            # By a rule, since rows that are pasted or inserted bring no format of ours.
            self.highlight((top, index, last, index), "TRUE", **INPUT_COLOURS)
            below = xl_range_abs(last + 1, index, last + _WATCHED_ROWS, index)
            beyond.append(f"{quote_sheetname(self.sheet.name)}!{below}")
        points = min(14, (PAGE_HEIGHT_POINTS - self._page_points) // printed)
        for _ in range(printed):
            self.advance(points)
        return Check(f"COUNTA({','.join(beyond)})>0", f'"“{self.sheet.name}”页的数据超出了黄色的区域。"')

    def conclusion(self, sentence: str, points: float) -> None:
        """`sentence` is an expression."""
        self.band("结论")
        where, refusal = "“输入检查”下面", f'"{NO_CONCLUSION}"'
        if self._verdict_on_screen:
            where, refusal = "附注中", f'{refusal}&CHAR(10)&"输入检查："&{self._verdict_on_screen}'
        sentence += f'&IF({self._is_doubtful},CHAR(10)&"{where}有提醒，请核对后再采用。","")'
        formula = only_if(self.is_complete, f'IFERROR({sentence},"{UNLOADED}")', refusal)
        self.paragraph(formula, points, bold=True, font_size=10)

    def notes(self, source: Call | str, points: float) -> None:
        """No host fits a merged cell to its text, so the title says when the text may not all be seen."""
        notes = source if isinstance(source, str) else source.notes
        text = xl_rowcol_to_cell(self.row + 2, 0, row_abs=True, col_abs=True)
        entries = f'LEN({text})-LEN(SUBSTITUTE({text},CHAR(10),""))+1'
        is_cut = f"({entries})*0.7+LEN({text})/{_NOTE_LETTERS}>{points // _NOTE_POINTS:g}"
        self.band(f'=IF({is_cut},"附注（较长，可能未印全：请加大下面一行的行高）","附注")')
        self.paragraph(only_if(self.is_complete, notes), points, font_size=8, border=0)

    def array(self, call: Call, height: int, width: int) -> Block:
        """A table function that takes `rows` last."""
        return self.book.backstage.array(call.plus(height), height, width)
