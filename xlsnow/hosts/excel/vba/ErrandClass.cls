' A button whose work is Python's. Python names a step, Excel takes it and replies, and so on to the end.
' xlsnow/ribbon/steps.py says what each step is for.
Option Explicit

Private Const ENTRIES As String = "xlsnow.ribbon.entries"
Private Const TEXT_INPUT As Long = 2

Private book As Workbook

' An order is an array of a verb and three texts. In the end it is a text to show, which may be empty.
Public Sub Perform(ByVal buttonName As String)
    Dim settings As SettingsClass
    Dim order As Variant
    Set settings = New SettingsClass
    On Error GoTo Stopped
    settings.Remember
    Set book = Application.ActiveWorkbook
    Bridge.EndPause
    order = Bridge.AskIn(ENTRIES, "begin", Array(buttonName))
    Do While IsArray(order)
        order = Bridge.AskIn(ENTRIES, "proceed", Array(Outcome(order)))
    Loop
Finish:
    On Error Resume Next
    Application.EnableCancelKey = xlDisabled
    If VarType(order) <> vbString And Not Bridge.IsDown() Then
        Bridge.AskIn ENTRIES, "abandon", Array(buttonName)
        order = Texts.Phrase("unfinished")
    End If
    Set book = Nothing
    Application.StatusBar = False
    settings.Restore
    If VarType(order) <> vbString Then Exit Sub
    If order <> "" Then Platform.Tell order, vbInformation
    Exit Sub
Stopped:
    Resume Finish
End Sub

' The reply, and what Excel said if it refused.
Private Function Outcome(ByVal order As Variant) As Variant
    On Error GoTo Refused
    Outcome = Array(Reply(order(0), order(1), order(2), order(3)), "")
    Exit Function
Refused:
    If Err.Number = ESC_PRESSED Then Err.Raise ESC_PRESSED
    Outcome = Array(False, CStr(Err.Number) & " " & Err.Description)
End Function

Private Function Reply(ByVal verb As String, ByVal subject As String, ByVal heading As String, _
        ByVal kinds As String) As Variant
    Select Case verb
        Case "pick file"
            Reply = Application.GetOpenFilename(kinds, 1, heading)
        Case "pick files"
            Reply = Application.GetOpenFilename(kinds, 1, heading, , True)
        Case "name file"
            Reply = Application.GetSaveAsFilename(subject, kinds, 1, heading)
        Case "ask"
            Reply = Application.InputBox(Prompt:=subject, Title:=heading, Type:=TEXT_INPUT)
        Case "confirm"
            Reply = Platform.Confirms(subject)
        Case "tell"
            Platform.Tell subject, vbInformation
        Case "status"
            Application.StatusBar = subject
        Case "default folder"
            Reply = Application.DefaultFilePath
        Case "describe"
            If Not book Is Nothing Then Reply = Array(book.Name, book.Path, book.FileFormat, MayBeStale())
        Case "calculate"
            Bridge.ForgetMissedCalls
            Application.CalculateFull
            Reply = (Application.CalculationState = xlDone)
        Case "copy"
            book.SaveCopyAs subject
        Case "open workbook"
            Application.Workbooks.Open subject
        Case "open document"
            Reply = Platform.Opens(subject)
    End Select
End Function

Private Function MayBeStale() As Boolean
    MayBeStale = Application.Calculation = xlCalculationManual Or Application.CalculationState <> xlDone _
        Or Bridge.HasMissedCalls()
End Function
