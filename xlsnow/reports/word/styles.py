"""An empty A4 document with the book's styles: Word's own where it has them, so that a paste adapts."""

from typing import Any, NamedTuple

import docx
from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm, Pt

TEXT_WIDTH = 160  # mm

TITLE, BODY, CAPTION, LISTED, HEADER, FOOTER = (
    "Title",
    "Body Text",
    "Caption",
    "List Paragraph",
    "Header",
    "Footer",
)
STEP, EQUATION, REMARK = "Calculation Step", "Calculation Equation", "Calculation Remark"
CELL, HEADING_CELL, PICTURE, LABEL = "Table Text", "Table Heading", "Figure", "Figure Label"
TABLE = "Table Grid"

_SONG, _HEI, _LATIN = "宋体", "黑体", "Times New Roman"
_HEADINGS = ("Heading 1", "Heading 2")
_LEFT, _CENTRE = WD_ALIGN_PARAGRAPH.LEFT, WD_ALIGN_PARAGRAPH.CENTER
_W = nsdecls("w")


class _Style(NamedTuple):
    """Sizes, spaces and indents are in points."""

    size: float = 10.5
    font: str = _SONG
    alignment: WD_ALIGN_PARAGRAPH = _LEFT
    before: float = 0
    after: float = 0
    indent: float = 0
    first_indent: float = 0
    line: float | None = None
    keeps_with_next: bool = False


_STYLES = {
    "Normal": _Style(),
    TITLE: _Style(18, _HEI, _CENTRE, after=12, line=26),
    "Heading 1": _Style(12, _HEI, before=11, after=4, line=18, keeps_with_next=True),
    "Heading 2": _Style(10.5, _HEI, before=8, after=3, line=16, keeps_with_next=True),
    BODY: _Style(before=2, after=2, first_indent=21),
    LISTED: _Style(after=1),
    STEP: _Style(before=3, indent=21, first_indent=-21),
    EQUATION: _Style(before=2, after=1, indent=21),
    REMARK: _Style(9, indent=21, line=13),
    CAPTION: _Style(9, _HEI, _CENTRE, before=4, after=3, line=13),
    CELL: _Style(9, alignment=_CENTRE, before=1, after=1, line=12),
    HEADING_CELL: _Style(9, _HEI, _CENTRE, before=1, after=1, line=12, keeps_with_next=True),
    PICTURE: _Style(alignment=_CENTRE, before=4, keeps_with_next=True),
    LABEL: _Style(8, alignment=_CENTRE, line=10),
    HEADER: _Style(9, alignment=_CENTRE),
    FOOTER: _Style(9, alignment=_CENTRE),
}


def new_document() -> Document:
    document = docx.Document()
    _forget_the_sample(document)
    section = document.sections[0]
    section.page_width, section.page_height = Mm(210), Mm(297)
    section.left_margin = section.right_margin = Mm((210 - TEXT_WIDTH) / 2)
    section.top_margin, section.bottom_margin = Mm(23), Mm(22)
    section.header_distance = section.footer_distance = Mm(13)
    for name, style in _STYLES.items():
        _define(document, name, style)
    document.styles[STEP].paragraph_format.tab_stops.add_tab_stop(Mm(TEXT_WIDTH), WD_TAB_ALIGNMENT.RIGHT)
    _number_the_headings(document)
    return document


def new_list(document: Document) -> int:
    """The id of a numbering that starts at 1."""
    number = _numbering(document).add_num(1)
    number.add_lvlOverride(0).add_startOverride(1)
    return int(number.numId)


def _numbering(document: Document) -> Any:  # noqa: ANN401
    return document.part.numbering_part.element


def _forget_the_sample(document: Document) -> None:
    """python-docx starts from an English document of Word 2011, with its styles, lists and thumbnail."""
    for style in list(document.styles):
        if style.name not in (*_STYLES, TABLE, "Normal Table", "Default Paragraph Font", "No List"):
            style.delete()
    for each in document.styles.element.xpath("w:style/w:link"):
        each.getparent().remove(each)
    for each in document.styles.element.xpath("w:docDefaults//w:lang"):
        each.set(qn("w:eastAsia"), "zh-CN")
    _numbering(document).clear()
    for relationships in (document.part.package.rels, document.part.rels):
        for key, each in list(relationships.items()):
            if each.reltype == RELATIONSHIP_TYPE.THUMBNAIL or each.reltype.endswith(("Effects", "customXml")):
                del relationships[key]
    settings = document.settings.element
    settings.clear()
    mode = 'w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"'
    settings.append(parse_xml(f"<w:compat {_W}><w:useFELayout/><w:compatSetting {mode}/></w:compat>"))
    settings.append(parse_xml(f'<w:themeFontLang {_W} w:val="en-US" w:eastAsia="zh-CN"/>'))
    _describe_the_fonts(document)


def _describe_the_fonts(document: Document) -> None:
    """So that a system without them takes a serif for 宋体, and a sans-serif for 黑体."""
    fonts = "".join(
        f'<w:font w:name="{name}"><w:altName w:val="{alias}"/><w:charset w:val="86"/>'
        f'<w:family w:val="{family}"/><w:pitch w:val="variable"/></w:font>'
        for name, alias, family in ((_SONG, "SimSun", "roman"), (_HEI, "SimHei", "swiss"))
    )
    table = document.part.part_related_by(RELATIONSHIP_TYPE.FONT_TABLE)
    table._blob = f"<w:fonts {_W}>{fonts}</w:fonts>".encode()


def _define(document: Document, name: str, wanted: _Style) -> None:
    if name not in document.styles:
        document.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH).base_style = document.styles["Normal"]
    style = document.styles[name]
    for each in style.element.xpath("w:pPr | w:rPr"):
        style.element.remove(each)
    style.font.name, style.font.size = _LATIN, Pt(wanted.size)
    style.element.rPr.rFonts.set(qn("w:eastAsia"), wanted.font)
    form = style.paragraph_format
    form.alignment, form.keep_with_next = wanted.alignment, wanted.keeps_with_next or None
    form.space_before, form.space_after = Pt(wanted.before), Pt(wanted.after)
    form.line_spacing, form.widow_control = Pt(wanted.line) if wanted.line else 1, True
    if wanted.indent or wanted.first_indent:
        form.left_indent, form.first_line_indent = Pt(wanted.indent), Pt(wanted.first_indent)


def _number_the_headings(document: Document) -> None:
    def level(index: int, text: str, indent: int, style: str = "") -> str:
        linked = f'<w:pStyle w:val="{document.styles[style].style_id}"/>' if style else ""
        return (
            f'<w:lvl w:ilvl="{index}"><w:start w:val="1"/><w:numFmt w:val="decimal"/>{linked}'
            f'<w:lvlText w:val="{text}"/><w:lvlJc w:val="left"/>'
            f'<w:pPr><w:ind w:left="{indent}" w:hanging="{indent}"/></w:pPr></w:lvl>'
        )

    headings = level(0, "%1", 420, _HEADINGS[0]) + level(1, "%1.%2", 560, _HEADINGS[1])
    for index, levels in enumerate((headings, level(0, "%1)", 420))):
        _numbering(document).append(
            parse_xml(f'<w:abstractNum {_W} w:abstractNumId="{index}">{levels}</w:abstractNum>')
        )
    number = _numbering(document).add_num(0).numId
    for index, name in enumerate(_HEADINGS):
        properties = document.styles[name].element.pPr
        numbering = properties.get_or_add_numPr()
        numbering.get_or_add_ilvl().val, numbering.get_or_add_numId().val = index, number
        properties.append(parse_xml(f'<w:outlineLvl {_W} w:val="{index}"/>'))
