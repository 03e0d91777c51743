"""The add-in's tab. Each `onAction` is a procedure of vba/Ribbon.bas."""

from collections.abc import Mapping
from xml.sax.saxutils import quoteattr

from xlsnow.functions.definition import CATEGORY

_XML = """<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<customUI xmlns="http://schemas.microsoft.com/office/2006/01/customui">
  <ribbon>
    <tabs>
      <tab id="xlsnowTab" label="{category}">
        <group id="xlsnowCalculation" label="计算">
          <button id="xlsnowExplain" label="计算过程" size="large" imageMso="FunctionWizard"
            onAction="xlsnowExplain" supertip="所选单元格的条文、算式和附注，或不能计算的原因。"/>
          <menu id="xlsnowNew" label="新建" size="large" imageMso="FileNew"
            supertip="以随附的工作簿为底稿，新建一份。">
{workbooks}
          </menu>
          <button id="xlsnowStation" label="导入台站文件" size="large" imageMso="ImportTextFile"
            onAction="xlsnowErrand" tag="station"
            supertip="由台站的记录求雪压（附录 B），得到填好的计算书。"/>
        </group>
        <group id="xlsnowHandingOver" label="校核与送审">
          <button id="xlsnowCheck" label="校核工作簿" size="large" imageMso="ReviewAcceptChange"
            onAction="xlsnowErrand" tag="check"
            supertip="重算所选的工作簿，把问题列成报告；不改动它们。"/>
          <button id="xlsnowReport" label="导出计算书" size="large" imageMso="ExportWord"
            onAction="xlsnowErrand" tag="report"
            supertip="把当前工作簿写成 Word 计算书；建筑另有 DXF 平面图。"/>
          <button id="xlsnowFreeze" label="固定数值" size="large" imageMso="PasteValues"
            onAction="xlsnowErrand" tag="freeze"
            supertip="另存一份不需要 xlsnow 的副本：SNOW_ 公式变为数值。"/>
        </group>
        <group id="xlsnowSupport" label="支持">
          <button id="xlsnowHelp" label="帮助" size="large" imageMso="Help"
            onAction="xlsnowHelp" supertip="在浏览器中打开使用说明和函数参考。"/>
          <button id="xlsnowDiagnose" label="诊断" size="large" imageMso="ErrorChecking"
            onAction="xlsnowDiagnose" supertip="重新启动计算程序并试算；不成功时逐项查找原因。"/>
        </group>
      </tab>
    </tabs>
  </ribbon>
</customUI>
"""
_WORKBOOK = '            <button id="xlsnowNew_{name}" label={title} tag="{name}.xlsx" onAction="xlsnowNew"/>'


def xml(workbooks: Mapping[str, str]) -> str:
    """`workbooks` gives the title of each packaged workbook, by its name."""
    buttons = (_WORKBOOK.format(name=name, title=quoteattr(title)) for name, title in workbooks.items())
    return _XML.format(category=CATEGORY.zh, workbooks="\n".join(buttons))
