"""The chain from Excel to an answer, with this process in VBA's place. Import this on Windows only."""

import ctypes
import struct
from pathlib import Path
from typing import Any

from xlsnow import shipped
from xlsnow.core.text import Text
from xlsnow.hosts import setting_up
from xlsnow.hosts.excel import layout, starting, windows, wps
from xlsnow.hosts.excel.installation import RESTORE_XLWINGS
from xlsnow.hosts.setting_up import Link, amiss, missing, outdated

_REINSTALL = Text(
    "请关闭 Excel，重新双击 install.cmd，或运行 xlsnow install。",
    "Close Excel, and run install.cmd or xlsnow install again.",
)
_OFFICE_VERSIONS = ("14.0", "15.0", "16.0")
_START = 1


class _Variant(ctypes.Structure):
    _fields_ = (
        ("kind", ctypes.c_ushort),
        ("reserved", ctypes.c_ushort * 3),
        ("pointer", ctypes.c_void_p),
        ("record", ctypes.c_void_p),
    )


class _Examination:
    """Each check leaves what the next one needs."""

    def add_in(self) -> Path:
        path, values = layout.add_in_path(), windows.user_values(layout.SETTINGS_KEY)
        if not path.is_file():
            raise missing(path, _REINSTALL)
        if path.read_bytes() != shipped.ADD_IN.read_bytes():
            raise outdated(path, _REINSTALL)
        if not values.keys() >= set(layout.Settings._fields):
            cause = Text("注册表中没有 {key}", "the registry lacks {key}", key=layout.SETTINGS_KEY)
            raise amiss(cause, _REINSTALL)
        _require_enabled(path)
        self._settings = layout.Settings(*(str(values[name]) for name in layout.Settings._fields))
        return path

    def dll(self) -> Path:
        """Excel may be of either width; this process can load only its own."""
        paths = {bits: Path(self._settings.dlls, name) for bits, name in layout.DLL_NAMES.items()}
        for path in paths.values():
            if not path.is_file():
                raise missing(path, RESTORE_XLWINGS)
        path = paths[struct.calcsize("P") * 8]
        try:
            self._activate = ctypes.WinDLL(str(path)).XLPyDLLActivateAuto
        except (OSError, AttributeError) as error:
            cause = Text("无法载入 {path}（{why}）", "{path} does not load ({why})", path=path, why=error)
            raise amiss(cause, RESTORE_XLWINGS) from error
        return path

    def python(self) -> str:
        return setting_up.require_serving(Path(self._settings.python), layout.ENTRIES_MODULE, _REINSTALL)

    def server(self) -> str:
        command, result = layout.server_command(self._settings.python), _Variant()
        ctypes.windll.ole32.CoInitialize(None)
        if self._activate(ctypes.byref(result), command.encode("mbcs"), _START):
            why = " ".join(ctypes.wstring_at(result.pointer).split())
            raise amiss(
                Text("计算程序未能启动（{why}）", "the server did not start ({why})", why=why),
                Text(
                    "请在杀毒软件中允许 Excel 启动 {path}；仍不行时重新安装。",
                    "Let Excel start {path} in the antivirus program; failing that, install again.",
                    path=self._settings.python,
                ),
            )
        self._server = result.pointer
        return command

    def known_call(self) -> str:
        import pythoncom  # only now: the checks above name a broken pywin32
        from win32com.client.dynamic import DumbDispatch

        server: Any = DumbDispatch(pythoncom.ObjectFromAddress(self._server, pythoncom.IID_IDispatch))
        server._FlagAsMethod("CallUDF")
        request = (setting_up.KNOWN_FUNCTION, *setting_up.KNOWN_ARGUMENTS)
        try:
            answer = server.CallUDF(layout.ENTRIES_MODULE, "calculate", (request, False))
        except pythoncom.com_error as error:
            answer = error
        return setting_up.require_known_answer(answer, _REINSTALL)


def chain() -> list[Link]:
    examination = _Examination()
    return [
        Link(Text("加载项已注册", "Add-in registered"), examination.add_in),
        Link(Text("DLL 及其版本", "DLL and its version"), examination.dll),
        Link("Python", examination.python),
        Link(Text("计算程序启动", "Server starts"), examination.server),
        Link(Text("试算", "Known call"), examination.known_call),
        Link(Text("Excel 上次启动计算程序", "Excel's last start"), _last_start),
        *[Link("WPS", _wps)] * wps.is_there(),
    ]


def _last_start() -> Text:
    """Excel may be forbidden what this process has just done."""
    return starting.require_no_obstacle(windows.user_values(layout.LAST_START_KEY), windows.defender_rules())


def _wps() -> Text:
    if not wps.is_registered(layout.add_in_path()):
        raise amiss(Text("WPS 中没有注册这个加载项", "the add-in is not registered with WPS"), _REINSTALL)
    return Text(
        "已注册；不带 VBA 的个人版不能使用", "registered; the personal edition, with no VBA, cannot run it"
    )


def _require_enabled(add_in: Path) -> None:
    """After a crash Excel may list an add-in as disabled, with its path in lower-case UTF-16."""
    name = add_in.name.encode("utf-16-le")
    for version in _OFFICE_VERSIONS:
        items = windows.user_values(rf"Software\Microsoft\Office\{version}\Excel\Resiliency\DisabledItems")
        if any(isinstance(item, bytes) and name in item.lower() for item in items.values()):
            raise amiss(
                Text("Excel 禁用了这个加载项", "Excel has disabled the add-in"),
                Text(
                    "请在“文件 > 选项 > 加载项 > 管理：禁用项目 > 转到”中启用它。",
                    "Enable it in File > Options > Add-ins > Manage: Disabled Items.",
                ),
            )
