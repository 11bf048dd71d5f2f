@echo off
rem Runs Headroom on Windows. JAVA_HOME chooses the JVM, and HEADROOM_JAVA_OPTS adds to its options.
setlocal
for %%I in ("%~dp0..") do set "HEADROOM_HOME=%%~fI"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"

rem The script "headroom" explains these options.
"%JAVA%" -XX:+UseSerialGC -XX:-UsePerfData -Xms64m ^
  -XX:TieredStopAtLevel=1 -XX:MaxNewSize=128m -XX:MinHeapFreeRatio=20 %HEADROOM_JAVA_OPTS% ^
  "-Dheadroom.home=%HEADROOM_HOME%" -cp "%HEADROOM_HOME%\etc;%HEADROOM_HOME%\lib\*" ^
  org.headroom.launcher.Launcher %*
exit /b %ERRORLEVEL%
