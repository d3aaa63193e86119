<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>signalj</groupId>
    <artifactId>signalj-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>signalj-runtime</artifactId>
  <description>Reactive fields for plain Java: the API, and what woven classes call.</description>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs>
            <arg>-Xdoclint:all/protected</arg>
            <arg>-Xdoclint/package:-signalj.internal.*</arg>
          </compilerArgs>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
