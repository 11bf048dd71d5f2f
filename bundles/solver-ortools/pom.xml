<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.headroom</groupId><artifactId>solver-support</artifactId><version>0.1.0</version><relativePath>../solver-support</relativePath></parent>
  <artifactId>org.headroom.solver.ortools</artifactId>
  <dependencies>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.api</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>solver-child-process</artifactId><version>${project.version}</version><scope>provided</scope></dependency>
    <dependency><groupId>com.google.ortools</groupId><artifactId>ortools-java</artifactId><version>${ortools.version}</version><scope>provided</scope><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
    <dependency><groupId>com.google.protobuf</groupId><artifactId>protobuf-java</artifactId><version>4.33.1</version><scope>provided</scope></dependency>
    <dependency><groupId>com.google.ortools</groupId><artifactId>ortools-${ortools.platform}</artifactId><version>${ortools.version}</version><scope>provided</scope></dependency>
  </dependencies>
  <build>
    <plugins>
      <!-- The bundle carries these jars for its child process; it never loads them itself. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions><execution><phase>generate-resources</phase><goals><goal>copy</goal></goals></execution></executions>
        <configuration>
          <outputDirectory>${project.build.outputDirectory}/lib</outputDirectory>
          <artifactItems>
            <artifactItem><groupId>com.google.ortools</groupId><artifactId>ortools-java</artifactId><version>${ortools.version}</version><destFileName>ortools-java.jar</destFileName></artifactItem>
            <artifactItem><groupId>com.google.protobuf</groupId><artifactId>protobuf-java</artifactId><version>4.33.1</version><destFileName>protobuf-java.jar</destFileName></artifactItem>
            <artifactItem><groupId>com.google.ortools</groupId><artifactId>ortools-${ortools.platform}</artifactId><version>${ortools.version}</version><destFileName>natives.jar</destFileName></artifactItem>
          </artifactItems>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
