<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.headroom</groupId>
  <artifactId>headroom</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>
  <name>Headroom</name>
  <description>A generation planner that proves its fleet can be run, every hour of the year.</description>

  <modules>
    <module>bundles</module>
    <module>features</module>
    <module>docs/examples</module>
    <module>integration-tests</module>
  </modules>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
    <jackson.version>2.23.0</jackson.version>
    <jackson.annotations.version>2.23</jackson.annotations.version>
    <junit.version>5.14.5</junit.version>
    <karaf.version>4.4.8</karaf.version>
    <picocli.version>4.7.7</picocli.version>
    <slf4j.version>2.0.20</slf4j.version>
    <!-- Real cases for tests and benchmarks. Tests that need them skip where the folder is absent, except in CI. -->
    <headroom.shared>${maven.multiModuleProjectDirectory}/../shared</headroom.shared>
    <!-- What each release really wrote, and the release whose API the build compares with. -->
    <headroom.releases>${maven.multiModuleProjectDirectory}/integration-tests/releases</headroom.releases>
    <headroom.released>0.1.0</headroom.released>
    <!-- Whose native libraries the solvers carry. The profiles below choose the building machine's. -->
    <ortools.platform>linux-x86-64</ortools.platform>
    <!-- Leaves out the archive and its bill of materials. -->
    <archive.skip>false</archive.skip>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.junit</groupId><artifactId>junit-bom</artifactId><version>${junit.version}</version>
        <type>pom</type><scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency><groupId>org.jspecify</groupId><artifactId>jspecify</artifactId><version>1.0.1</version><scope>provided</scope></dependency>
    <dependency><groupId>org.osgi</groupId><artifactId>osgi.annotation</artifactId><version>8.1.0</version><scope>provided</scope></dependency>
    <dependency><groupId>org.junit.jupiter</groupId><artifactId>junit-jupiter</artifactId><scope>test</scope></dependency>
    <dependency><groupId>org.assertj</groupId><artifactId>assertj-core</artifactId><version>3.27.7</version><scope>test</scope></dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin><artifactId>maven-clean-plugin</artifactId><version>3.5.0</version></plugin>
        <plugin><artifactId>maven-resources-plugin</artifactId><version>3.5.0</version></plugin>
        <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.16.0</version></plugin>
        <plugin><artifactId>maven-jar-plugin</artifactId><version>3.5.1</version></plugin>
        <plugin><artifactId>maven-dependency-plugin</artifactId><version>3.11.0</version></plugin>
        <plugin><artifactId>maven-assembly-plugin</artifactId><version>3.8.0</version></plugin>
        <plugin><artifactId>maven-install-plugin</artifactId><version>3.2.0</version></plugin>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId><version>3.5.6</version>
          <configuration>
            <systemPropertyVariables>
              <headroom.shared>${headroom.shared}</headroom.shared>
              <junit.jupiter.extensions.autodetection.enabled>true</junit.jupiter.extensions.autodetection.enabled>
            </systemPropertyVariables>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-failsafe-plugin</artifactId><version>3.5.6</version>
          <configuration>
            <systemPropertyVariables>
              <headroom.shared>${headroom.shared}</headroom.shared>
              <junit.jupiter.extensions.autodetection.enabled>true</junit.jupiter.extensions.autodetection.enabled>
            </systemPropertyVariables>
          </configuration>
        </plugin>
        <plugin><groupId>biz.aQute.bnd</groupId><artifactId>bnd-maven-plugin</artifactId><version>7.4.0</version></plugin>
        <plugin>
          <!-- Compares a bundle's exported packages with the last release's, and fails on a break. -->
          <groupId>com.github.siom79.japicmp</groupId><artifactId>japicmp-maven-plugin</artifactId><version>0.27.0</version>
          <configuration>
            <oldVersion><file><path>${headroom.releases}/${headroom.released}/api/${project.artifactId}.jar</path></file></oldVersion>
            <newVersion><file><path>${project.build.directory}/${project.build.finalName}.jar</path></file></newVersion>
            <parameter>
              <includes><include>org.headroom</include></includes>
              <excludes><exclude>org.headroom.cli.internal</exclude></excludes>
              <onlyModified>true</onlyModified>
              <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
              <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
              <ignoreMissingOldVersion>false</ignoreMissingOldVersion>
              <ignoreMissingNewVersion>false</ignoreMissingNewVersion>
            </parameter>
          </configuration>
          <executions><execution><phase>verify</phase><goals><goal>cmp</goal></goals></execution></executions>
        </plugin>
        <plugin>
          <!-- Describes a module's dependencies in target/bom.json, for the archive's bill of materials. -->
          <groupId>org.cyclonedx</groupId><artifactId>cyclonedx-maven-plugin</artifactId><version>2.9.3</version>
          <configuration>
            <skip>${archive.skip}</skip>
            <skipAttach>true</skipAttach>
            <outputFormat>json</outputFormat>
            <verbose>false</verbose>
          </configuration>
          <executions><execution><phase>prepare-package</phase><goals><goal>makeBom</goal></goals></execution></executions>
        </plugin>
        <plugin>
          <groupId>com.diffplug.spotless</groupId><artifactId>spotless-maven-plugin</artifactId><version>3.11.0</version>
          <configuration>
            <java><googleJavaFormat><version>1.28.0</version></googleJavaFormat><removeUnusedImports/></java>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>

  <profiles>
    <!-- Formatter and linter on all code; Error Prone and NullAway on the source alone. -->
    <profile>
      <id>checks</id>
      <properties>
        <!-- A test's JVM runs as bin/headroom does. It ends before the optimising compiler pays off. -->
        <argLine>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</argLine>
      </properties>
      <build>
        <plugins>
          <plugin>
            <groupId>com.diffplug.spotless</groupId><artifactId>spotless-maven-plugin</artifactId>
            <executions><execution><phase>validate</phase><goals><goal>check</goal></goals></execution></executions>
          </plugin>
          <plugin>
            <artifactId>maven-checkstyle-plugin</artifactId><version>3.6.0</version>
            <dependencies>
              <dependency><groupId>com.puppycrawl.tools</groupId><artifactId>checkstyle</artifactId><version>12.3.1</version></dependency>
            </dependencies>
            <configuration>
              <configLocation>${maven.multiModuleProjectDirectory}/.mvn/checkstyle.xml</configLocation>
              <includeTestSourceDirectory>true</includeTestSourceDirectory>
              <includeResources>false</includeResources>
              <includeTestResources>false</includeTestResources>
            </configuration>
            <executions><execution><phase>validate</phase><goals><goal>check</goal></goals></execution></executions>
          </plugin>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <compilerArgs>
                    <arg>-Werror</arg>
                    <arg>-XDcompilePolicy=simple</arg>
                    <arg>--should-stop=ifError=FLOW</arg>
                    <arg>-Xplugin:ErrorProne -Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=org.headroom</arg>
                  </compilerArgs>
                  <annotationProcessorPaths>
                    <path><groupId>com.google.errorprone</groupId><artifactId>error_prone_core</artifactId><version>2.42.0</version></path>
                    <path><groupId>com.uber.nullaway</groupId><artifactId>nullaway</artifactId><version>0.14.4</version></path>
                  </annotationProcessorPaths>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile><id>linux-aarch64</id><activation><os><name>linux</name><arch>aarch64</arch></os></activation><properties><ortools.platform>linux-aarch64</ortools.platform></properties></profile>
    <profile><id>darwin-x86-64</id><activation><os><family>mac</family><arch>x86_64</arch></os></activation><properties><ortools.platform>darwin-x86-64</ortools.platform></properties></profile>
    <profile><id>darwin-aarch64</id><activation><os><family>mac</family><arch>aarch64</arch></os></activation><properties><ortools.platform>darwin-aarch64</ortools.platform></properties></profile>
    <profile><id>win32-x86-64</id><activation><os><family>windows</family></os></activation><properties><ortools.platform>win32-x86-64</ortools.platform></properties></profile>
  </profiles>
</project>
