"""A book's blocks as paragraphs, tables and figures."""

import io
import re
from collections.abc import Sequence
from datetime import UTC, datetime
from itertools import zip_longest
from typing import Any

from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Mm, Pt
from docx.text.paragraph import Paragraph as WordParagraph

from xlsnow.core.result import Formula
from xlsnow.reports.book import (
    Block,
    Book,
    Entry,
    Figure,
    Heading,
    Numbered,
    Paragraph,
    Schedule,
    Signature,
    Working,
)
from xlsnow.reports.word import equations, shapes, styles
from xlsnow.reports.wording import Prose, Words, around_symbols, breadth, plain, printable

_BEFORE_UNIT = re.compile(r" (?=kN|m\b|年)")
_W = nsdecls("w")
_LONGEST_STEP, _LONGEST_STACKED = 80, 92  # in half-width characters
_LETTER, _CELL_MARGINS = 1.7, 4.2  # mm
_WIDEST_ENTRY = 44
_ROWS_KEPT_TOGETHER = 8
_LONGEST_HEADER = 60


def document_of(book: Book) -> bytes:
    writer = _Writer(book)
    for block, following in zip_longest(book.blocks, book.blocks[1:]):
        writer.add(block, introduces=isinstance(following, Figure | Schedule))
    return writer.content()


class _Writer:
    def __init__(self, book: Book) -> None:
        self._document = styles.new_document()
        # By id: python-docx looks a style's name up again for every paragraph.
        self._style_ids = {style.name: style.style_id for style in self._document.styles}
        self._figures = 0
        properties = self._document.core_properties
        properties.title, properties.comments, properties.language = book.title, "", "zh-CN"
        properties.author = properties.last_modified_by = "xlsnow"
        properties.created = properties.modified = datetime.now(UTC)
        self._margins(book)
        self._paragraph(styles.TITLE, book.title)
        self._signature(book.signature)

    def content(self) -> bytes:
        file = io.BytesIO()
        self._document.save(file)
        return file.getvalue()

    def add(self, block: Block, *, introduces: bool) -> None:
        match block:
            case Heading(text, level):
                self._paragraph(f"Heading {level}", text)
            case Paragraph(content):
                paragraph = self._paragraph(styles.BODY, content)
                paragraph.paragraph_format.keep_with_next = introduces or None
            case Numbered(items):
                self._list(items)
            case Working():
                self._working(block)
            case Schedule():
                self._schedule(block)
            case Figure(drawing, caption):
                self._figures += 1
                xml = shapes.inline(drawing, self._figures, caption, self._style_ids[styles.LABEL])
                self._paragraph(styles.PICTURE).add_run().element.append(parse_xml(xml))
                self._paragraph(styles.CAPTION, caption)

    def _paragraph(self, style: str, content: Entry = "") -> WordParagraph:
        return self._filled(self._document.add_paragraph(), style, content)

    def _filled(self, paragraph: WordParagraph, style: str, content: Entry) -> WordParagraph:
        paragraph._p.style = self._style_ids[style]
        pieces = (content,) if isinstance(content, str) else content
        start, end = _equation_within(pieces)
        self._write(paragraph, pieces[:start])
        if start < end:
            paragraph._p.append(parse_xml(equations.inline(pieces[start:end])))
        self._write(paragraph, pieces[end:])
        return paragraph

    def _write(self, paragraph: WordParagraph, pieces: Words) -> None:
        for piece in pieces:
            if isinstance(piece, Formula):
                paragraph._p.append(parse_xml(equations.inline((piece,))))
                continue
            for text, is_symbol in around_symbols(piece):
                if is_symbol:
                    paragraph.add_run(text[0]).italic = True
                    if text[1:]:
                        paragraph.add_run(text[1:]).font.subscript = True
                else:
                    paragraph.add_run(
                        printable(_BEFORE_UNIT.sub("\u00a0", text) if isinstance(piece, Prose) else text)
                    )

    def _margins(self, book: Book) -> None:
        section = self._document.sections[0]
        subject = " ".join(f"{book.signature.project} {book.signature.part}".split())
        subject = subject if len(subject) <= _LONGEST_HEADER else f"{subject[:_LONGEST_HEADER]}…"
        self._filled(section.header.paragraphs[0], styles.HEADER, f"{subject}　{book.title}".strip())
        footer = self._filled(section.footer.paragraphs[0], styles.FOOTER, "第 ")
        for field, after in (("PAGE", " 页　共 "), ("NUMPAGES", " 页")):
            footer._p.append(
                parse_xml(f'<w:fldSimple {_W} w:instr="{field}"><w:r><w:t>1</w:t></w:r></w:fldSimple>')
            )
            footer.add_run(after)

    def _signature(self, signed: Signature) -> None:
        table = self._table([18, 24, 14, 24, 14, 24, 14, 28])
        rows = (
            (("工程名称", signed.project, 5), ("部位", signed.part, 1)),
            tuple(
                (title, text, 1)
                for title, text in zip(("计算", "校对", "审核", "日期"), signed[2:], strict=True)
            ),
        )
        for entries in rows:
            row = table.add_row()
            row.height, cells, at = Mm(9), row.cells, 0
            for title, text, span in entries:
                self._cell(cells[at], title, is_heading=True)
                self._cell(cells[at + 1].merge(cells[at + span]), text)
                at += 1 + span

    def _list(self, items: Sequence[Words]) -> None:
        number = styles.new_list(self._document)
        for item in items:
            properties: Any = self._paragraph(styles.LISTED, item)._p.pPr
            numbering = properties.get_or_add_numPr()
            numbering.get_or_add_ilvl().val, numbering.get_or_add_numId().val = 0, number

    def _working(self, step: Working) -> None:
        title = (*step.title, *["："] * bool(step.title))
        clause = (f"\t[{step.clause}]",) if step.clause else ()
        is_stacked = equations.is_stacked(step.line)
        if not is_stacked and _length((*title, *step.line, *clause)) <= _LONGEST_STEP:
            paragraphs = [self._paragraph(styles.STEP, (*title, *step.line, *clause))]
        else:
            paragraphs = [self._paragraph(styles.STEP, (*title, *clause))] if title or clause else []
            if clause and not title:  # or its tab would stop at the hanging indent
                paragraphs[0].paragraph_format.first_line_indent = 0
            has_numbers = any(isinstance(piece, Formula) and piece.values for piece in step.line)
            is_long = has_numbers and _length(step.line) > (_LONGEST_STACKED if is_stacked else _LONGEST_STEP)
            for row in equations.broken(step.line) if is_long else [step.line]:
                paragraphs.append(self._equation(row, is_displayed=is_stacked or row[-1:] != step.line[-1:]))
        paragraphs += [self._paragraph(styles.REMARK, step.where)] if step.where else []
        for paragraph in paragraphs[:-1]:
            paragraph.paragraph_format.keep_with_next = True

    def _equation(self, row: Words, *, is_displayed: bool) -> WordParagraph:
        paragraph = self._paragraph(styles.EQUATION, "" if is_displayed else row)
        if is_displayed:
            paragraph._p.append(parse_xml(equations.displayed(row)))
        return paragraph

    def _schedule(self, schedule: Schedule) -> None:
        if schedule.caption:
            self._paragraph(styles.CAPTION, schedule.caption).paragraph_format.keep_with_next = True
        rows = [schedule.heading, *schedule.rows]
        table, above = self._table(_widths(rows)), list[str]()
        running = {
            at for row in schedule.rows for at, each in enumerate(row) if _breadth(each) > _WIDEST_ENTRY
        }
        for index, entries in enumerate(rows):
            row, texts = table.add_row(), [plain(entry) for entry in entries]
            properties = row._tr.get_or_add_trPr()
            properties.extend(
                parse_xml(f"<w:{tag} {_W}/>") for tag in ("cantSplit", "tblHeader")[: 1 + (not index)]
            )
            keeps = _keeps_with_next(schedule, index)
            for column, (cell, entry) in enumerate(zip(row.cells, entries, strict=True)):
                continues = (
                    index > 1 and column < schedule.merged and texts[: column + 1] == above[: column + 1]
                )
                paragraph = self._cell(cell, "" if continues else entry, is_heading=not index)
                paragraph.paragraph_format.keep_with_next = keeps or None
                if index and column in running:
                    paragraph.alignment = WD_ALIGN_PARAGRAPH.LEFT
                if index and column < schedule.merged:
                    cell._tc.vMerge = "continue" if continues else "restart"
            above = texts
        self._paragraph(styles.REMARK).paragraph_format.line_spacing = Pt(4)

    def _table(self, widths: Sequence[float]) -> Any:  # noqa: ANN401
        table = self._document.add_table(0, len(widths), styles.TABLE)
        table.autofit = False
        for column, width in zip(table.columns, widths, strict=True):
            column.width = Mm(width)
        return table

    def _cell(self, cell: Any, entry: Entry, *, is_heading: bool = False) -> WordParagraph:  # noqa: ANN401
        properties = cell._tc.get_or_add_tcPr()
        if is_heading:
            properties.append(parse_xml(f'<w:shd {_W} w:val="clear" w:color="auto" w:fill="F2F2F2"/>'))
        properties.append(parse_xml(f'<w:vAlign {_W} w:val="center"/>'))
        return self._filled(cell.paragraphs[0], styles.HEADING_CELL if is_heading else styles.CELL, entry)


def _equation_within(pieces: Words) -> tuple[int, int]:
    """Its first formula, with the symbol and the value that it is equated to."""
    at = next((at for at, piece in enumerate(pieces) if isinstance(piece, Formula)), None)
    if at is None:
        return 0, 0
    before, after = pieces[max(at - 1, 0)] == " = " and at > 1, pieces[at + 1 : at + 2] == (" = ",)
    return at - 2 * before, at + 1 + 2 * after


def _length(line: Words) -> float:
    """In half-width characters. An equation is set without its spaces, but in wider letters."""
    return sum(breadth(p) if isinstance(p, str) else 1.1 * breadth(str(p).replace(" ", "")) for p in line)


def _keeps_with_next(schedule: Schedule, index: int) -> bool:
    """A short table stays whole, as does a short run of merged rows. Row 0 is the heading."""
    rows = schedule.rows
    if index == len(rows):
        return False
    if len(rows) <= _ROWS_KEPT_TOGETHER or index in (0, 1, len(rows) - 1):
        return True
    near = [row[0] for row in rows[max(index - _ROWS_KEPT_TOGETHER, 0) : index + _ROWS_KEPT_TOGETHER]]
    is_merged = schedule.merged > 0 and rows[index - 1][0] == rows[index][0]
    return is_merged and near.count(rows[index][0]) < _ROWS_KEPT_TOGETHER


def _widths(rows: Sequence[Sequence[Entry]]) -> list[float]:
    """In mm. Where the page is too narrow, the widest columns wrap and the numbers do not."""
    needed = [
        _CELL_MARGINS + _LETTER * min(2 * _WIDEST_ENTRY, max(map(_breadth, (*entries, "000"))))
        for entries in zip(*rows, strict=True)
    ]
    most = max(needed)
    while sum(min(width, most) for width in needed) > styles.TEXT_WIDTH:
        most *= 0.98
    kept = [min(width, most) for width in needed]
    return [width + (styles.TEXT_WIDTH - sum(kept)) / len(kept) for width in kept]


def _breadth(entry: Entry) -> int:
    return max(map(breadth, plain(entry).split("\n")))
