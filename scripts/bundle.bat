@echo off
rem Builds the stand-alone folder, which needs no Python, in dist.
setlocal
set "LAUNCHER=python"
where py >nul 2>nul && set "LAUNCHER=py -3"
%LAUNCHER% "%~dp0prepare.py" bundle %*
exit /b %errorlevel%
