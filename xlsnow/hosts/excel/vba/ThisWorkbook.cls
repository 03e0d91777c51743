Option Explicit

Private Sub Workbook_Open()
    Watcher.Begin
    Mender.MendAll
End Sub
