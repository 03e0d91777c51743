' Making a workbook's SNOW_ formulas call this add-in. A workbook whose formulas do so already is left alone.
Option Explicit

Public Sub MendAll()
    Dim book As Workbook
    For Each book In Application.Workbooks
        Mend book, False
    Next book
End Sub

' It is left unsaved, as it has changed. Once saved it has a link to this add-in, and is not mended again.
Public Sub Mend(ByVal book As Workbook, ByVal isThorough As Boolean)
    Dim settings As SettingsClass
    Dim findOptions As FindOptionsClass
    Dim before As SnapshotClass
    Dim strayLinks As Collection
    Dim unbound As Collection
    Dim isLinked As Boolean
    Dim news As String
    Set settings = New SettingsClass
    Set findOptions = New FindOptionsClass
    On Error GoTo Stopped
    settings.Remember
    Application.EnableEvents = False
    If book.IsAddin Then GoTo Finish
    Set strayLinks = LinksToOtherCopies(book, isLinked)
    findOptions.Remember
    Set unbound = Finder.Suspects(book, isLinked, isThorough)
    If strayLinks.Count + unbound.Count = 0 Then GoTo Finish
    ' Mending recalculates. With no Python that would put errors in place of the stored results.
    If IsError(SNOW_VERSION()) Then GoTo Finish
    news = Texts.Phrase("not mended")
    Set before = New SnapshotClass
    before.Take book
    settings.HoldStill
    news = Relink(book, strayLinks) & Bind(unbound)
Finish:
    On Error Resume Next
    Application.EnableCancelKey = xlDisabled
    findOptions.Restore
    settings.Restore
    If before Is Nothing Then Exit Sub
    ' A workbook that was never saved has no stored results.
    If book.Path <> "" Then news = news & before.Changes()
    If news <> "" Then Platform.Tell book.Name & vbLf & vbLf & news, vbExclamation
    Exit Sub
Stopped:
    Resume Finish
End Sub

' Excel saves the add-in's path in each formula, and on another machine that path differs.
Private Function LinksToOtherCopies(ByVal book As Workbook, ByRef isLinkedToThisOne As Boolean) As Collection
    Dim others As Collection
    Dim links As Variant
    Dim link As Variant
    Set others = New Collection
    Set LinksToOtherCopies = others
    links = book.LinkSources(xlExcelLinks)
    If Not IsArray(links) Then Exit Function
    For Each link In links
        If LCase$(link) = LCase$(ThisWorkbook.FullName) Or LCase$(link) = LCase$(ThisWorkbook.Name) Then
            isLinkedToThisOne = True
        ElseIf "\" & LCase$(Replace(link, "/", "\")) Like "*\xlsnow.xlam" Then
            others.Add link
        End If
    Next link
End Function

' This and Bind return what the user must be told, if anything.
Private Function Relink(ByVal book As Workbook, ByVal links As Collection) As String
    Dim link As Variant
    On Error GoTo Refused
    For Each link In links
        book.ChangeLink link, ThisWorkbook.FullName, xlLinkTypeExcelLinks
    Next link
    Exit Function
Refused:
    If Err.Number = ESC_PRESSED Then Err.Raise ESC_PRESSED
    Relink = Texts.Phrase("cannot relink")
End Function

' Excel binds a bare name when the formula is entered again.
Private Function Bind(ByVal unbound As Collection) As String
    Dim cell As Object
    Bridge.WasInterrupted = False
    For Each cell In unbound
        If Not IsEnteredAgain(cell) Then
            Bind = Texts.Phrase("cannot bind") & cell.Worksheet.Name & "!" & cell.Address(False, False) & vbLf & vbLf
        End If
        If Bridge.WasInterrupted Then Err.Raise ESC_PRESSED
    Next cell
End Function

' Where there are spills, Formula would turn one into a single value, so Formula2 goes first.
' As Object, since Excel 2019 and older would not compile Formula2.
Private Function IsEnteredAgain(ByVal cell As Object) As Boolean
    Dim written As String
    On Error GoTo Refused
    ' A cell formatted as text would take its own formula for text.
    If cell.NumberFormat = "@" Then Exit Function
    If cell.HasArray Then
        cell.CurrentArray.FormulaArray = cell.FormulaArray
    Else
        written = Formula2Of(cell)
        If written = "" Then cell.Formula = cell.Formula Else cell.Formula2 = written
    End If
    IsEnteredAgain = True
    Exit Function
Refused:
    If Err.Number = ESC_PRESSED Then Err.Raise ESC_PRESSED
End Function

' "" where Excel has none. Its builds refuse it with various errors.
Private Function Formula2Of(ByVal cell As Object) As String
    On Error GoTo NoSpills
    Formula2Of = cell.Formula2
    Exit Function
NoSpills:
    If Err.Number = ESC_PRESSED Then Err.Raise ESC_PRESSED
End Function
