@echo off
rem Runs lib\corrfill.jar. No path or argument stands in a block or a call, where cmd would read it a second time.
setlocal EnableExtensions EnableDelayedExpansion

rem The options are those of the Unix launcher, which explains them.
set "OPTIONS=-Xlog:disable -XX:+DisplayVMOutputToStderr -XX:-UsePerfData -XX:+IgnoreUnrecognizedVMOptions"
set "OPTIONS=%OPTIONS% -XX:FreqInlineSize=100 -XX:Tier3BackEdgeThreshold=2000"
set "COLLECTOR=-XX:+UseSerialGC"
set "GIVEN=- !JAVA_OPTS! !JAVA_TOOL_OPTIONS! !JDK_JAVA_OPTIONS! !_JAVA_OPTIONS!"
for %%W in (GC @ OptionsFile) do if not "!GIVEN:%%W=!"=="!GIVEN!" set "COLLECTOR="
setlocal DisableDelayedExpansion

for %%J in (java.exe) do set "JAVA=%%~$PATH:J"
if not defined JAVA_HOME goto find
set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
:find
if exist "%JAVA%" goto run
echo Cannot find java.exe. Install Java 17 or later, or set JAVA_HOME to its folder.>&2
exit /b 2

:run
"%JAVA%" %OPTIONS% %COLLECTOR% %JAVA_OPTS% -jar "%~dp0..\lib\corrfill.jar" %*
if %ERRORLEVEL% neq 1 exit /b %ERRORLEVEL%

rem Java also exits with 1 if it cannot start, as on a bad option, and that must not read as a conflict.
"%JAVA%" %OPTIONS% %COLLECTOR% %JAVA_OPTS% -jar "%~dp0..\lib\corrfill.jar" --version >nul 2>&1
if %ERRORLEVEL% neq 0 exit /b 2
exit /b 1
