@echo off
rem Runs Relievo. JAVA_HOME chooses the Java; RELIEVO_JAVA_OPTIONS adds options for it.
setlocal
set "APP=%~dp0.."
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
if exist "%APP%\relievo.cfg" set "JAVA=%APP%\..\runtime\bin\java"

"%JAVA%" "@%APP%\jvm.options" "-Dorg.lwjgl.librarypath=%APP%\natives" ^
  "-Dimgui.library.path=%APP%\natives\io\imgui\java\native-bin" %RELIEVO_JAVA_OPTIONS% ^
  -cp "%APP%\lib\*" org.relievo.viewer.internal.cli.Main %*
if %ERRORLEVEL% equ 9009 echo error: no Java was found; install Java 17 or later, or set JAVA_HOME 1>&2
exit /b %ERRORLEVEL%
