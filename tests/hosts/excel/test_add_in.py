"""install/xlsnow.xlam as a file: current, readable by other tools, and free of compile errors."""

import importlib.metadata
import inspect
import json
import re
import subprocess
import sys
from xml.etree import ElementTree

import pytest
from pyopenvba.cfb import CFB
from pyopenvba.vba import parse_vba_project

import generate
from tests.hosts.excel import lint
from tests.hosts.excel.host import modules
from tests.xlsx.books import parts
from xlsnow import shipped
from xlsnow.functions.catalogue import FUNCTIONS
from xlsnow.hosts.excel import building, layout
from xlsnow.hosts.excel.phrases import PHRASES
from xlsnow.office_files import is_ours
from xlsnow.ribbon import steps
from xlsnow.ribbon.buttons import BUTTONS
from xlsnow.sheets.library import WORKBOOKS

PARTS = parts(shipped.ADD_IN.read_bytes())
MODULES = list(modules(shipped.ADD_IN))
SOURCE = "".join(source for *_, source in MODULES)
RIBBON = list(ElementTree.fromstring(PARTS["customUI/customUI.xml"]).iter())

OLEVBA = """
import json, sys
from oletools.olevba import VBA_Parser
print(json.dumps({name: code for _, _, name, code in VBA_Parser(sys.argv[1]).extract_macros()}))
"""


def test_the_file_is_current():
    assert parts(generate.add_in()) == PARTS, "run: python tasks.py generate"


def test_building_twice_gives_the_same_bytes():
    assert generate.add_in() == generate.add_in()


def test_olevba_reads_back_exactly_the_source():
    # In a process of its own, since importing it raises deprecation warnings.
    run = subprocess.run([sys.executable, "-c", OLEVBA, shipped.ADD_IN], capture_output=True, check=True)
    read = {name: re.sub(r"\A(Attribute .*\n)+", "", code) for name, code in json.loads(run.stdout).items()}
    assert read == building.sources(FUNCTIONS.values()) | {"Sheet1.cls": ""}


def test_the_project_has_no_cached_code():
    """[MS-OVBA] 2.3.4.1 and 2.3.4.3, on what a writer must leave out."""
    storage = CFB.from_bytes(PARTS["xl/vbaProject.bin"])
    assert storage.get_stream_in_storage("VBA", "_VBA_PROJECT") == bytes.fromhex("CC61FFFF000000")
    assert {module.text_offset for module in parse_vba_project(storage).modules} == {0}
    assert not [name for name in storage.list_streams() if name.startswith("__SRP_")]


def test_it_is_an_add_in_of_ours_with_a_ribbon():
    assert b"ms-excel.addin.macroEnabled.main+xml" in PARTS["[Content_Types].xml"]
    assert b'/ui/extensibility" Target="customUI/customUI.xml"' in PARTS["_rels/.rels"]
    assert is_ours(shipped.ADD_IN)
    assert not is_ours(shipped.DOCS / "usage.md")


def test_the_dll_is_that_of_the_pinned_xlwings():
    assert importlib.metadata.version("xlwings") == layout.XLWINGS_VERSION
    assert set(re.findall(r'"(xlwings[^"]*dll)"', SOURCE)) == set(layout.DLL_NAMES.values())


def test_cells_can_reach_nothing_but_the_wrappers_and_the_buttons():
    standard = "".join(source for _, kind, source in MODULES if kind == "standard")
    buttons = {each.get("onAction") for each in RIBBON} - {None}
    assert set(re.findall(r"(?:Function|Sub) (\w+)\(", standard)) == {*FUNCTIONS, *buttons}
    assert "Declare" not in standard
    assert "Volatile" not in SOURCE


def test_the_ribbon_offers_every_packaged_workbook():
    identifiers = [each.get("id") for each in RIBBON if each.get("id")]
    assert len(set(identifiers)) == len(identifiers)
    offered = {each.get("tag") for each in RIBBON if each.get("onAction") == "xlsnowNew"}
    assert (
        offered
        == {path.name for path in shipped.WORKBOOKS.glob("*.xlsx")}
        == {f"{n}.xlsx" for n in WORKBOOKS}
    )


def test_every_errand_has_its_button_and_every_order_its_case():
    assert {each.get("tag") for each in RIBBON if each.get("onAction") == "xlsnowErrand"} == set(BUTTONS)
    ordered = re.findall(r'Order\("([^"]+)"', inspect.getsource(steps))
    assert set(ordered) == set(re.findall(r'Case "([^"]+)"', SOURCE))


def test_every_phrase_is_used_and_every_use_has_its_phrase():
    assert set(re.findall(r'(?:Phrase\(|StartOutcome = |PauseAfter )"([^"]+)"', SOURCE)) == {
        *PHRASES,
        "started",
        "interrupted",
    }


@pytest.mark.slow
@pytest.mark.parametrize("win64", [True, False])
def test_the_lint_finds_nothing(win64):
    assert lint.faults(MODULES, win64=win64) == []


@pytest.mark.parametrize(
    ("code", "fault"),
    [
        ("Function F(case)\nEnd Function", "reserved: case"),
        ("Function F(r, R)\nEnd Function", "declared twice: r"),
        ("Function F(f)\nEnd Function", "declared twice: f"),
        ("Function F(a)\nDim A\nEnd Function", "declared twice: a"),
        ("Function F(Optional a, b)\nEnd Function", "required parameter after"),
        ("Sub S()\nIf False Then typo = 1\nEnd Sub", "undeclared: typo"),
        ("Sub S(left)\nleft = Left(left, 1)\nEnd Sub", "hides a built-in: Left"),
        ("Sub S(a As Rnage)\nEnd Sub", "unknown type: Rnage"),
        ("Sub S(a As Range)\na.Worksheet.Recalculate\nEnd Sub", "no such member: Recalculate"),
        ("Sub S(a As Range)\na.Formula2 = 1\nEnd Sub", "no such member: Formula2"),
        ("Sub S()\nBridge.StartPython\nEnd Sub", "no such member: StartPython"),
        ("Sub S()\nBridge.Ask 1\nEnd Sub", "wrong number of arguments: Ask"),
        ("Sub T(n As Long)\nEnd Sub\nSub S(v)\nT v\nEnd Sub", "ByRef type mismatch: n"),
        ("Sub S()\nOn Error GoTo Nowhere\nEnd Sub", "no such label: Nowhere"),
        ("Sub S()\nExit Function\nEnd Sub", "wrong Exit"),
        ("Public Function SNOW_SK()\nEnd Function", "ambiguous: snow_sk"),
        ("Public Sub Ribbon()\nEnd Sub", "ambiguous: ribbon"),
        ('Private Declare Sub S Lib "x" ()', "without PtrSafe"),
        ("' 雪", "not ASCII"),
    ],
)
def test_the_lint_finds(code, fault):
    [found] = lint.faults([*MODULES, ("Bad", "standard", f"Option Explicit\n{code}\n")])
    assert fault in found
