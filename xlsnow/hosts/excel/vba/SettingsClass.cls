' Excel's settings as a macro found them. Between Remember and Restore, Esc raises an error that the macro
' handles, and so cannot end it halfway. A setting that Excel refuses, as it does with no window, is passed over.
Option Explicit

Private cancelKey As Long
Private hadEvents As Boolean
Private wasUpdating As Boolean
Private calculationMode As Long

Public Sub Remember()
    On Error Resume Next
    cancelKey = Application.EnableCancelKey
    Application.EnableCancelKey = xlDisabled
    hadEvents = Application.EnableEvents
    wasUpdating = Application.ScreenUpdating
    calculationMode = Application.Calculation
    Application.EnableCancelKey = xlErrorHandler
End Sub

Public Sub HoldStill()
    On Error Resume Next
    Application.ScreenUpdating = False
    Application.Calculation = xlCalculationManual
End Sub

' Calculation goes first, so that the recalculation which it sets off raises no events.
Public Sub Restore()
    On Error Resume Next
    Application.EnableCancelKey = xlDisabled
    If calculationMode <> 0 Then
        If Application.Calculation <> calculationMode Then Application.Calculation = calculationMode
    End If
    If Application.ScreenUpdating <> wasUpdating Then Application.ScreenUpdating = wasUpdating
    Application.EnableEvents = hadEvents
    Application.EnableCancelKey = cancelKey
End Sub
