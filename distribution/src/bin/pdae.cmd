@echo off
rem Starts pdae. JAVA_HOME chooses the Java, and PDAE_JAVA_OPTS adds options such as -Xmx8g.
setlocal
set "PDAE_JAVA=java"
if defined JAVA_HOME set "PDAE_JAVA=%JAVA_HOME%\bin\java"
"%PDAE_JAVA%" "@%~dp0..\config\jvm.options" -Djdk.console=java.base %PDAE_JAVA_OPTS% -jar "%~dp0..\lib\pdae-launcher.jar" %*
exit /b %ERRORLEVEL%
