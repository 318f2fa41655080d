@echo off
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:MaxRAMPercentage=50 -XX:+UseParallelGC %JAVA_OPTS% -jar "%~dp0..\undula.jar" %*
