"""A Word file read back from its XML, with nothing of the writer's."""

import io
import re
import zipfile
from functools import cache

from lxml import etree

from tests.reports.examples import report_of

NUMBER = re.compile(r"(?<![A-Za-zα-ω\d.])\d+(?:\.\d+)?")

_LINEAR = {"f": "(({})/({}))", "sSup": "({})^({})", "sSub": "{}{}", "d": "({})"}


def named(element, *names):
    return [each for each in element.iter() if etree.QName(each).localname in names]


def text_of(element):
    """With equations on one line, and without the labels of drawings."""
    name = etree.QName(element).localname
    if name in ("t", "br", "tab", "drawing"):
        return {"t": element.text or "", "drawing": ""}.get(name, " ").replace("\u00a0", " ")
    texts = [text_of(each) for each in element]
    return _LINEAR[name].format(*texts) if name in _LINEAR else "".join(texts)


class Pages:
    def __init__(self, content):
        self.archive = zipfile.ZipFile(io.BytesIO(content))
        self.body = etree.fromstring(self.archive.read("word/document.xml"))[0]
        self.paragraphs = [text_of(each) for each in self.body if etree.QName(each).localname == "p"]
        self.tables = [
            [[text_of(cell) for cell in named(row, "tc")] for row in named(table, "tr")]
            for table in named(self.body, "tbl")
        ]
        self.drawings = [
            list(map(text_of, named(each, "txbxContent"))) for each in named(self.body, "drawing")
        ]
        self.text = "\n".join([*self.paragraphs, *(" ".join(row) for table in self.tables for row in table)])

    def headed(self, *columns):
        """Each table that has those columns, as rows by column. A merged cell repeats the one above."""
        for heading, *rows in self.tables:
            keys, filled = [each.replace(" ", "") for each in heading], []
            for row in rows if set(columns) <= set(keys) else ():
                filled.append([row[0] or filled[-1][0], *row[1:]])
            if filled:
                yield [dict(zip(keys, row, strict=True)) for row in filled]


@cache
def pages_of(example):
    return Pages(report_of(example).word())


def is_printed_as(value, text):
    """Whether it rounds to that."""
    return abs(value - float(text)) <= 0.5 * 10 ** -len(text.partition(".")[2]) + 1e-9
