"""The little of Windows that installing needs. Import this on Windows only."""

import ctypes
import itertools
import winreg
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

_EXCEL_PATH_KEY = r"Software\Microsoft\Windows\CurrentVersion\App Paths\excel.exe"
_DEFENDER_RULES_KEY = r"Software\Policies\Microsoft\Windows Defender\Windows Defender Exploit Guard\ASR\Rules"
_LONGEST_PATH = 32768


def user_values(key: str) -> dict[str, object]:
    """The values of a key of the current user: none, if there is no such key."""
    return _values(winreg.HKEY_CURRENT_USER, key)


def defender_rules() -> dict[str, object]:
    """The state of each attack surface reduction rule that a policy sets, by the rule's id."""
    return _values(winreg.HKEY_LOCAL_MACHINE, _DEFENDER_RULES_KEY)


def set_user_values(key: str, values: Mapping[str, str]) -> None:
    with winreg.CreateKey(winreg.HKEY_CURRENT_USER, key) as opened:
        for name, value in values.items():
            winreg.SetValueEx(opened, name, 0, winreg.REG_SZ, value)


def delete_user_value(key: str, name: str) -> bool:
    """Whether it went."""
    try:
        with winreg.OpenKey(winreg.HKEY_CURRENT_USER, key, 0, winreg.KEY_SET_VALUE) as opened:
            winreg.DeleteValue(opened, name)
    except OSError:
        return False
    return True


def delete_user_key(key: str) -> bool:
    """Whether it went. A key that still has keys under it stays."""
    try:
        winreg.DeleteKey(winreg.HKEY_CURRENT_USER, key)
    except OSError:
        return False
    return True


def excel_path() -> str | None:
    """From the registry alone: WPS takes over Excel's COM registration."""
    hives = (winreg.HKEY_CURRENT_USER, winreg.HKEY_LOCAL_MACHINE)
    for hive, view in itertools.product(hives, (winreg.KEY_WOW64_64KEY, winreg.KEY_WOW64_32KEY)):
        with suppress(OSError), winreg.OpenKey(hive, _EXCEL_PATH_KEY, 0, winreg.KEY_READ | view) as opened:
            return str(winreg.QueryValueEx(opened, "")[0])
    return None


def ansi_spelling(path: Path) -> str | None:
    """The path as the DLL can take it: in the system's code page, and with no `$(`, which it would expand."""
    short = ctypes.create_unicode_buffer(_LONGEST_PATH)
    ctypes.windll.kernel32.GetShortPathNameW(str(path), short, _LONGEST_PATH)
    for spelling in (str(path), short.value):
        if (
            spelling
            and "$(" not in spelling
            and spelling.encode("mbcs", "replace").decode("mbcs") == spelling
        ):
            return spelling
    return None


def _values(hive: int, key: str) -> dict[str, object]:
    try:
        opened = winreg.OpenKey(hive, key)
    except OSError:
        return {}
    with opened:
        entries = (winreg.EnumValue(opened, index) for index in range(winreg.QueryInfoKey(opened)[1]))
        return {name: value for name, value, _ in entries}
