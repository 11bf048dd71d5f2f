<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.headroom</groupId><artifactId>solver-support</artifactId><version>0.1.0</version><relativePath>../solver-support</relativePath></parent>
  <artifactId>org.headroom.solver.highs</artifactId>
  <dependencies>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.api</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>solver-child-process</artifactId><version>${project.version}</version><scope>provided</scope></dependency>
    <dependency><groupId>net.java.dev.jna</groupId><artifactId>jna</artifactId><version>5.19.1</version><scope>provided</scope></dependency>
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
            <artifactItem><groupId>net.java.dev.jna</groupId><artifactId>jna</artifactId><version>5.19.1</version><destFileName>jna.jar</destFileName></artifactItem>
            <artifactItem><groupId>com.google.ortools</groupId><artifactId>ortools-${ortools.platform}</artifactId><version>${ortools.version}</version><destFileName>natives.jar</destFileName></artifactItem>
          </artifactItems>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
