' The results that a workbook's formulas had before it was mended.
Option Explicit

Private blocks As Collection

Public Sub Take(ByVal book As Workbook)
    Dim sheet As Worksheet
    Dim formulas As Range
    Dim area As Range
    Set blocks = New Collection
    For Each sheet In book.Worksheets
        Set formulas = Finder.FormulasOn(sheet, xlNumbers)
        If Not formulas Is Nothing Then
            For Each area In formulas.Areas
                blocks.Add Array(area, area.Value2)
            Next area
        End If
    Next sheet
End Sub

' What to tell the user of the numbers that have changed since: "" if none has.
Public Function Changes() As String
    Dim compared() As Variant
    Dim block As Variant
    Dim area As Range
    Dim place As Long
    Dim answer As Variant
    If blocks.Count = 0 Then Exit Function
    Changes = Texts.Phrase("not compared")
    On Error GoTo NotCompared
    ReDim compared(0 To blocks.Count - 1)
    For Each block In blocks
        Set area = block(0)
        compared(place) = Array(area.Worksheet.Name, area.Row, area.Column, block(1), area.Value2)
        place = place + 1
    Next block
    answer = Bridge.Ask("changes", Array(compared))
    If Not IsError(answer) Then Changes = answer
NotCompared:
End Function
