@echo off
rem Runs spuc from an unpacked package, or from a checkout after mvn package.
setlocal
set "SPUC_HOME=%~dp0.."
set "SPUC_JAVA=java"
if defined JAVA_HOME set "SPUC_JAVA=%JAVA_HOME%\bin\java"
set "SPUC_JARS=%SPUC_HOME%\spuc.jar;%SPUC_HOME%\lib\*"
if not exist "%SPUC_HOME%\spuc.jar" set "SPUC_JARS=%SPUC_HOME%\simulator\target\spuc-simulator.jar;%SPUC_HOME%\simulator\target\lib\*"
if defined SPUC_CLASSPATH set "SPUC_JARS=%SPUC_JARS%;%SPUC_CLASSPATH%"
"%SPUC_JAVA%" -XX:+UseSerialGC -XX:MaxRAMPercentage=60 -XX:TieredStopAtLevel=1 -Dfile.encoding=UTF-8 %SPUC_JAVA_OPTS% -cp "%SPUC_JARS%" org.spuc.simulator.cli.Main %*
exit /b %ERRORLEVEL%
