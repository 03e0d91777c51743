"""What VBA's compiler would refuse and pyopenvba's interpreter lets pass. One such fault stops the add-in.

Members of Excel's objects are held against pyopenvba's listing of the type library.
"""

import dataclasses
import re
from collections import Counter
from functools import cache

from pyopenvba.interpreter import _ast as ast
from pyopenvba.interpreter._constants_data import EXCEL_CONSTANTS, VBA_CONSTANTS
from pyopenvba.interpreter._intrinsics import INTRINSICS
from pyopenvba.interpreter._inventory import member_exists
from pyopenvba.interpreter._parse import parse_module
from pyopenvba.interpreter._preprocess import strip_directives

from tests.hosts.excel.host import without_events
from xlsnow.hosts.excel.wrappers import RESERVED_WORDS

_LONGEST_LINE = 1023
_BUILT_IN = {name.lower() for name in (*EXCEL_CONSTANTS, *VBA_CONSTANTS, *INTRINSICS, "Err")}
_PLAIN_TYPES = {"boolean", "collection", "date", "double", "long", "longptr", "object", "string", "variant"}
_GLOBALS = {"application": "application", "thisworkbook": "workbook"}
# The members that lead from one early-bound object to another, as Microsoft's reference gives them.
_LEADS_TO = {
    **dict.fromkeys(
        ["activecell", "cells", "currentarray", "resize", "rows", "thiscell", "usedrange"], "range"
    ),
    **{"areas": "areas", "worksheet": "worksheet"},
}
_EXCEL_TYPES = {*_GLOBALS.values(), *_LEADS_TO.values()}
# Early binding to these would not compile in Excel 2016, though the listing has them.
_TOO_NEW = {"formula2", "hasspill", "spillparent", "spillingtorange"}


def faults(modules, *, win64=True):
    """`modules` gives each one's name, kind and source."""
    parsed = {name.lower(): _parsed(name, kind, source, win64) for name, kind, source in modules}
    shared = [
        item for module in parsed.values() if module.kind == "standard" for item in _members(module, "public")
    ]
    found = [f"ambiguous: {name}" for name in _repeated([*parsed, *(name for name, _ in shared)])]
    for module in parsed.values():
        found += (f"{module.name}: {fault}" for fault in _module_faults(module, dict(shared), parsed))
    return found


@cache
def _parsed(name, kind, source, win64):
    text = strip_directives(without_events(source), constants={"Win64": win64})
    return parse_module(text, name=name, kind=kind)


def _module_faults(module, shared, project):
    if module.procedures and not module.option_explicit:
        yield "no Option Explicit"
    if not module.source.isascii():
        yield "not ASCII"
    if any(len(line) > _LONGEST_LINE for line in module.source.splitlines()):
        yield "line too long"
    if re.search(r"\bDeclare (?!PtrSafe)", module.source):
        yield "Declare without PtrSafe"
    if module.kind != "standard" and re.search(
        r"^(Public )?Declare|^Public Const", module.source, re.MULTILINE
    ):
        yield "public Declare or Const in a class"
    own = _members(module, None)
    yield from _declaration_faults(own, project)
    if module.kind == "document":
        yield from (
            f"member of Workbook: {name}" for name, _ in own if member_exists("Workbook", name, "excel")
        )
    for declare in module.declares:
        yield from _declaration_faults([(p.name.lower(), p.declared) for p in declare.params], project)
    for procedure in module.procedures:
        body = _Body(procedure, module, _GLOBALS | shared | dict(own), project)
        yield from (f"{procedure.name}: {fault}" for fault in body.faults())


def _declaration_faults(declared, project):
    yield from (f"declared twice: {name}" for name in _repeated(name for name, _ in declared))
    yield from (f"reserved: {name}" for name, _ in declared if name in RESERVED_WORDS)
    known = {*_PLAIN_TYPES, *_EXCEL_TYPES, *project}
    yield from (f"unknown type: {kind}" for _, kind in declared if kind.lower() not in known)


class _Body:
    def __init__(self, procedure, module, outer, project):
        self.procedure, self.module, self.project = procedure, module, project
        self.nodes = list(_walk(procedure.body))
        self.own = [(each.name.lower(), each.declared) for each in procedure.params] + _declared(self.nodes)
        self.types = outer | dict(self.own)

    def faults(self):
        procedure = self.procedure
        yield from _declaration_faults([*self.own, (procedure.name.lower(), procedure.returns)], self.project)
        optional = [each.optional for each in procedure.params]
        if optional != sorted(optional):
            yield "required parameter after an optional one"
        labels = {node.name.lower() for node in self.nodes if isinstance(node, ast.Label)}
        for node in self.nodes:
            match node:
                case ast.Name() if node.name.lower().rstrip("$") not in {*self.types, *_BUILT_IN}:
                    yield f"undeclared: {node.name}"
                case ast.Index(target=ast.Name(name=name)) if (
                    name.lower() in _BUILT_IN & dict(self.own).keys()
                ):
                    yield f"hides a built-in: {name}"
                case ast.Member() if not self._has(self._type(node.target), node.name.lower()):
                    yield f"no such member: {node.name}"
                case ast.OnError() | ast.GoTo() if node.label and node.label.lower() not in labels:
                    yield f"no such label: {node.label}"
                case ast.ExitStmt() if node.what in ("sub", "function") and node.what != procedure.kind:
                    yield f"wrong Exit: {node.what}"
                case ast.Index() | ast.CallStmt():
                    yield from self._call_faults(getattr(node, "callee", None) or node.target, node.args)

    def _type(self, node):
        match node:
            case ast.Name():
                return self.types.get(node.name.lower(), "").lower()
            case ast.Member() if self._type(node.target) in _EXCEL_TYPES:
                return _LEADS_TO.get(node.name.lower(), "")
            case ast.Index():
                return self._type(node.target)
        return ""

    def _has(self, owner, name):
        if owner in _EXCEL_TYPES:
            return member_exists(owner, name, "excel") and name not in _TOO_NEW
        return owner not in self.project or name in dict(_members(self.project[owner], "public"))

    def _call_faults(self, callee, arguments):
        owner = self.project.get(self._type(callee.target)) if isinstance(callee, ast.Member) else self.module
        name = getattr(callee, "name", "").lower()
        for target in (*owner.procedures, *owner.declares) if owner else ():
            if target.name.lower() != name:
                continue
            if not sum(not each.optional for each in target.params) <= len(arguments) <= len(target.params):
                yield f"wrong number of arguments: {target.name}"
            for parameter, argument in zip(target.params, arguments, strict=False):
                is_typed_reference = not parameter.by_val and parameter.declared != "Variant"
                if is_typed_reference and self._type(argument.value) not in ("", parameter.declared.lower()):
                    yield f"ByRef type mismatch: {parameter.name}"


def _members(module, scope):
    """The names that a module declares, with their types: all, or those of one scope."""
    declared = _declared(
        each for each in (*module.variables, *module.constants) if scope in (None, each.scope)
    )
    callables = [each for each in module.procedures if scope in (None, each.scope)]
    return declared + [
        (each.name.lower(), each.returns) for each in callables + ([] if scope else module.declares)
    ]


def _declared(nodes):
    found = []
    for node in nodes:
        if isinstance(node, ast.Dim):
            found += [(each.name.lower(), each.declared) for each in node.decls]
        elif isinstance(node, ast.ConstDecl):
            found += [(name.lower(), kind) for name, kind, _ in node.names]
    return found


def _walk(node):
    if isinstance(node, list | tuple):
        for item in node:
            yield from _walk(item)
    elif dataclasses.is_dataclass(node):
        yield node
        yield from _walk([getattr(node, field.name) for field in dataclasses.fields(node)])


def _repeated(names):
    return [name for name, count in Counter(names).items() if count > 1]
