@echo off
rem Sets Recrew up, if need be, and runs the tests and the static checks.
setlocal
set "LAUNCHER=python"
where py >nul 2>nul && set "LAUNCHER=py -3"
%LAUNCHER% "%~dp0prepare.py" test %*
exit /b %errorlevel%
