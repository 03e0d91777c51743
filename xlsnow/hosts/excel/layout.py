"""What is installed for Excel, and where. The VBA reads the same settings and builds the same command."""

import os
from pathlib import Path
from typing import NamedTuple

from xlsnow.hosts.setting_up import PYTHON_OPTIONS

XLWINGS_VERSION = "0.37.8"
DLL_NAMES = {bits: f"xlwings{bits}-{XLWINGS_VERSION}.dll" for bits in (32, 64)}
ENTRIES_MODULE = "xlsnow.hosts.excel.entries"

# Under HKEY_CURRENT_USER, where VBA's GetSetting reads.
PROGRAM_KEY = r"Software\VB and VBA Program Settings\xlsnow"
SETTINGS_KEY = rf"{PROGRAM_KEY}\Paths"
LAST_START_KEY = rf"{PROGRAM_KEY}\LastStart"  # the add-in writes it


class Settings(NamedTuple):
    python: str
    dlls: str
    workbooks: str


def add_in_path() -> Path:
    """Every version of Excel opens what is in this folder, and trusts it without being told to."""
    return Path(os.environ["APPDATA"], "Microsoft", "Excel", "XLSTART", "xlsnow.xlam")


def server_command(python: str) -> str:
    """The DLL puts a class id of its own choosing for $(CLSID)."""
    return f'"{python}" {" ".join(PYTHON_OPTIONS)} -m xlsnow.hosts.excel $(CLSID)'
