' Which of a workbook's formulas may not be bound to this add-in. Nothing here writes to the workbook.
Option Explicit

Private Const PREFIX As String = "SNOW_"
Private Const EVERY_KIND As Long = xlNumbers + xlTextValues + xlLogical + xlErrors

' The cells with a bare call: other programs save our names so. Once a workbook has a link to the add-in,
' Excel shows its bound calls bare too, and only #NAME? tells them apart. To be thorough is to trust
' neither the link nor Excel's search, which passes over the rows that a filter hides.
Public Function Suspects(ByVal book As Workbook, ByVal isLinked As Boolean, ByVal isThorough As Boolean) As Collection
    Dim found As Collection
    Dim sheet As Worksheet
    Set found = New Collection
    For Each sheet In book.Worksheets
        If Not sheet.ProtectContents Then
            If isThorough Then
                Gather FormulasOn(sheet, EVERY_KIND), False, found
            ElseIf isLinked Then
                Gather FormulasOn(sheet, xlErrors), True, found
            ElseIf MentionsOurs(sheet) Then
                Gather FormulasOn(sheet, EVERY_KIND), False, found
            End If
        End If
    Next sheet
    Set Suspects = found
End Function

' Those whose values are of these kinds; or Nothing, where SpecialCells raises an error.
Public Function FormulasOn(ByVal sheet As Worksheet, ByVal kinds As Long) As Range
    On Error GoTo NoneFound
    Set FormulasOn = sheet.Cells.SpecialCells(xlCellTypeFormulas, kinds)
    Exit Function
NoneFound:
    If Err.Number = ESC_PRESSED Then Err.Raise ESC_PRESSED
End Function

' Excel does the searching: once for most sheets, and once a function for one with a name such as snow_load.
Private Function MentionsOurs(ByVal sheet As Worksheet) As Boolean
    Dim functionName As Variant
    If Not Mentions(sheet, PREFIX) Then Exit Function
    For Each functionName In Texts.FunctionNames()
        MentionsOurs = Mentions(sheet, functionName & "(")
        If MentionsOurs Then Exit Function
    Next functionName
End Function

' True too where Excel will not say.
Private Function Mentions(ByVal sheet As Worksheet, ByVal sought As String) As Boolean
    Dim hit As Range
    On Error GoTo Unknown
    Set hit = sheet.Cells.Find(What:=sought, LookIn:=xlFormulas, LookAt:=xlPart, MatchCase:=False, SearchFormat:=False)
    Mentions = Not hit Is Nothing
    Exit Function
Unknown:
    If Err.Number = ESC_PRESSED Then Err.Raise ESC_PRESSED
    Mentions = True
End Function

Private Sub Gather(ByVal formulas As Range, ByVal onlyNameErrors As Boolean, ByVal found As Collection)
    Dim area As Range
    Dim cell As Range
    If formulas Is Nothing Then Exit Sub
    For Each area In formulas.Areas
        If IsWorthALook(area, onlyNameErrors) Then
            For Each cell In area.Cells
                If IsWorthALook(cell, onlyNameErrors) Then
                    If HasBareCall(UCase$(cell.Formula)) And LeadsItsFormula(cell) Then found.Add cell
                End If
            Next cell
        End If
    Next area
End Sub

' A whole area is read at once.
Private Function IsWorthALook(ByVal area As Range, ByVal onlyNameErrors As Boolean) As Boolean
    Dim contents As Variant
    Dim content As Variant
    If onlyNameErrors Then contents = area.Value2 Else contents = area.Formula
    If Not IsArray(contents) Then contents = Array(contents)
    For Each content In contents
        If IsError(content) Then
            IsWorthALook = (CLng(content) = xlErrName)
        ElseIf Not onlyNameErrors Then
            IsWorthALook = InStr(UCase$(content), PREFIX) > 0
        End If
        If IsWorthALook Then Exit Function
    Next content
End Function

' An array formula is entered once, at its first cell.
Private Function LeadsItsFormula(ByVal cell As Range) As Boolean
    LeadsItsFormula = True
    If cell.HasArray Then LeadsItsFormula = (cell.Address = cell.CurrentArray.Cells(1, 1).Address)
End Function

' One of our functions, outside quotes, with no path and no longer name in front of it.
Private Function HasBareCall(ByVal formula As String) As Boolean
    Dim stretches As Variant
    Dim stretch As Long
    Dim pieces As Variant
    Dim piece As Long
    stretches = Split(formula, """")
    For stretch = 0 To UBound(stretches) Step 2
        pieces = Split(stretches(stretch), PREFIX)
        For piece = 1 To UBound(pieces)
            If InStr(pieces(piece), "(") > 1 And Not (pieces(piece - 1) Like "*[A-Z0-9_.!]") Then
                HasBareCall = Texts.Phrase(PREFIX & Split(pieces(piece), "(")(0)) <> ""
                If HasBareCall Then Exit Function
            End If
        Next piece
    Next stretch
End Function
