<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.headroom</groupId><artifactId>bundles</artifactId><version>0.1.0</version></parent>
  <artifactId>org.headroom.cli.cases</artifactId>
  <dependencies>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.api</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.tables</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.storage</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.cli</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.example</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.importer.folder</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.clustering</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.audit</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.results</artifactId><version>${project.version}</version><scope>test</scope></dependency>
  </dependencies>
</project>
