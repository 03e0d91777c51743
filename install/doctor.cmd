@echo off
rem Double-click to find what is wrong, where Excel shows no tab or may not start the doctor itself.
call "%~dp0xlsnow.cmd" doctor
set STATUS=%ERRORLEVEL%
pause
exit /b %STATUS%
