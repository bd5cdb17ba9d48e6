@echo off
rem Sets Recrew up, if need be, and opens the window.
setlocal
set "LAUNCHER=python"
where py >nul 2>nul && set "LAUNCHER=py -3"
%LAUNCHER% "%~dp0prepare.py" run %*
exit /b %errorlevel%
