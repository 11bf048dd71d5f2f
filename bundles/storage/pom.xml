<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.headroom</groupId><artifactId>bundles</artifactId><version>0.1.0</version></parent>
  <artifactId>org.headroom.storage</artifactId>
  <dependencies>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.api</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>com.fasterxml.jackson.core</groupId><artifactId>jackson-databind</artifactId><version>${jackson.version}</version></dependency>
  </dependencies>
</project>
