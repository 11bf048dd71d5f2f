<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.headroom</groupId><artifactId>features</artifactId><version>0.1.0</version></parent>
  <artifactId>planning</artifactId>
  <packaging>pom</packaging>
  <description>The bundles that plan. A line here puts one in the distribution and in the Karaf feature.</description>
  <dependencies>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.api</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.importer.folder</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.importer.mepo</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.importer.rtsgmlc</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.example</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.clustering</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.formulation</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.loader</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.solver.highs</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.solver.ortools</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.audit</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.planner</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.results</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.report</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.studies</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.runs</artifactId><version>${project.version}</version></dependency>
  </dependencies>
</project>
