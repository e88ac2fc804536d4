@echo off
rem Runs mipsbridge on Java 17 or newer: that of JAVA_HOME, or else the one on PATH.
rem   MIPSBRIDGE_JAVA_OPTS   more options for Java, separated by spaces
setlocal DisableDelayedExpansion
set "MIPSBRIDGE_LIB=%~dp0..\lib\mipsbridge"
for %%j in (java.exe) do set "MIPSBRIDGE_JAVA=%%~$PATH:j"
if not defined JAVA_HOME goto run
rem JAVA_HOME is often set with quotes in it.
set "MIPSBRIDGE_JAVA=%JAVA_HOME:"=%\bin\java.exe"

:run
if not exist "%MIPSBRIDGE_JAVA%" goto missing

"%MIPSBRIDGE_JAVA%" "@%MIPSBRIDGE_LIB%\jvm.options" %MIPSBRIDGE_JAVA_OPTS% -jar "%MIPSBRIDGE_LIB%\mipsbridge.jar" %*
exit /b %ERRORLEVEL%

:missing
echo mipsbridge: cannot find java.exe. Install Java 17 or newer, or set JAVA_HOME. 1>&2
exit /b 125
