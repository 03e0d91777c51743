"""Runs in Windows Python and makes the calls that VBA would, with raw VARIANTs.

Each line read is a JSON list: a function of this file and its arguments. A VARIANT is null (Empty), a
boolean, a float (Double), an integer (Long), a string, {"scode": n}, or {"bounds": [[low, high], …],
"items": […]} with the items in VBA's order, down the columns.
"""

import ctypes
import json
import sys
import time
import winreg
from ctypes import POINTER, byref, c_long, c_uint, c_ulong, c_ushort, c_void_p, c_wchar_p

I4, R8, BSTR, ERROR, BOOL, VARIANT, ARRAY = 3, 5, 8, 10, 11, 12, 0x2000
GET_IDS_OF_NAMES, INVOKE, METHOD_OR_PROPERTY = 5, 6, 3

oleaut = ctypes.WinDLL("oleaut32")
oleaut.SysAllocString.restype = oleaut.SafeArrayCreate.restype = c_void_p
state = {}


class Payload(ctypes.Union):
    _fields_ = (
        ("long", c_long),
        ("scode", c_ulong),
        ("double", ctypes.c_double),
        ("short", ctypes.c_short),
        ("pointer", c_void_p),
        ("record", c_void_p * 2),
    )


class Variant(ctypes.Structure):
    _anonymous_ = ("payload",)
    _fields_ = (("kind", c_ushort), ("reserved", c_ushort * 3), ("payload", Payload))


class Parameters(ctypes.Structure):
    _fields_ = (("values", POINTER(Variant)), ("named", c_void_p), ("count", c_uint), ("named_count", c_uint))


def elements(array):
    data = POINTER(Variant)()
    oleaut.SafeArrayAccessData(c_void_p(array), byref(data))
    oleaut.SafeArrayUnaccessData(c_void_p(array))
    return data


def packed(value):
    match value:
        case None:
            return Variant()
        case bool():
            return Variant(kind=BOOL, short=-value)
        case int():
            return Variant(kind=I4, long=value)
        case float():
            return Variant(kind=R8, double=value)
        case str():
            return Variant(kind=BSTR, pointer=oleaut.SysAllocString(value))
        case {"scode": scode}:
            return Variant(kind=ERROR, scode=scode)
    sizes = [number for low, high in value["bounds"] for number in (high - low + 1, low)]
    array = oleaut.SafeArrayCreate(VARIANT, len(value["bounds"]), (c_long * len(sizes))(*sizes))
    data = elements(array)
    for index, item in enumerate(value["items"]):
        data[index] = packed(item)
    return Variant(kind=ARRAY | VARIANT, pointer=array)


def unpacked(variant):
    if variant.kind == BSTR:
        return ctypes.wstring_at(variant.pointer) if variant.pointer else ""
    if variant.kind != ARRAY | VARIANT:
        return {0: None, I4: variant.long, R8: variant.double, BOOL: bool(variant.short)}[variant.kind]
    array, bounds, count = c_void_p(variant.pointer), [], 1
    for dimension in range(1, oleaut.SafeArrayGetDim(array) + 1):
        low, high = c_long(), c_long()
        oleaut.SafeArrayGetLBound(array, dimension, byref(low))
        oleaut.SafeArrayGetUBound(array, dimension, byref(high))
        bounds.append([low.value, high.value])
        count *= high.value - low.value + 1
    data = elements(variant.pointer)
    return {"bounds": bounds, "items": [unpacked(data[index]) for index in range(count)]}


def through_dispatch(slot, *arguments):
    server = c_void_p(state["server"])
    address = ctypes.cast(server, POINTER(POINTER(c_void_p)))[0][slot]
    function = ctypes.WINFUNCTYPE(c_long, *[c_void_p] * (len(arguments) + 1))(address)
    if status := function(server, *arguments):
        raise OSError(status, "HRESULT")


def setting(program, section, key):
    try:
        path = rf"Software\VB and VBA Program Settings\{program}\{section}"
        with winreg.OpenKey(winreg.HKEY_CURRENT_USER, path) as opened:
            return winreg.QueryValueEx(opened, key)[0]
    except OSError:
        return ""


def save_setting(program, section, key, value):
    path = rf"Software\VB and VBA Program Settings\{program}\{section}"
    with winreg.CreateKey(winreg.HKEY_CURRENT_USER, path) as opened:
        winreg.SetValueEx(opened, key, 0, winreg.REG_SZ, value)


def load_library(path):
    try:
        state["dll"] = ctypes.WinDLL(path)
    except OSError:
        return False
    return True


def activate(command, activation):
    """Returns the DLL's complaint, if it has one. VBA passes a String in the system's code page."""
    result = Variant()
    if state["dll"].XLPyDLLActivateAuto(byref(result), command.encode("mbcs"), activation):
        return unpacked(result)
    state["server"] = result.pointer
    return ""


def call_udf(module, entry, arguments):
    return unpacked(invoker(module, entry, arguments)())


def seconds_for(times, module, entry, arguments):
    """For the benchmark. Building the VARIANTs is VBA's work, and is left out."""
    invoke, start = invoker(module, entry, arguments), time.perf_counter()
    for _ in range(times):
        invoke()
    return time.perf_counter() - start


def invoker(module, entry, arguments):
    no_interface, member, result = (c_long * 4)(), c_long(), Variant()
    through_dispatch(GET_IDS_OF_NAMES, no_interface, byref(c_wchar_p("CallUDF")), 1, 0, byref(member))
    backwards = (Variant * 3)(packed(arguments), packed(entry), packed(module))
    parameters, exception = Parameters(backwards, None, 3, 0), (c_void_p * 16)()
    call = (member.value, no_interface, 0, METHOD_OR_PROPERTY, byref(parameters), byref(result), exception, 0)

    def invoke():
        through_dispatch(INVOKE, *call)
        return result

    return invoke


if __name__ == "__main__":
    ctypes.windll.ole32.CoInitialize(None)
    for line in sys.stdin:
        name, *given = json.loads(line)
        try:
            answer = {"value": globals()[name](*given)}
        except OSError as failure:
            answer = {"failure": failure.errno}
        print("ANSWER", json.dumps(answer), flush=True)
