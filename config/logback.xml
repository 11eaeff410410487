<!-- The log that the verbose option shows. Without it, only warnings are printed. -->
<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%relative ms %level %logger{0}: %message%n</pattern>
    </encoder>
  </appender>
  <logger name="org.pdae" level="DEBUG"/>
  <root level="WARN">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
