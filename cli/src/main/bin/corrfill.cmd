@echo off
rem Runs lib\corrfill.jar. No path or argument stands in a block or a call, where cmd would read it a second time.
setlocal EnableExtensions EnableDelayedExpansion
set "GIVEN=- !JAVA_OPTS! !JAVA_TOOL_OPTIONS! !JDK_JAVA_OPTIONS! !_JAVA_OPTIONS!"
setlocal DisableDelayedExpansion

rem The options are those of the Unix launcher, which explains them.
set "OPTIONS=-Xlog:disable -XX:+DisplayVMOutputToStderr -XX:-UsePerfData -XX:+IgnoreUnrecognizedVMOptions"
set "OPTIONS=%OPTIONS% -XX:FreqInlineSize=100 -XX:Tier3BackEdgeThreshold=2000"
set "OPTIONS=%OPTIONS% -XX:Tier4MinInvocationThreshold=10 -XX:Tier4CompileThreshold=100000"
set "OPTIONS=%OPTIONS% -XX:Tier4InvocationThreshold=50000 -XX:Tier4BackEdgeThreshold=1000000"
set "GIVEN=%GIVEN:"=%"
if "%GIVEN:GC=%%GIVEN:@=%%GIVEN:OptionsFile=%"=="%GIVEN%%GIVEN%%GIVEN%" set "OPTIONS=%OPTIONS% -XX:+UseSerialGC"

for %%J in (java.exe) do set "JAVA=%%~$PATH:J"
if not defined JAVA_HOME goto find
set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
:find
if exist "%JAVA%" goto check
echo Cannot find java.exe. Install Java 17 or later, or set JAVA_HOME to its folder.>&2
exit /b 2

:check
if not defined JAVA_OPTS goto run
"%JAVA%" %JAVA_OPTS% -version >nul 2>&1
if %ERRORLEVEL% equ 0 goto run
echo JAVA_OPTS is not valid:>&2
"%JAVA%" %JAVA_OPTS% -version >&2
exit /b 2

:run
rem WindowsLine reads this where Java would lose letters.
set CORRFILL_LINE=%*
"%JAVA%" %OPTIONS% %JAVA_OPTS% -jar "%~dp0..\lib\corrfill.jar" %*
if %ERRORLEVEL% neq 1 exit /b %ERRORLEVEL%

rem Java also exits with 1 if it cannot start or find the jar, and that must not read as a conflict.
set "CORRFILL_LINE="
"%JAVA%" %OPTIONS% %JAVA_OPTS% -jar "%~dp0..\lib\corrfill.jar" --version >nul 2>&1
if %ERRORLEVEL% neq 0 exit /b 2
exit /b 1
