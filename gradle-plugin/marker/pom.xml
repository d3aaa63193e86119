<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>signalj</groupId>
    <artifactId>signalj-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>signalj.gradle.plugin</artifactId>
  <description>Tells Gradle which artifact has the plugin with the id signalj.</description>

  <packaging>pom</packaging>

  <dependencies>
    <dependency>
      <groupId>signalj</groupId>
      <artifactId>signalj-gradle-plugin</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
