<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>folder</id>
  <formats><format>dir</format></formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <fileSets>
    <fileSet><directory>bin</directory><outputDirectory>bin</outputDirectory><fileMode>0755</fileMode></fileSet>
    <fileSet><directory>../../platform-config</directory><outputDirectory>etc</outputDirectory></fileSet>
    <fileSet>
      <directory>../..</directory><outputDirectory>.</outputDirectory>
      <includes><include>README.md</include><include>docs/*.*</include><include>docs/schemas/*</include><include>docs/images/*</include></includes>
    </fileSet>
    <!-- The examples get a parent that needs no checkout. -->
    <fileSet>
      <directory>../../docs/examples</directory><outputDirectory>docs/examples</outputDirectory>
      <includes><include>*/pom.xml</include><include>*/src/**</include></includes>
    </fileSet>
    <fileSet><directory>examples</directory><outputDirectory>docs/examples</outputDirectory></fileSet>
  </fileSets>
  <dependencySets>
    <!-- The class path. slf4j 2 does not resolve as bundles, so the framework exports it. -->
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>org.headroom:launcher</include>
        <include>org.apache.felix:org.apache.felix.framework</include>
        <include>org.slf4j:*</include>
      </includes>
    </dependencySet>
    <dependencySet>
      <outputDirectory>bundles</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <outputFileNameMapping>${artifact.artifactId}.jar</outputFileNameMapping>
      <excludes>
        <exclude>org.headroom:launcher</exclude>
        <exclude>org.headroom:planning</exclude>
        <exclude>org.apache.felix:org.apache.felix.framework</exclude>
        <exclude>org.slf4j:*</exclude>
        <exclude>org.osgi:osgi.*</exclude>
        <exclude>org.codehaus.mojo:*</exclude>
        <exclude>*:kxml2</exclude>
        <exclude>*:xmlpull</exclude>
        <exclude>org.osgi:org.osgi.namespace.*</exclude>
      </excludes>
    </dependencySet>
  </dependencySets>
</assembly>
