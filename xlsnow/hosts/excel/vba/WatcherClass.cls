' What is done when the add-in loads, and whenever a workbook opens.
Option Explicit

Private WithEvents host As Application
Private isDescribed As Boolean
Private isWaiting As Boolean

' Also after an End statement, or Esc and the End button, has cleared all of VBA's variables.
Public Sub Begin()
    Set host = Application
    If Not isDescribed Then isDescribed = Texts.DescribeFunctions()
End Sub

' Microsoft warns that calls may fail here while a workbook leaves Protected View, and has them wait.
Private Sub host_WorkbookOpen(ByVal Wb As Workbook)
    isWaiting = HasProtectedView(Application)
    If Not isWaiting Then Welcome Wb
End Sub

Private Sub host_WorkbookActivate(ByVal Wb As Workbook)
    If Not isWaiting Then Exit Sub
    isWaiting = False
    Welcome Wb
End Sub

Private Sub Welcome(ByVal book As Workbook)
    ' Excel may refuse the help while it shows only a workbook in Protected View.
    If Not isDescribed Then isDescribed = Texts.DescribeFunctions()
    Mender.Mend book, False
End Sub

' As Object, since WPS may have no Protected View.
Private Function HasProtectedView(ByVal program As Object) As Boolean
    On Error Resume Next
    HasProtectedView = program.ProtectedViewWindows.Count > 0
End Function
