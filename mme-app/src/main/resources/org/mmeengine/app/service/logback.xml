<!-- Boot's own logging, with two changes. The console is standard error. And each appender sits behind a queue, so that
     one which blocks loses lines and not calls. -->
<configuration>
  <property name="consoleFormat" value="${CONSOLE_LOG_STRUCTURED_FORMAT:-none}"/>
  <property name="fileFormat" value="${FILE_LOG_STRUCTURED_FORMAT:-none}"/>
  <property name="file" value="${LOG_FILE:-none}"/>
  <include resource="org/springframework/boot/logging/logback/defaults.xml"/>

  <condition class="ch.qos.logback.core.boolex.PropertyEqualityCondition">
    <key>consoleFormat</key>
    <value>none</value>
  </condition>
  <if>
    <then>
      <appender name="CONSOLE" class="ch.qos.logback.core.ConsoleAppender">
        <target>System.err</target>
        <filter class="ch.qos.logback.classic.filter.ThresholdFilter">
          <level>${CONSOLE_LOG_THRESHOLD}</level>
        </filter>
        <encoder>
          <pattern>${CONSOLE_LOG_PATTERN}</pattern>
          <charset>${CONSOLE_LOG_CHARSET}</charset>
        </encoder>
      </appender>
    </then>
    <else>
      <appender name="CONSOLE" class="ch.qos.logback.core.ConsoleAppender">
        <target>System.err</target>
        <filter class="ch.qos.logback.classic.filter.ThresholdFilter">
          <level>${CONSOLE_LOG_THRESHOLD}</level>
        </filter>
        <encoder class="org.springframework.boot.logging.logback.StructuredLogEncoder">
          <format>${consoleFormat}</format>
          <charset>${CONSOLE_LOG_CHARSET}</charset>
        </encoder>
      </appender>
    </else>
  </if>
  <appender name="CONSOLE-QUEUE" class="ch.qos.logback.classic.AsyncAppender">
    <queueSize>16384</queueSize>
    <neverBlock>true</neverBlock>
    <appender-ref ref="CONSOLE"/>
  </appender>
  <root>
    <appender-ref ref="CONSOLE-QUEUE"/>
  </root>

  <condition class="ch.qos.logback.core.boolex.PropertyEqualityCondition">
    <key>file</key>
    <value>none</value>
  </condition>
  <if>
    <then/>
    <else>
      <condition class="ch.qos.logback.core.boolex.PropertyEqualityCondition">
        <key>fileFormat</key>
        <value>none</value>
      </condition>
      <if>
        <then>
          <include resource="org/springframework/boot/logging/logback/file-appender.xml"/>
        </then>
        <else>
          <include resource="org/springframework/boot/logging/logback/structured-file-appender.xml"/>
        </else>
      </if>
      <appender name="FILE-QUEUE" class="ch.qos.logback.classic.AsyncAppender">
        <queueSize>16384</queueSize>
        <neverBlock>true</neverBlock>
        <appender-ref ref="FILE"/>
      </appender>
      <root>
        <appender-ref ref="FILE-QUEUE"/>
      </root>
    </else>
  </if>

  <root level="WARN"/>
  <logger name="org.mmeengine" level="INFO"/>
  <!-- Their warnings about bad requests quote the path, and so the IMSI. -->
  <logger name="org.springframework.web" level="ERROR"/>
  <logger name="reactor.netty" level="ERROR"/>
  <!-- The command explains a failed start in one line. -->
  <logger name="org.springframework.boot.SpringApplication" level="OFF"/>
  <logger name="org.springframework.boot.diagnostics" level="OFF"/>
  <logger name="org.springframework.boot.web.server.reactive.context" level="ERROR"/>
  <logger name="org.springframework.context.annotation.AnnotationConfigApplicationContext" level="ERROR"/>
</configuration>
