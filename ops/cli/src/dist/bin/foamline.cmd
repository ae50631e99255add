@echo off
rem Runs Foamline. It needs Java 17 or later. The script foamline says why it has these options.
setlocal
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
set "server=-Xmx512m -Xmn160m -XX:SurvivorRatio=4 -XX:InitialRAMPercentage=100 -XX:+UseParallelGC -XX:ParallelGCThreads=2 -XX:-UseAdaptiveSizePolicy"
set "server=%server% -XX:Tier4InvocationThreshold=200000 -XX:Tier4MinInvocationThreshold=24000 -XX:Tier4CompileThreshold=600000"
set "server=%server% -XX:MaxInlineLevel=4 -XX:FreqInlineSize=100 -XX:InlineSmallCode=800"
set "tuning=-XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=160m"
if "%~1"=="serve" set "tuning=%server%"
if "%~1"=="bench" set "tuning=%server%"
if "%~1"=="restore" set "tuning=%server%"
if "%~1"=="rebuild" set "tuning=%server%"
if "%~1"=="agent" set "tuning=-XX:+UseSerialGC -Xms16m -Xmx128m -XX:TieredStopAtLevel=1 -XX:+ExitOnOutOfMemoryError"
if "%~2"=="solvers" set "tuning=-XX:+UseSerialGC -Xmx1g"
if "%~2"=="microstructure" set "tuning=-XX:+UseSerialGC"
if "%~1 %~2"=="analyze process" set "tuning=-XX:+UseSerialGC"
"%java%" -Dsun.misc.unsafe.memory.access=allow -XX:+PerfDisableSharedMem %tuning% %FOAMLINE_JAVA_OPTS% -jar "%~dp0..\foamline.jar" %*
exit /b %ERRORLEVEL%
