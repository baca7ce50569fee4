<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.spuc</groupId>
    <artifactId>spuc-parent</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>spuc-iso-agent</artifactId>
  <description>Checks, relief, clearing, the coordinator and its workers</description>

  <dependencies>
    <dependency>
      <groupId>org.spuc</groupId>
      <artifactId>spuc-model</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.spuc</groupId>
      <artifactId>spuc-network</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.spuc</groupId>
      <artifactId>spuc-optimisation</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.spuc</groupId>
      <artifactId>spuc-schemas</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.spuc</groupId>
      <artifactId>spuc-testing</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
