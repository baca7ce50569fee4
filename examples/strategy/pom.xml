<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId>
  <artifactId>follow-forecast</artifactId>
  <version>1.0</version>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <!-- spuc's jars. Elsewhere, build with -Dspuc.lib=/absolute/path/to/lib. -->
    <spuc.lib>${project.basedir}/../../lib</spuc.lib>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.spuc</groupId>
      <artifactId>spuc-genco-agent</artifactId>
      <version>0.3.0</version>
      <scope>system</scope>
      <systemPath>${spuc.lib}/spuc-genco-agent-0.3.0.jar</systemPath>
    </dependency>
  </dependencies>

  <build>
    <finalName>follow-forecast</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.3.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.4</version>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.4.2</version>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>in-a-checkout</id>
      <activation>
        <file>
          <exists>${basedir}/../../simulator/target/lib</exists>
        </file>
      </activation>
      <properties>
        <spuc.lib>${project.basedir}/../../simulator/target/lib</spuc.lib>
      </properties>
    </profile>
  </profiles>
</project>
