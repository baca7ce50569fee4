<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.spuc</groupId>
    <artifactId>spuc-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>spuc-network</artifactId>
  <description>DC sensitivities, topology and flows</description>

  <dependencies>
    <dependency>
      <groupId>org.spuc</groupId>
      <artifactId>spuc-model</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>net.sourceforge.csparsej</groupId>
      <artifactId>csparsej</artifactId>
      <version>1.1.1</version>
    </dependency>
    <dependency>
      <groupId>org.spuc</groupId>
      <artifactId>spuc-testing</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
