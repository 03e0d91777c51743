@echo off
rem Double-click to install or upgrade xlsnow for this user. Options go on to "xlsnow install".
rem No brackets or && below: the folder's name may hold brackets, and cmd would take them for its own.
setlocal
if not exist "%~dp0bootstrap.py" goto explain

rem On Windows XP to 8.1, and on 32-bit Windows, Python would fail with no useful word.
ver | find " 5." >nul 2>nul
if "%ERRORLEVEL%"=="0" goto unfit
ver | find " 6." >nul 2>nul
if "%ERRORLEVEL%"=="0" goto unfit
if "%PROCESSOR_ARCHITECTURE%%PROCESSOR_ARCHITEW6432%"=="x86" goto unfit

set PYTHON="%~dp0python\python.exe"
if exist %PYTHON% goto install

set PYTHON=py -3
%PYTHON% -E "%~dp0bootstrap.py" --suits >nul 2>nul
if "%ERRORLEVEL%"=="0" goto install

set PYTHON=python
%PYTHON% -E "%~dp0bootstrap.py" --suits >nul 2>nul
if "%ERRORLEVEL%"=="0" goto install

chcp 65001 >nul
type "%~dp0python-needed.txt"
pause
exit /b 1

:unfit
rem The English comes first, since an old console may have no font for Chinese under this code page.
echo xlsnow needs 64-bit Windows 10 or later.
chcp 65001 >nul
type "%~dp0windows-needed.txt"
pause
exit /b 1

:install
%PYTHON% -E "%~dp0bootstrap.py" %*
set STATUS=%ERRORLEVEL%
pause
exit /b %STATUS%

:explain
rem Run from inside a zip, this file is alone. Its Chinese comes last, where no search for a label passes.
echo Extract the whole zip file first, then double-click install.cmd in the extracted folder.
chcp 65001 >nul
echo 请先把压缩包全部解压，再双击解压出的 install.cmd
pause
exit /b 1
