@echo off
rem Builds the stand-alone folder, which needs no Python, in dist.
setlocal
set "LAUNCHER=python"
py -3 --version >nul 2>nul
if not errorlevel 1 set "LAUNCHER=py -3"
%LAUNCHER% "%~dp0prepare.py" bundle %*
set "STATUS=%errorlevel%"
rem After a double click or a dropped file, the console would close over the error.
if not "%STATUS%"=="0" if "%~2"=="" pause
exit /b %STATUS%
