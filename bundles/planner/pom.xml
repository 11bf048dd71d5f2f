<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.headroom</groupId><artifactId>bundles</artifactId><version>0.1.0</version></parent>
  <artifactId>org.headroom.planner</artifactId>
  <dependencies>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.api</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.tables</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.importer.folder</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.clustering</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.formulation</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.audit</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.example</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.examples.imports</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.solver.highs</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.solver.ortools</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>net.java.dev.jna</groupId><artifactId>jna</artifactId><version>5.19.1</version><scope>test</scope></dependency>
  </dependencies>
  <build>
    <plugins>
      <!-- Most of these tests keep one core busy. -->
      <plugin><artifactId>maven-surefire-plugin</artifactId><configuration><forkCount>2</forkCount></configuration></plugin>
    </plugins>
  </build>
</project>
