<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.spuc</groupId>
    <artifactId>spuc-parent</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>spuc-schemas</artifactId>
  <description>The protocol: Avro schemas, topics, the registry client, typed send and receive</description>

  <dependencies>
    <dependency>
      <groupId>org.spuc</groupId>
      <artifactId>spuc-model</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.avro</groupId>
      <artifactId>avro</artifactId>
      <version>1.12.2</version>
    </dependency>
    <dependency>
      <groupId>org.apache.kafka</groupId>
      <artifactId>kafka-clients</artifactId>
      <version>${kafka.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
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
      <!-- Digests are defined by released schemas. -->
      <resource>
        <directory>released/0.1.0</directory>
        <targetPath>org/spuc/protocol/avro/digested</targetPath>
        <includes>
          <include>spuc.bids.avsc</include>
          <include>spuc.grid.avsc</include>
        </includes>
      </resource>
      <resource>
        <directory>released/0.2.0</directory>
        <targetPath>org/spuc/protocol/avro/digested/extended</targetPath>
        <includes>
          <include>spuc.bids.avsc</include>
          <include>spuc.grid.avsc</include>
        </includes>
      </resource>
    </resources>
  </build>
</project>
