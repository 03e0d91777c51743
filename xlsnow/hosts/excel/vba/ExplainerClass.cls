' The working of a cell. The cell is calculated again while its calls are overheard, so the working is that of
' the very arguments that Excel passes, however the formula wraps or nests them.
Option Explicit

Private Const EVERY_ELEMENT As Long = -1

Private watched As Range
Private offsetDown As Long
Private offsetAcross As Long
Private heard As String

Public Function WorkingOf(ByVal cell As Range) As String
    Dim whole As Range
    Dim settings As SettingsClass
    Set whole = ArrayAround(cell)
    If whole Is Nothing Then
        Set whole = cell
        offsetDown = EVERY_ELEMENT
    Else
        offsetDown = cell.Row - whole.Row
    End If
    offsetAcross = cell.Column - whole.Column
    heard = ""
    Set watched = cell.Worksheet.Cells(whole.Row, whole.Column)
    Set settings = New SettingsClass
    On Error Resume Next
    settings.Remember
    whole.Calculate
    settings.Restore
    On Error GoTo 0
    Set watched = Nothing
    If heard <> "" Then
        WorkingOf = heard
    ElseIf Bridge.IsDown() Then
        WorkingOf = Texts.Phrase("down")
    ElseIf UCase$(whole.Cells(1, 1).Formula) Like "=*SNOW_*(*" Then
        WorkingOf = Texts.Phrase("unbound")
    Else
        WorkingOf = Texts.Phrase("no call")
    End If
End Function

Public Sub Overhear(ByVal sent As Variant, ByVal in1904 As Boolean)
    Dim working As Variant
    If watched Is Nothing Then Exit Sub
    If Application.ThisCell.Cells(1, 1).Address(External:=True) <> watched.Address(External:=True) Then Exit Sub
    working = Bridge.Ask("working", Array(sent, in1904, offsetDown, offsetAcross))
    If VarType(working) <> vbString Then Exit Sub
    If InStr(heard, working) = 0 Then heard = heard & working & vbLf & vbLf
End Sub

' The array formula, or the first cell of the spill, that the cell is part of; or Nothing.
' As Object, since Excel 2019 and older would not compile SpillParent.
Private Function ArrayAround(ByVal cell As Object) As Range
    If cell.HasArray Then Set ArrayAround = cell.CurrentArray
    On Error GoTo NoSpills
    If cell.HasSpill Then Set ArrayAround = cell.SpillParent
NoSpills:
End Function
