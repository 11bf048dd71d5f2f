<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.headroom</groupId><artifactId>bundles</artifactId><version>0.1.0</version><relativePath>../../bundles</relativePath></parent>
  <artifactId>examples</artifactId>
  <packaging>pom</packaging>
  <description>The bundles that docs/embedding.md shows. The integration tests deploy them.</description>
  <modules>
    <module>client</module>
    <module>constraint-family</module>
    <module>imports</module>
    <module>publisher</module>
    <module>solver-adapter</module>
  </modules>
  <dependencies>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.api</artifactId><version>${project.version}</version></dependency>
  </dependencies>
</project>
