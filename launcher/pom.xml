<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>signalj</groupId>
    <artifactId>signalj-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>signalj-launcher</artifactId>
  <description>Carries the weaver's binaries, and runs the one for this platform.</description>

  <build>
    <resources>
      <resource>
        <directory>${dist}</directory>
        <targetPath>signalj/launcher</targetPath>
        <includes>
          <include>signalj-weave-*</include>
          <include>SHA256SUMS</include>
        </includes>
      </resource>
    </resources>
  </build>
</project>
