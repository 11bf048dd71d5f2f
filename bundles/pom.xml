<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.headroom</groupId><artifactId>headroom</artifactId><version>0.1.0</version></parent>
  <artifactId>bundles</artifactId>
  <packaging>pom</packaging>

  <modules>
    <module>api</module>
    <module>tables</module>
    <module>import-folder</module>
    <module>import-mepo</module>
    <module>import-rts-gmlc</module>
    <module>example</module>
    <module>clustering</module>
    <module>formulation</module>
    <module>solver-process</module>
    <module>solver-highs</module>
    <module>solver-ortools</module>
    <module>audit</module>
    <module>planner</module>
    <module>results</module>
    <module>report</module>
    <module>studies</module>
    <module>runs</module>
    <module>paho</module>
    <module>mqtt</module>
    <module>broker</module>
    <module>shell</module>
    <module>cli</module>
    <module>cli-cases</module>
    <module>cli-export</module>
  </modules>

  <properties><is.copied>false</is.copied></properties>

  <dependencies>
    <dependency><groupId>org.osgi</groupId><artifactId>osgi.core</artifactId><version>8.0.0</version><scope>provided</scope></dependency>
    <dependency><groupId>org.osgi</groupId><artifactId>org.osgi.service.component.annotations</artifactId><version>1.5.1</version><scope>provided</scope></dependency>
    <dependency><groupId>org.osgi</groupId><artifactId>org.osgi.service.metatype.annotations</artifactId><version>1.4.1</version><scope>provided</scope></dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <!-- bnd copies these packages into target/classes, and would then take a stale copy for the bundle's own. -->
        <artifactId>maven-clean-plugin</artifactId>
        <executions>
          <execution>
            <id>drop-copied-packages</id><phase>initialize</phase><goals><goal>clean</goal></goals>
            <configuration>
              <skip>${is.copied}</skip>
              <excludeDefaultDirectories>true</excludeDefaultDirectories>
              <filesets>
                <fileset>
                  <directory>${project.build.outputDirectory}/org/headroom</directory>
                  <includes><include>support/**</include><include>solver/process/**</include></includes>
                </fileset>
              </filesets>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>biz.aQute.bnd</groupId><artifactId>bnd-maven-plugin</artifactId>
        <configuration>
          <!-- A package is private unless its package-info.java carries @Export. -->
          <bnd><![CDATA[
Import-Package: !org.jspecify.*, *
-noextraheaders: true
-noimportjava: true
          ]]></bnd>
        </configuration>
        <executions><execution><goals><goal>bnd-process</goal></goals></execution></executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive><manifestFile>${project.build.outputDirectory}/META-INF/MANIFEST.MF</manifestFile></archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
