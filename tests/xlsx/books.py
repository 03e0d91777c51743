"""Small workbooks, written and read by other libraries than ours."""

import io
import zipfile

import openpyxl
import xlsxwriter

from xlsnow.actions.recalculate import Recalculation

STALE = 99


def by_openpyxl(sheets):
    """A workbook with no stored values, from {sheet: {address: content}}."""
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for name, cells in sheets.items():
        sheet = workbook.create_sheet(name)
        for address, content in cells.items():
            sheet[address] = content
    file = io.BytesIO()
    workbook.save(file)
    return file.getvalue()


def by_xlsxwriter(cells, names=None, decorate=None, value=STALE):
    """Sheets 甲 and 乙, in which a formula has the stored `value`, or that of its pair: (formula, value).

    A range takes an array formula. With a `value` of 0, nothing counts as stored.
    """
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as workbook:
        sheets = {name: workbook.add_worksheet(name) for name in ("甲", "乙")}
        for address, content in cells.items():
            name, _, address = address.rpartition("!")
            sheet = sheets[name or "甲"]
            formula, result = content if isinstance(content, tuple) else (content, value)
            if ":" in address:
                sheet.write_array_formula(address, formula, None, result)
            elif str(formula).startswith("="):
                sheet.write_formula(address, formula, None, result)
            else:
                sheet.write(address, content)
        for name, formula in (names or {}).items():
            workbook.define_name(name, formula)
        if decorate:
            decorate(workbook, sheets["甲"])
    return file.getvalue()


def with_sheet_data(rows, prefix=""):
    """A workbook whose first sheet has exactly this XML for its rows."""
    namespace = (
        f'xmlns{prefix and ":"}{prefix[:-1]}="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
    )
    xml = f"<{prefix}worksheet {namespace}><{prefix}sheetData>{rows}</{prefix}sheetData></{prefix}worksheet>"
    return zipped(parts(by_xlsxwriter({"乙!A1": "哈尔滨"})) | {"xl/worksheets/sheet1.xml": xml.encode()})


def parts(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def zipped(files):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return file.getvalue()


def stored(content, sheet=0):
    cells = openpyxl.load_workbook(io.BytesIO(content), data_only=True).worksheets[sheet].iter_rows()
    return {cell.coordinate: cell.value for row in cells for cell in row if cell.value is not None}


def recalculated(content, sheet=0):
    return stored(Recalculation(content).content(), sheet)


def obstacles(content):
    """The formulas that the engine has no answer for, and why."""
    return {
        job.address: str(job.doubt) for job in Recalculation(content).jobs if not (job.answer and job.outcome)
    }


def standings(content, settings=()):
    return {str(job.formula.area): job.standing.name for job in Recalculation(content, settings).jobs}


def patched(content, part, old, new):
    files = parts(content)
    assert old.encode() in files[part]
    return zipped(files | {part: files[part].replace(old.encode(), new.encode(), 1)})
