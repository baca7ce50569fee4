<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.spuc</groupId>
    <artifactId>spuc-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>spuc-model</artifactId>
  <description>The market's vocabulary, the solver interface and the unit rules</description>

  <dependencies>
    <dependency>
      <groupId>com.google.ortools</groupId>
      <artifactId>ortools-java</artifactId>
      <version>9.15.6755</version>
    </dependency>
  </dependencies>
</project>
