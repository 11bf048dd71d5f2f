<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.headroom</groupId><artifactId>headroom</artifactId><version>0.1.0</version><relativePath>../../..</relativePath></parent>
  <artifactId>solver-child-process</artifactId>
  <description>Runs a native solver in a child process. Each adapter carries a private copy, so it is never deployed itself.</description>
  <dependencies>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.api</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.osgi</groupId><artifactId>osgi.core</artifactId><version>8.0.0</version><scope>provided</scope></dependency>
  </dependencies>
</project>
