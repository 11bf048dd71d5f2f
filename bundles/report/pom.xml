<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.headroom</groupId><artifactId>bundles</artifactId><version>0.1.0</version></parent>
  <artifactId>org.headroom.report</artifactId>
  <properties><echarts.version>5.3.1</echarts.version></properties>
  <dependencies>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.api</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.tables</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.storage</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>com.fasterxml.jackson.core</groupId><artifactId>jackson-databind</artifactId><version>${jackson.version}</version></dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId><artifactId>echarts</artifactId><version>${echarts.version}</version><scope>provided</scope>
      <exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions>
    </dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.results</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.seleniumhq.selenium</groupId><artifactId>selenium-chrome-driver</artifactId><version>4.53.0</version><scope>test</scope></dependency>
  </dependencies>
  <build>
    <plugins>
      <plugin><artifactId>maven-surefire-plugin</artifactId><configuration><forkCount>2</forkCount></configuration></plugin>
    </plugins>
  </build>
</project>
