' Every call into Windows and into xlwings' DLL.
Option Explicit

#If Win64 Then
Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "xlwings64-{XLWINGS_VERSION}.dll" ( _
    ByRef result As Variant, ByVal commandLine As String, ByVal activation As Long) As Long
Private Const DLL_NAME As String = "xlwings64-{XLWINGS_VERSION}.dll"
#Else
Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "xlwings32-{XLWINGS_VERSION}.dll" ( _
    ByRef result As Variant, ByVal commandLine As String, ByVal activation As Long) As Long
Private Const DLL_NAME As String = "xlwings32-{XLWINGS_VERSION}.dll"
#End If

Private Declare PtrSafe Function LoadLibraryW Lib "kernel32" (ByVal fileName As LongPtr) As LongPtr
Private Declare PtrSafe Function MessageBoxW Lib "user32" ( _
    ByVal owner As LongPtr, ByVal message As LongPtr, ByVal heading As LongPtr, ByVal flags As Long) As Long
Private Declare PtrSafe Function ShellExecuteW Lib "shell32" ( _
    ByVal owner As LongPtr, ByVal verb As LongPtr, ByVal program As LongPtr, ByVal arguments As LongPtr, _
    ByVal folder As LongPtr, ByVal showing As Long) As LongPtr

Private Const START_SERVER As Long = 1
Private Const STOP_SERVER As Long = -1
Private Const NO_PROCESS As String = "Could not create Python process"
Private Const LAST_SHELL_FAILURE As Long = 32
' Neither the environment nor the working folder, which may be a received workbook's, adds to the path.
Private Const PYTHON_OPTIONS As String = "-E -P -m "

' Of the last StartServer: "started", "interrupted", or the key of the phrase that says why it gave Nothing.
Public StartOutcome As String
Public StartDetail As String

' Written by "xlsnow install", for this user. Nothing is ever read from a workbook.
Public Function InstalledPath(ByVal key As String) As String
    InstalledPath = GetSetting("xlsnow", "Paths", key, "")
End Function

' The DLL keeps one server for each command, and may hand back a dead one, so each start has its own number.
Public Function StartServer(ByVal serial As Long) As Object
    Dim dllPath As String
    Dim result As Variant
    On Error GoTo CallRefused
    StartDetail = ""
    dllPath = InstalledPath("dlls") & "\" & DLL_NAME
    If InstalledPath("python") = "" Then
        StartOutcome = "not installed"
    ElseIf LoadLibraryW(StrPtr(dllPath)) = 0 Then
        ' By its full path first, or Windows would search the working folder for it.
        StartOutcome = "no dll"
        StartDetail = dllPath
    ElseIf XLPyDLLActivateAuto(result, ServerCommand(serial), START_SERVER) = 0 Then
        Set StartServer = result
        StartOutcome = "started"
    Else
        StartDetail = CStr(result)
        StartOutcome = "failed"
        If InStr(StartDetail, NO_PROCESS) > 0 And IsThere(InstalledPath("python")) Then StartOutcome = "forbidden"
    End If
    Exit Function
CallRefused:
    StartDetail = Err.Description
    If Err.Number = ESC_PRESSED Then StartOutcome = "interrupted" Else StartOutcome = "no calls"
End Function

' For "xlsnow doctor", which runs outside Excel and so is not held to what Excel may do.
Public Sub RecordStart(ByVal cause As String, ByVal detail As String)
    On Error Resume Next
    SaveSetting "xlsnow", "LastStart", "cause", cause
    SaveSetting "xlsnow", "LastStart", "detail", detail
    SaveSetting "xlsnow", "LastStart", "time", Format$(Now, "yyyy-mm-dd hh:nn")
End Sub

Public Sub StopServer(ByVal serial As Long)
    Dim result As Variant
    XLPyDLLActivateAuto result, ServerCommand(serial), STOP_SERVER
End Sub

' Whether the xlsnow command could be started.
Public Function Launch(ByVal subcommand As String, ByVal showing As Long) As Boolean
    If InstalledPath("python") = "" Then Exit Function
    Launch = Executes(InstalledPath("python"), PYTHON_OPTIONS & "xlsnow " & subcommand, showing)
End Function

' Whether a document could be handed to its program.
Public Function Opens(ByVal filePath As String) As Boolean
    Opens = Executes(filePath, vbNullString, vbNormalFocus)
End Function

' No is the default button.
Public Function Confirms(ByVal question As String) As Boolean
    Dim heading As String
    Dim flags As Long
    heading = Texts.Phrase("title")
    flags = vbYesNo + vbQuestion + vbDefaultButton2
    Confirms = (MessageBoxW(Application.Hwnd, StrPtr(question), StrPtr(heading), flags) = vbYes)
End Function

' MsgBox would cut the text at 1024 characters, and lose those outside the system's code page.
' It serves only where a policy forbids macros to call Windows.
Public Sub Tell(ByVal message As String, ByVal icon As Long)
    Dim heading As String
    heading = Texts.Phrase("title")
    On Error GoTo CallRefused
    MessageBoxW Application.Hwnd, StrPtr(message), StrPtr(heading), icon
    Exit Sub
CallRefused:
    If Err.Number <> ESC_PRESSED Then MsgBox message, icon, heading
End Sub

Private Function Executes(ByVal target As String, ByVal arguments As String, ByVal showing As Long) As Boolean
    On Error Resume Next
    Executes = ShellExecuteW(0, 0, StrPtr(target), StrPtr(arguments), 0, showing) > LAST_SHELL_FAILURE
End Function

' Not Dir, which would upset a macro that is going through a folder with it.
Private Function IsThere(ByVal filePath As String) As Boolean
    On Error Resume Next
    IsThere = FileLen(filePath) > 0
End Function

Private Function ServerCommand(ByVal serial As Long) As String
    ServerCommand = """" & InstalledPath("python") & """ " & PYTHON_OPTIONS & _
        "xlsnow.hosts.excel $(CLSID) " & CStr(serial)
End Function
