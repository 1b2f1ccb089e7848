<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX} %-5level %logger{0}: %msg%n</pattern>
    </encoder>
  </appender>
  <!-- When nothing reads standard error, lines are lost and calls are not. -->
  <appender name="queue" class="ch.qos.logback.classic.AsyncAppender">
    <queueSize>16384</queueSize>
    <neverBlock>true</neverBlock>
    <appender-ref ref="stderr"/>
  </appender>
  <root level="WARN">
    <appender-ref ref="queue"/>
  </root>
  <logger name="org.mmeengine" level="INFO"/>
  <!-- Its warnings about bad requests quote the path, and so the IMSI. -->
  <logger name="org.springframework.web" level="ERROR"/>
  <!-- The command explains a failed start in one line. -->
  <logger name="org.springframework.boot.SpringApplication" level="OFF"/>
  <logger name="org.springframework.boot.diagnostics" level="OFF"/>
  <logger name="org.springframework.boot.web.embedded.tomcat.TomcatStarter" level="OFF"/>
  <logger name="org.springframework.boot.web.servlet.context" level="ERROR"/>
  <logger name="org.apache.catalina.util.LifecycleBase" level="OFF"/>
</configuration>
