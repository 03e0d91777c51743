' A formula in any workbook can call a function of a standard module, even a private one, but never a member
' of a class. So all the machinery is in classes, and here is one of each.
Option Explicit
Option Private Module

' The error that Esc raises while a SettingsClass is in charge.
Public Const ESC_PRESSED As Long = 18

Public Bridge As New BridgeClass
Public Converter As New ConverterClass
Public Errand As New ErrandClass
Public Explainer As New ExplainerClass
Public Finder As New FinderClass
Public Mender As New MenderClass
Public Platform As New PlatformClass
Public Texts As New TextsClass
Public Watcher As New WatcherClass
