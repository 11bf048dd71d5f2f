<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.headroom</groupId><artifactId>bundles</artifactId><version>0.1.0</version></parent>
  <artifactId>org.headroom.loader</artifactId>
  <dependencies>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.api</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>com.fasterxml.jackson.core</groupId><artifactId>jackson-databind</artifactId><version>${jackson.version}</version></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.importer.folder</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.clustering</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.formulation</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.example</artifactId><version>${project.version}</version><scope>test</scope></dependency>
  </dependencies>
</project>
