' The Chinese that VBA source cannot hold. The add-in's sheet has a row for each phrase and each function.
Option Explicit

Private table As Variant
Private phrases As Collection

' For a function's name, its summary. For an unknown key, "".
Public Function Phrase(ByVal key As String) As String
    ReadSheet
    On Error GoTo Unknown
    Phrase = phrases.Item(key)
    Exit Function
Unknown:
    If Err.Number = ESC_PRESSED Then Err.Raise ESC_PRESSED
End Function

Public Function FunctionNames() As Collection
    Dim found As Collection
    Dim down As Long
    ReadSheet
    Set found = New Collection
    For down = 1 To UBound(table, 1)
        If Left$(table(down, 1), 5) = "SNOW_" Then found.Add table(down, 1)
    Next down
    Set FunctionNames = found
End Function

' Gives the function wizard its help, and returns whether that worked. Excel forgets it on closing.
Public Function DescribeFunctions() As Boolean
    Dim down As Long
    Dim category As String
    Dim settings As SettingsClass
    On Error GoTo Unreadable
    category = Phrase("category")
    Set settings = New SettingsClass
    On Error Resume Next
    settings.Remember
    Application.EnableCancelKey = xlDisabled
    Application.ScreenUpdating = False
    ' MacroOptions refuses a hidden workbook, as an add-in is.
    ThisWorkbook.IsAddin = False
    For down = 1 To UBound(table, 1)
        If Left$(table(down, 1), 5) = "SNOW_" Then
            If Described(down, category) Then DescribeFunctions = True
        End If
    Next down
    ThisWorkbook.IsAddin = True
    ThisWorkbook.Saved = True
    settings.Restore
Unreadable:
End Function

Private Sub ReadSheet()
    Dim loaded As Collection
    Dim down As Long
    If Not phrases Is Nothing Then Exit Sub
    table = ThisWorkbook.Worksheets(1).UsedRange.Value2
    Set loaded = New Collection
    For down = 1 To UBound(table, 1)
        loaded.Add table(down, 2), CStr(table(down, 1))
    Next down
    Set phrases = loaded
End Sub

' The row holds the function's name, its summary, and the help of each argument.
Private Function Described(ByVal down As Long, ByVal category As String) As Boolean
    Dim target As String
    Dim helps() As String
    Dim across As Long
    On Error GoTo Refused
    target = "'" & ThisWorkbook.Name & "'!" & table(down, 1)
    For across = 3 To UBound(table, 2)
        If IsEmpty(table(down, across)) Then Exit For
        ReDim Preserve helps(1 To across - 2)
        helps(across - 2) = table(down, across)
    Next across
    If IsEmpty(table(down, 3)) Then
        Application.MacroOptions Macro:=target, Description:=table(down, 2), Category:=category
    Else
        Application.MacroOptions Macro:=target, Description:=table(down, 2), Category:=category, _
            ArgumentDescriptions:=helps
    End If
    Described = True
Refused:
End Function
