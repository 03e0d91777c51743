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

Public Sub xlsnowErrand(ByVal control As Object)
    Errand.Perform control.Tag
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
