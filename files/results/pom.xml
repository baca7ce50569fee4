<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.spuc</groupId>
    <artifactId>spuc-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>spuc-results</artifactId>
  <description>The message log, the result tables and the report</description>

  <dependencies>
    <dependency>
      <groupId>org.spuc</groupId>
      <artifactId>spuc-model</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.spuc</groupId>
      <artifactId>spuc-schemas</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.spuc</groupId>
      <artifactId>spuc-text</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>echarts</artifactId>
      <version>${echarts.version}</version>
      <scope>runtime</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.spuc</groupId>
      <artifactId>spuc-testing</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>src/main/filtered</directory>
        <filtering>true</filtering>
      </resource>
      <!-- The log of an unfinished study is read in the schema of the release that wrote it. -->
      <resource>
        <directory>../../schemas/released</directory>
        <targetPath>org/spuc/results/log/released</targetPath>
        <includes>
          <include>*/log.avsc</include>
        </includes>
      </resource>
    </resources>
  </build>
</project>
