<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.headroom</groupId><artifactId>bundles</artifactId><version>0.1.0</version><relativePath>../../pom.xml</relativePath></parent>
  <artifactId>solver-adapter</artifactId>
  <packaging>pom</packaging>
  <description>The parent of the solver adapters: picks the native libraries for the building machine.</description>

  <properties>
    <ortools.version>9.15.6755</ortools.version>
    <ortools.platform>linux-x86-64</ortools.platform>
  </properties>

  <profiles>
    <profile><id>linux-aarch64</id><activation><os><name>linux</name><arch>aarch64</arch></os></activation><properties><ortools.platform>linux-aarch64</ortools.platform></properties></profile>
    <profile><id>darwin-x86-64</id><activation><os><family>mac</family><arch>x86_64</arch></os></activation><properties><ortools.platform>darwin-x86-64</ortools.platform></properties></profile>
    <profile><id>darwin-aarch64</id><activation><os><family>mac</family><arch>aarch64</arch></os></activation><properties><ortools.platform>darwin-aarch64</ortools.platform></properties></profile>
    <profile><id>win32-x86-64</id><activation><os><family>windows</family></os></activation><properties><ortools.platform>win32-x86-64</ortools.platform></properties></profile>
  </profiles>
</project>
