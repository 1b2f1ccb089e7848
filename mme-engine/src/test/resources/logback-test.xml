<configuration>
  <!-- Tests provoke warnings and errors by the thousand. One that reads the log adds its own appender. -->
  <root level="OFF"/>
</configuration>
