<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.headroom</groupId><artifactId>headroom</artifactId><version>0.1.0</version></parent>
  <artifactId>integration-tests</artifactId>
  <packaging>pom</packaging>
  <modules>
    <module>test-support</module>
    <module>platform</module>
    <module>speed</module>
  </modules>
</project>
