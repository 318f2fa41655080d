@echo off
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem Java refuses two collectors, so ours gives way to the user's.
set "COLLECTOR=-XX:+UseParallelGC"
set "OTHERS=+UseSerialGC +UseG1GC +UseZGC +UseShenandoahGC +UseEpsilonGC"
set JAVA_ 2>nul | findstr /r "%OTHERS%" >nul && set "COLLECTOR="
set JDK_JAVA_OPTIONS 2>nul | findstr /r "%OTHERS%" >nul && set "COLLECTOR="
rem Ten times Java's thresholds: optimising lukewarm code would take a core from a short run.
set "COMPILER=-XX:Tier4InvocationThreshold=50000 -XX:Tier4MinInvocationThreshold=6000"
set "COMPILER=%COMPILER% -XX:Tier4CompileThreshold=150000 -XX:Tier4BackEdgeThreshold=400000"
set "COMPILER=%COMPILER% -XX:MaxInlineLevel=9 -XX:InlineSmallCode=1000"
"%JAVA%" -XX:MaxRAMPercentage=50 %COLLECTOR% %COMPILER% %JAVA_OPTS% -jar "%~dp0..\undula.jar" %*
