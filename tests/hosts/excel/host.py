"""The built add-in's own VBA, run by pyopenvba's model of Excel.

Stand-ins take the place of the `Declare`d calls and of the members that the model lacks. They pass VARIANTs
to a `system`, in the form that `variant_client` describes: `LocalSystem` here, or the real one in Wine.
"""

import sys
from functools import cache
from importlib import import_module
from pathlib import Path

from pyopenvba import ExcelFile, VBAModuleKind
from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.apps.excel._model import Range
from pyopenvba.exceptions import VBARuntimeError
from pyopenvba.interpreter import _runtime, parse_module
from pyopenvba.interpreter._objects import MemberSpec, VBAObject, method
from pyopenvba.interpreter._preprocess import DEFAULT_CONSTANTS
from pyopenvba.interpreter._values import EMPTY, MISSING, VBAArray, VBAErrorValue, VBAInt

from xlsnow.hosts.excel.layout import LAST_START_KEY

OMITTED = MISSING
_CELL_ERROR_BASE, _PARAMETER_NOT_FOUND = 0x800A0000, 0x80020004

_STAND_INS = """
Public Outside As Object
Public Function StrPtr(ByVal text)
    StrPtr = text
End Function
Public Function GetSetting(ByVal program, ByVal section, ByVal key, ByVal fallback)
    GetSetting = Outside.Setting(program, section, key)
End Function
Public Sub SaveSetting(ByVal program, ByVal section, ByVal key, ByVal setting)
    Outside.save_setting program, section, key, setting
End Sub
Public Function FileLen(ByVal path)
    FileLen = Outside.file_length(path)
End Function
Public Sub MsgBox(ByVal message, ByVal flags, ByVal heading)
    Outside.show_plainly message
End Sub
Public Function LoadLibraryW(ByVal path)
    LoadLibraryW = Outside.load_library(path)
End Function
Public Function XLPyDLLActivateAuto(ByRef result, ByVal commandLine, ByVal activation)
    result = Outside.Activate(commandLine, activation)
    If result <> "" Then XLPyDLLActivateAuto = -1 Else XLPyDLLActivateAuto = 0: Set result = Outside
End Function
Public Function MessageBoxW(ByVal owner, ByVal message, ByVal heading, ByVal flags)
    If flags And vbYesNo Then MessageBoxW = IIf(Outside.Ask(message), vbYes, vbNo) Else Outside.Show message
End Function
Public Function ShellExecuteW(ByVal owner, ByVal verb, ByVal program, ByVal arguments, ByVal at, ByVal how)
    ShellExecuteW = Outside.Launch(program, arguments)
End Function
"""


def _unclipped_value2(area):
    """The model would clip it to the used cells, and so hide whether the add-in does."""
    area.bounded = lambda: area.first
    return Range.Value2(area)


@cache
def _parsed_once(source, win64, **named):
    """Parsing would take most of each test's time. `win64` decides which branch of an #If is read."""
    return parse_module(source, **named)


Range._vba_members["value2"].getter = _unclipped_value2
_runtime.parse_module = lambda source, **named: _parsed_once(source, DEFAULT_CONSTANTS["Win64"], **named)


def modules(add_in):
    """Each module's name, kind and source."""
    with ExcelFile(add_in) as file:
        for module in file.vba_project().modules:
            is_document = "VB_PredeclaredId = True" in module.source
            is_standard = module.kind is VBAModuleKind.standard
            yield (
                module.name,
                "standard" if is_standard else "document" if is_document else "class",
                module.source,
            )


def without_events(source):
    """pyopenvba does not parse the word, and raises no application events."""
    return source.replace("Private WithEvents ", "Private ")


def error(number):
    return VBAErrorValue(number)


def as_variant(value):
    match value:
        case VBAArray():
            return {"bounds": value.bounds, "items": [as_variant(item) for item in value.items]}
        case VBAErrorValue():
            return {"scode": _CELL_ERROR_BASE + value.number}
        case VBAInt():
            return int(value)
        case bool() | float() | str():
            return value
    return {EMPTY: None, MISSING: {"scode": _PARAMETER_NOT_FOUND}}[value]


def from_variant(variant):
    if isinstance(variant, dict):
        return VBAArray(
            [tuple(pair) for pair in variant["bounds"]], items=list(map(from_variant, variant["items"]))
        )
    if variant is None:
        return EMPTY
    return VBAInt(variant, "Long") if type(variant) is int else variant


def rows_of(array):
    (top, bottom), (left, right) = array.bounds
    return [[array.get([row, column]) for column in range(left, right + 1)] for row in range(top, bottom + 1)]


class _Outside(VBAObject):
    def __init__(self, system):
        self.system, self.messages, self.launched, self.commands, self.sent = system, [], [], [], []
        self.entries, self.may_call_windows, self.may_launch = [], True, True

    def _call_windows(self):
        if not self.may_call_windows:
            raise VBARuntimeError(453, "Specified DLL function not found")

    @method
    def save_setting(self, program, section, key, value):
        self.system.save_setting(program, section, key, value)

    @method
    def file_length(self, path):
        if not self.system.path(path).exists():
            raise VBARuntimeError(53, "File not found")
        return VBAInt(self.system.path(path).stat().st_size, "Long")

    @method
    def setting(self, program, section, key):
        return self.system.setting(program, section, key)

    @method
    def load_library(self, path):
        self._call_windows()
        return VBAInt(int(self.system.load_library(path)), "Long")

    @method
    def activate(self, command, activation):
        if activation == 1:
            self.commands.append(command)
        return self.system.activate(command, int(activation))

    @method(name="CallUDF")
    def call_udf(self, module, entry, arguments):
        self.sent.append(as_variant(arguments))
        self.entries.append(entry)
        return from_variant(self.system.call_udf(module, entry, self.sent[-1]))

    @method
    def show(self, message):
        self._call_windows()
        self.messages.append(message)

    @method
    def ask(self, question):
        return self.confirm(question)

    @method
    def show_plainly(self, message):
        self.messages.append(message)

    @method
    def launch(self, program, arguments):
        self._call_windows()
        self.launched.append(f"{program} {arguments}".strip())
        return VBAInt(42 if self.may_launch else 5, "Long")


class Excel:
    """The add-in, loaded, and an empty workbook beside it."""

    def __init__(self, add_in, system):
        self.model = ExcelApplication.open(add_in, with_vba=False)
        self.add_in = self.model.workbook
        for name, kind, source in modules(add_in):
            self.model.add_module(without_events(source), name=name, kind=kind)
        self.outside = _Outside(system)
        for module in self.model.interpreter.modules.values():
            module.parsed.declares.clear()
        stand_ins = self.model.add_module(_STAND_INS, name="StandIns")
        stand_ins.initialise()
        stand_ins.variables["outside"].set(self.outside)
        self.give(self.model.application, ThisWorkbook=self.add_in, Hwnd=VBAInt(0, "Long"))
        self.give(self.model.application, EnableCancelKey=VBAInt(1, "Long"), CalculateFull=lambda: None)
        self.give(
            self.model.application,
            MacroOptions=lambda Macro, Description, Category, ArgumentDescriptions: None,
        )
        self.give(self.add_in, IsAddin=True)
        self.protected_views(0)
        self.book = self.model.add_workbook()
        self.give(self.book, Date1904=False, IsAddin=False, LinkSources=lambda kind: EMPTY)
        self.sheet = self.book.sheets_[0]
        self.calling_from(self.range("Z1"))

    def give(self, owner, **members):
        """Properties, or with a function methods, for this one object."""
        specs = {name.lower(): _member(name, value) for name, value in members.items()}
        owner._vba_members = owner._vba_members | specs

    def protected_views(self, count):
        windows = VBAObject()
        self.give(windows, Count=VBAInt(count, "Long"))
        self.give(self.model.application, ProtectedViewWindows=windows)

    def calling_from(self, cell):
        self.give(self.model.application, ThisCell=cell)

    def range(self, address, sheet=None):
        return (sheet or self.sheet).vba_get("Range", [address])

    def fill(self, cells, sheet=None):
        for address, content in cells.items():
            self.range(address, sheet).vba_set("Formula", content, [], {})

    def raise_event(self, name="WorkbookOpen"):
        watcher = self.part("Watcher")
        handler = watcher.module.procedure(f"host_{name}")
        self.model.interpreter.call(handler, watcher.module, [self.book], {}, me=watcher)

    def settings(self):
        names = ("EnableEvents", "ScreenUpdating", "Calculation", "EnableCancelKey", "StatusBar")
        return {name: self.model.application.vba_get(name) for name in names}

    def part(self, name):
        """One of Parts.bas."""
        if f"the{name}".lower() not in self.model.interpreter.modules:
            self.model.add_module(
                f"Function Get{name}()\nSet Get{name} = {name}\nEnd Function", name=f"The{name}"
            )
        return self.model.interpreter.run(f"Get{name}")

    def call(self, part, name, *arguments):
        return self.part(part).vba_get(name, arguments)

    def press(self, button, tag=""):
        control = VBAObject()
        self.give(control, Tag=tag)
        self.run(button, control)

    def run(self, name, *arguments):
        """What a procedure returns, a table as its rows."""
        result = self.model.interpreter.run(name, arguments)
        return rows_of(result) if isinstance(result, VBAArray) else result


def _member(name, value):
    if callable(value):
        names = value.__code__.co_varnames[: value.__code__.co_argcount]
        return MemberSpec(name, "method", lambda _, *arguments: value(*arguments), parameters=names)
    held = [value]
    return MemberSpec(name, "property", lambda _: held[-1], lambda _, new: held.append(new))


class LocalSystem:
    """No DLL and no COM: the entries are called in this process, with values as pywin32 gives them."""

    def __init__(self):
        self.settings = {"python": r"C:\雪 (x)\python.exe", "dlls": r"C:\雪 (x)", "workbooks": r"C:\books"}
        self.has_dll, self.refusal, self.is_alive, self.dies_at_each_call = True, "", False, False
        self.last_start, self.failures = {}, []

    def path(self, path):
        return Path(sys.executable if path == self.settings.get("python") else path.replace("\\", "/"))

    def save_setting(self, program, section, key, value):
        assert rf"Software\VB and VBA Program Settings\{program}\{section}" == LAST_START_KEY
        self.last_start[key] = value

    def setting(self, program, section, key):
        return self.settings.get(key, "")

    def load_library(self, path):
        return self.has_dll

    def activate(self, command, activation):
        self.is_alive = activation == 1 and not self.refusal
        return self.refusal

    def call_udf(self, module, entry, arguments):
        if self.failures:
            raise VBARuntimeError(self.failures.pop(0), "Automation error")
        if self.dies_at_each_call or not self.is_alive:
            raise VBARuntimeError(462, "The remote server machine is unavailable")
        [[answer]] = getattr(import_module(module), entry)(*_as_pywin32_gives(arguments))
        if not isinstance(answer, list):
            return answer
        if not isinstance(answer[0], list):
            return {"bounds": [(0, len(answer) - 1)], "items": answer}
        bounds = [(0, len(answer) - 1), (0, len(answer[0]) - 1)]
        return {"bounds": bounds, "items": [cell for column in zip(*answer, strict=True) for cell in column]}


def _as_pywin32_gives(variant):
    if not isinstance(variant, dict):
        return variant
    if "scode" in variant:
        return variant["scode"] - 2**32
    items = tuple(map(_as_pywin32_gives, variant["items"]))
    (top, bottom), *across = variant["bounds"]
    height = bottom - top + 1
    return tuple(items[row::height] for row in range(height)) if across else items
