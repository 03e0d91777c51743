"""Where WPS Spreadsheets looks for add-ins, as other installers use it. Import this on Windows only."""

from pathlib import Path

from xlsnow.hosts.excel import windows

_OFFICE_KEY = r"Software\Kingsoft\Office\6.0"
_ADD_INS_KEY = rf"{_OFFICE_KEY}\et\LoadMacros"
PLACE = rf"HKEY_CURRENT_USER\{_ADD_INS_KEY}"


def is_there() -> bool:
    return "version" in map(str.lower, windows.user_values(rf"{_OFFICE_KEY}\Common"))


def is_registered(add_in: Path) -> bool:
    return str(add_in).lower() in map(str.lower, windows.user_values(_ADD_INS_KEY))


def register(add_in: Path) -> None:
    windows.set_user_values(_ADD_INS_KEY, {str(add_in): "1"})


def unregister(add_in: Path) -> bool:
    """Whether it had been registered."""
    return windows.delete_user_value(_ADD_INS_KEY, str(add_in))
