<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.headroom</groupId><artifactId>bundles</artifactId><version>0.1.0</version></parent>
  <artifactId>solver-support</artifactId>
  <packaging>pom</packaging>
  <description>The parent of the solver adapters. It is not a bundle.</description>
  <modules><module>child-process</module></modules>

  <properties>
    <ortools.version>9.15.6755</ortools.version>
    <!-- For the manifests. bnd does not see a -D option, unless Maven has put it in another property. -->
    <natives.platform>${ortools.platform}</natives.platform>
  </properties>

  <build>
    <plugins>
      <plugin>
        <!-- bnd copies this package into target/classes, and would then take a stale copy for the bundle's own. -->
        <artifactId>maven-clean-plugin</artifactId>
        <executions>
          <execution>
            <id>drop-copied-packages</id><phase>initialize</phase><goals><goal>clean</goal></goals>
            <configuration>
              <excludeDefaultDirectories>true</excludeDefaultDirectories>
              <filesets>
                <fileset>
                  <directory>${project.build.outputDirectory}/org/headroom/solver/internal</directory>
                </fileset>
                <!-- The last build may have been for another platform. -->
                <fileset>
                  <directory>${project.build.outputDirectory}</directory>
                  <includes><include>lib/natives.jar</include><include>META-INF/MANIFEST.MF</include></includes>
                </fileset>
              </filesets>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
