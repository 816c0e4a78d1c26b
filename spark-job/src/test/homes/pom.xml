<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.cutsweep</groupId>
  <artifactId>test-homes</artifactId>
  <version>1</version>
  <packaging>pom</packaging>
  <description>The jars of the programs that the integration tests start, each in a directory of its own</description>
  <modules>
    <module>spark-3.5</module>
    <module>spark-shell</module>
    <module>spark-yarn</module>
    <module>spark-kubernetes</module>
    <module>yarn</module>
    <module>s3proxy</module>
    <module>../../../../deploy/s3-connector.xml</module>
  </modules>
  <build>
    <defaultGoal>dependency:copy-dependencies</defaultGoal>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.11.0</version>
        <configuration>
          <includeScope>runtime</includeScope>
          <outputDirectory>${into}/${project.artifactId}/jars</outputDirectory>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
