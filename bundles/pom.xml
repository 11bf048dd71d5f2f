<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.headroom</groupId><artifactId>headroom</artifactId><version>0.1.0</version></parent>
  <artifactId>bundles</artifactId>
  <packaging>pom</packaging>

  <modules>
    <module>api</module>
    <module>tables</module>
    <module>storage</module>
    <module>runtime</module>
    <module>protocol</module>
    <module>importer-folder</module>
    <module>importer-mepo</module>
    <module>importer-rtsgmlc</module>
    <module>example</module>
    <module>clustering</module>
    <module>formulation</module>
    <module>loader</module>
    <module>solver-support</module>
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
    <module>cli-studies</module>
    <module>cli-bus</module>
  </modules>

  <dependencies>
    <dependency><groupId>org.osgi</groupId><artifactId>osgi.core</artifactId><version>8.0.0</version><scope>provided</scope></dependency>
    <dependency><groupId>org.osgi</groupId><artifactId>org.osgi.service.component.annotations</artifactId><version>1.5.1</version><scope>provided</scope></dependency>
    <dependency><groupId>org.osgi</groupId><artifactId>org.osgi.service.metatype.annotations</artifactId><version>1.4.1</version><scope>provided</scope></dependency>
    <dependency><groupId>org.headroom</groupId><artifactId>test-support</artifactId><version>${project.version}</version><scope>test</scope></dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>biz.aQute.bnd</groupId><artifactId>bnd-maven-plugin</artifactId>
        <configuration>
          <!-- A package named "internal" is private. Any other is exported, by @Export or by its bundle's bnd.bnd. -->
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

  <profiles>
    <!-- Only a bundle with a bnd.bnd can embed a library, which the bill of materials must then list. -->
    <profile>
      <id>embeds-libraries</id>
      <activation><file><exists>${basedir}/bnd.bnd</exists></file></activation>
      <build>
        <plugins><plugin><groupId>org.cyclonedx</groupId><artifactId>cyclonedx-maven-plugin</artifactId></plugin></plugins>
      </build>
    </profile>
  </profiles>
</project>
