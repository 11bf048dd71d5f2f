<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.headroom</groupId><artifactId>bundles</artifactId><version>0.1.0</version></parent>
  <artifactId>org.headroom.broker</artifactId>
  <properties>
    <!-- 2.57.0 drops retained messages on their way to MQTT 5 subscribers with a wildcard. -->
    <artemis.version>2.53.0</artemis.version>
  </properties>
  <dependencyManagement>
    <dependencies>
      <!-- Artemis names 4.1.131, whose MQTT codec has CVE-2026-44248. 4.1.133 breaks its decoding. -->
      <dependency><groupId>io.netty</groupId><artifactId>netty-bom</artifactId><version>4.1.141.Final</version><type>pom</type><scope>import</scope></dependency>
    </dependencies>
  </dependencyManagement>
  <dependencies>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.api</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.paho</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>org.headroom.runtime</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.slf4j</groupId><artifactId>slf4j-api</artifactId><version>${slf4j.version}</version><scope>provided</scope></dependency>
    <dependency><groupId>org.apache.artemis</groupId><artifactId>artemis-server</artifactId><version>${artemis.version}</version><scope>provided</scope></dependency>
    <dependency><groupId>org.apache.artemis</groupId><artifactId>artemis-mqtt-protocol</artifactId><version>${artemis.version}</version><scope>provided</scope></dependency>
  </dependencies>
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>generate-resources</phase><goals><goal>copy-dependencies</goal></goals>
            <configuration>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
              <includeScope>provided</includeScope>
              <stripVersion>true</stripVersion>
              <excludeGroupIds>org.headroom,org.osgi,org.slf4j,org.jspecify,com.fasterxml,org.jgroups,com.nimbusds</excludeGroupIds>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
