' The one Python that serves all workbooks. It starts at the first call, and again if it dies.
Option Explicit

Private Const ENTRIES As String = "xlsnow.hosts.excel.entries"
Private Const TRIES_A_CALL As Long = 2
Private Const MOST_DEATHS_IN_A_ROW As Long = 6
' A start that fails may block Excel for two minutes, so each pause is twice the last.
Private Const FIRST_PAUSE_SECONDS As Long = 30
Private Const LONGEST_PAUSE_SECONDS As Long = 960
' RPC_E_CANTCALLOUT_ININPUTSYNCCALL, as the DLL words it. It passes when Excel has done what it is doing.
Private Const CANNOT_CALL_OUT As String = "hr = -2147417843"

' Esc was pressed during a call. A cell's function cannot pass that on to the macro that calculates it.
Public WasInterrupted As Boolean

Private server As Object
Private startCount As Long
Private deathsInARow As Long
Private pauseSeconds As Long
Private pausedUntil As Date
Private hasMissed As Boolean

' A request is the function's name, followed by its arguments.
Public Function CellValue(ByVal request As Variant) As Variant
    Dim sent As Variant
    Dim in1904 As Boolean
    sent = Converter.ForPython(request)
    in1904 = Converter.CallerCountsFrom1904()
    Explainer.Overhear sent, in1904
    CellValue = Converter.ForCells(Ask("calculate", Array(sent, in1904)))
End Function

Public Function Ask(ByVal entry As String, ByVal arguments As Variant) As Variant
    Ask = AskIn(ENTRIES, entry, arguments)
End Function

' With no answer it is #NAME?, as it is with no add-in. No calculation gives that of itself.
Public Function AskIn(ByVal moduleName As String, ByVal entry As String, ByVal arguments As Variant) As Variant
    Dim attempt As Long
    Dim failure As Long
    Dim answer As Variant
    For attempt = 1 To TRIES_A_CALL
        If server Is Nothing Then StartPython
        If server Is Nothing Then Exit For
        failure = FailureOfCall(moduleName, entry, arguments, answer)
        If failure = 0 Then
            deathsInARow = 0
            pauseSeconds = 0
            AskIn = answer
            Exit Function
        End If
        If failure = ESC_PRESSED Then WasInterrupted = True
        If Not IsLost(failure) Then Exit For
        StopPython
        deathsInARow = deathsInARow + 1
        If deathsInARow >= MOST_DEATHS_IN_A_ROW Then PauseAfter "keeps stopping", ""
    Next attempt
    hasMissed = True
    AskIn = CVErr(xlErrName)
End Function

' Python could not be started, and has not answered since.
Public Function IsDown() As Boolean
    IsDown = pauseSeconds > 0
End Function

' Some cell may show #NAME? for want of an answer.
Public Function HasMissedCalls() As Boolean
    HasMissedCalls = hasMissed
End Function

Public Sub ForgetMissedCalls()
    hasMissed = False
End Sub

' The next call tries to start Python, and tells of a failure.
Public Sub EndPause()
    pauseSeconds = 0
End Sub

Public Sub StopPython()
    If server Is Nothing Then Exit Sub
    On Error Resume Next
    Set server = Nothing
    Platform.StopServer startCount
End Sub

' The error's number, or 0. No workbook and no caller go with it: xlwings would reach back into Excel for them.
Private Function FailureOfCall(ByVal moduleName As String, ByVal entry As String, ByVal arguments As Variant, _
        ByRef answer As Variant) As Long
    On Error GoTo Unanswered
    answer = server.CallUDF(moduleName, entry, arguments)
    Exit Function
Unanswered:
    FailureOfCall = Err.Number
End Function

' VBA's own "server unavailable"; then RPC's unavailable, unknown interface and call failed (two);
' then COM's died (two), disconnected and not connected. After any other error the server is still there.
Private Function IsLost(ByVal failure As Long) As Boolean
    Select Case failure
        Case 462, &H800706BA, &H800706B5, &H800706BE, &H800706BF, &H80010007, &H80010012, &H80010108, &H800401FD
            IsLost = True
    End Select
End Function

Private Sub StartPython()
    If IsDown() And Now < pausedUntil Then Exit Sub
    startCount = startCount + 1
    Set server = Platform.StartServer(startCount)
    If Platform.StartOutcome = "started" Then
        Platform.RecordStart "started", ""
    ElseIf Platform.StartOutcome = "interrupted" Then
        WasInterrupted = True
    ElseIf InStr(Platform.StartDetail, CANNOT_CALL_OUT) = 0 Then
        PauseAfter Platform.StartOutcome, Platform.StartDetail
    End If
End Sub

' The user is told once. During the pause cells fail at once and in silence.
Private Sub PauseAfter(ByVal cause As String, ByVal detail As String)
    Dim isNews As Boolean
    isNews = Not IsDown()
    deathsInARow = 0
    If isNews Then
        pauseSeconds = FIRST_PAUSE_SECONDS
    ElseIf pauseSeconds < LONGEST_PAUSE_SECONDS Then
        pauseSeconds = 2 * pauseSeconds
    End If
    ' Both before the message, while which Excel may go on calculating, and after it, which may stand for long.
    pausedUntil = DateAdd("s", pauseSeconds, Now)
    Platform.RecordStart cause, detail
    If isNews Then Platform.Tell Texts.Phrase("cannot start") & Texts.Phrase(cause) & detail, vbExclamation
    pausedUntil = DateAdd("s", pauseSeconds, Now)
End Sub
