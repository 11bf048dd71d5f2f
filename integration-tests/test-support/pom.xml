<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.headroom</groupId><artifactId>integration-tests</artifactId><version>0.1.0</version></parent>
  <artifactId>test-support</artifactId>
  <description>On every module's test class path: turns a skipped test into a failure in CI.</description>
  <dependencies>
    <dependency><groupId>org.junit.jupiter</groupId><artifactId>junit-jupiter-api</artifactId></dependency>
  </dependencies>
</project>
