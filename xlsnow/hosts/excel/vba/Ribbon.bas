' The buttons. Excel finds a callback by its name among all add-ins, hence the prefix.
Option Explicit
Option Private Module

Public Sub xlsnowExplain(ByVal control As Object)
    If TypeName(Application.Selection) = "Range" Then
        Platform.Tell Explainer.WorkingOf(Application.ActiveCell), vbInformation
    Else
        Platform.Tell Texts.Phrase("no cell"), vbInformation
    End If
End Sub

' As a template, so that the packaged file is never changed.
Public Sub xlsnowNew(ByVal control As Object)
    Dim original As String
    original = Platform.InstalledPath("workbooks") & "\" & control.Tag
    On Error GoTo NotOpened
    Mender.Mend Application.Workbooks.Add(original), False
    Exit Sub
NotOpened:
    Platform.Tell Texts.Phrase("cannot open") & original, vbExclamation
End Sub

' The command works on a copy in the temporary folder, so the workbook need not be saved and is never changed.
Public Sub xlsnowFreeze(ByVal control As Object)
    Dim book As Workbook
    Dim extension As String
    Dim draft As String
    Dim target As Variant
    On Error GoTo NotCopied
    Set book = Application.ActiveWorkbook
    If book.FileFormat = xlOpenXMLWorkbook Then extension = ".xlsx"
    If book.FileFormat = xlOpenXMLWorkbookMacroEnabled Then extension = ".xlsm"
    If extension = "" Then GoTo NotCopied
    target = Replace(book.FullName, extension, "") & Texts.Phrase("frozen") & extension
    target = Application.GetSaveAsFilename(target, "Excel (*" & extension & "),*" & extension)
    If VarType(target) <> vbString Then Exit Sub
    draft = Environ("TEMP") & "\xlsnow-freeze" & extension
    book.SaveCopyAs draft
    If Platform.Launch("freeze """ & draft & """ -o """ & target & """ --pause", vbNormalFocus) Then Exit Sub
NotCopied:
    Platform.Tell Texts.Phrase("cannot freeze"), vbExclamation
End Sub

Public Sub xlsnowHelp(ByVal control As Object)
    If Not Platform.Launch("manual", vbHide) Then
        Platform.Tell Texts.Phrase("cannot open") & Platform.InstalledPath("python"), vbExclamation
    End If
End Sub

' A failure to start shows its own message; the doctor then looks at each link.
Public Sub xlsnowDiagnose(ByVal control As Object)
    Dim answer As Variant
    Application.EnableEvents = True
    Watcher.Begin
    Bridge.StopPython
    Bridge.EndPause
    answer = SNOW_CITY_S0(Texts.Phrase("known city"))
    If IsError(answer) Then
        If Not Platform.Launch("doctor --host excel --pause", vbNormalFocus) Then
            Platform.Tell Texts.Phrase("no doctor"), vbExclamation
        End If
        Exit Sub
    End If
    If Not Application.ActiveWorkbook Is Nothing Then Mender.Mend Application.ActiveWorkbook, True
    Mender.MendAll
    If Bridge.HasMissedCalls() And Application.Workbooks.Count > 0 Then
        Bridge.ForgetMissedCalls
        Application.CalculateFull
    End If
    Platform.Tell Texts.Phrase("healthy") & CStr(answer), vbInformation
End Sub
