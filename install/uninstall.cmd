@echo off
rem Double-click to remove what install.cmd put there.
setlocal
set "TARGET=%LOCALAPPDATA%\xlsnow"
if not exist "%TARGET%\xlsnow.cmd" goto absent
call "%TARGET%\xlsnow.cmd" --version >nul 2>nul
if not "%ERRORLEVEL%"=="0" goto broken
call "%TARGET%\xlsnow.cmd" uninstall
if not "%ERRORLEVEL%"=="0" goto failed
goto remove

:broken
rem With no Python to ask, the add-in is removed from here.
set "ADD_IN=%APPDATA%\Microsoft\Excel\XLSTART\xlsnow.xlam"
if exist "%ADD_IN%" del "%ADD_IN%"
if exist "%ADD_IN%" goto failed
reg delete "HKCU\Software\VB and VBA Program Settings\xlsnow" /f >nul 2>nul
reg delete "HKCU\Software\Kingsoft\Office\6.0\et\LoadMacros" /v "%ADD_IN%" /f >nul 2>nul

:remove
rem A running Python cannot delete itself, so the rest is done here.
cd /d "%LOCALAPPDATA%"
rmdir /s /q "%TARGET%\python"
if exist "%TARGET%\python" goto failed
reg delete HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\xlsnow /f >nul 2>nul
del "%TARGET%\xlsnow.cmd"
if exist "%TARGET%\doctor.cmd" del "%TARGET%\doctor.cmd"
pause
rem On one line, which cmd has read before this file goes. The folder stays if the user keeps files in it.
del "%TARGET%\uninstall.cmd" & rmdir "%TARGET%" 2>nul & exit 0

:absent
chcp 65001 >nul
echo 没有安装 xlsnow. It is not installed.
pause
exit /b 0

:failed
chcp 65001 >nul
echo 卸载未完成，请关闭 Excel 和 LibreOffice 后再试. Close both, and try again.
pause
exit /b 1
