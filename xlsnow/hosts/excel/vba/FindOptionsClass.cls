' Range.Find changes the options of the user's Find and Replace dialog, and Excel has no way to read them.
' They show in what a search with no options finds in a cell of our own: its formula is ="probe".
Option Explicit

Private probe As Range
Private searchedIn As Long
Private matching As Long

Public Sub Remember()
    On Error GoTo Unknown
    ' Two cells, since a search of one cell may spread over its sheet.
    Set probe = ThisWorkbook.Worksheets(1).Range("A1:B1")
    If Not probe.Find("=*") Is Nothing Then
        searchedIn = xlFormulas
    ElseIf Not probe.Find("probe") Is Nothing Then
        searchedIn = xlValues
    Else
        searchedIn = xlComments
    End If
    If probe.Find(What:="rob", LookIn:=xlValues) Is Nothing Then matching = xlWhole Else matching = xlPart
    Exit Sub
Unknown:
    If Err.Number = ESC_PRESSED Then Err.Raise ESC_PRESSED
End Sub

' A search for nothing also empties the dialog's box of our text.
Public Sub Restore()
    If matching = 0 Then Exit Sub
    On Error Resume Next
    probe.Find What:="", LookIn:=searchedIn, LookAt:=matching
End Sub
