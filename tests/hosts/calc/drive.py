"""Runs in LibreOffice's own Python: opens a workbook, types into it as a user would, and saves a copy."""

import json
import os
import signal
from pathlib import Path

import uno
from com.sun.star.beans import PropertyValue


def kill_the_worker():
    for children in Path("/proc/self/task").glob("*/children"):
        for child in children.read_text().split():
            os.kill(int(child), signal.SIGKILL)


def drive(*_):
    plan = json.loads(os.environ["XLSNOW_TEST_PLAN"])
    context = uno.getComponentContext()
    desktop = context.getServiceManager().createInstanceWithContext("com.sun.star.frame.Desktop", context)
    try:
        document = desktop.loadComponentFromURL(plan["book"], "_blank", 0, ())
        document.calculateAll()
        if plan["kill"]:
            kill_the_worker()
        for address, typed in plan["typed"].items():
            sheet, cell = address.split("!")
            document.Sheets.getByName(sheet).getCellRangeByName(cell).setFormula(typed)
        document.storeToURL(plan["copy"], (PropertyValue(Name="FilterName", Value="Calc MS Excel 2007 XML"),))
        document.close(True)
    finally:
        desktop.terminate()
