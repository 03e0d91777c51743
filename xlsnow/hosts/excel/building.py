"""Building xlsnow.xlam without Excel. The same sources always give the same bytes."""

import io
import tempfile
import zipfile
from collections.abc import Iterable, Mapping
from pathlib import Path

import xlsxwriter
from pyopenvba import ExcelFile, VBAModuleKind
from pyopenvba.cfb import CFB

from xlsnow.functions.definition import Function
from xlsnow.hosts.excel import ribbon, wrappers
from xlsnow.hosts.excel.layout import XLWINGS_VERSION
from xlsnow.hosts.excel.phrases import PHRASES
from xlsnow.hosts.excel.values import shortened
from xlsnow.office_files import our_properties

_SOURCES = Path(__file__).with_name("vba")
# [MS-OVBA] 2.3.4.1: version FFFF, and no cache. Office would run code cached for its own version.
_NO_CACHE = bytes.fromhex("CC61 FFFF 00 0000")
_RIBBON_PART = "customUI/customUI.xml"
# What makes XlsxWriter's macro workbook an add-in with a ribbon: the part, its text, and the new text.
_PATCHES = {
    "[Content_Types].xml": ("ms-excel.sheet.macroEnabled", "ms-excel.addin.macroEnabled"),
    "_rels/.rels": (
        "</Relationships>",
        '<Relationship Id="ribbon" Type="http://schemas.microsoft.com/office/2006/relationships/ui/'
        f'extensibility" Target="{_RIBBON_PART}"/></Relationships>',
    ),
}


def sources(functions: Iterable[Function]) -> dict[str, str]:
    """Each VBA module's text, by its file name."""
    texts = {path.name: path.read_text(encoding="ascii") for path in _SOURCES.iterdir()}
    texts["Functions.bas"] = wrappers.module(functions)
    return {
        name: text.replace("{XLWINGS_VERSION}", XLWINGS_VERSION).replace("\n", "\r\n")
        for name, text in sorted(texts.items())
    }


def build(functions: Iterable[Function], workbooks: Mapping[str, str]) -> bytes:
    """`workbooks` gives the title of each workbook that the ribbon offers, by its name."""
    functions = list(functions)
    add_in = io.BytesIO()
    with (
        zipfile.ZipFile(_workbook(functions, _project(sources(functions)))) as workbook,
        zipfile.ZipFile(add_in, "w") as archive,
    ):
        parts = {name: workbook.read(name) for name in workbook.namelist()}
        for name, (old, new) in _PATCHES.items():
            parts[name] = parts[name].replace(old.encode(), new.encode())
        parts[_RIBBON_PART] = ribbon.xml(workbooks).encode()
        for name, content in parts.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return add_in.getvalue()


def _project(modules: Mapping[str, str]) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "blank.xlam")
        with ExcelFile.create_new(path) as file:
            project = file.vba_project()
            for file_name, text in modules.items():
                name, _, extension = file_name.partition(".")
                if name in project.module_names():
                    file.set_module(name, text)
                else:
                    kind = VBAModuleKind.standard if extension == "bas" else VBAModuleKind.other
                    project.add_module(name, text, kind=kind)
            project.delete_module("Module1")
            file.set_module("Sheet1", "")  # writing a module drops its cached code
            file.remove_reference("Office")  # unused, and a reference that is missing stops all compiling
            file.save()
        with zipfile.ZipFile(path) as archive:
            storage = CFB.from_bytes(archive.read("xl/vbaProject.bin"))
    storage.write_stream_in_storage("VBA", "_VBA_PROJECT", _NO_CACHE)
    content: bytes = storage.to_bytes()
    return content


def _workbook(functions: list[Function], project: bytes) -> io.BytesIO:
    """Its one sheet has a row for each phrase and for each function's help, keyed in the first column."""
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as workbook:
        workbook.set_properties(our_properties(PHRASES["title"]))
        workbook.add_vba_project(io.BytesIO(project), is_stream=True)
        workbook.set_vba_name("ThisWorkbook")
        workbook.calc_on_load = False
        sheet = workbook.add_worksheet("Texts")
        sheet.set_vba_name("Sheet1")
        sheet.write_formula("A1", '="probe"', value="probe")  # for FindOptionsClass
        for row, texts in enumerate([*PHRASES.items(), *map(_wizard_help, functions)], start=1):
            for column, text in enumerate(texts):
                sheet.write_string(row, column, text)
    return file


def _wizard_help(function: Function) -> list[str]:
    texts = [function.summary, *(parameter.help for parameter in wrappers.parameters(function))]
    return [function.name, *(shortened(text.render("zh")) for text in texts)]
