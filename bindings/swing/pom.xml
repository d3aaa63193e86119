<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>signalj</groupId>
    <artifactId>signalj-bindings</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>signalj-swing</artifactId>
  <description>Binds signals to Swing.</description>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>weave</id>
            <phase>process-classes</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${weaver}</executable>
              <classpathScope>compile</classpathScope>
              <arguments>
                <argument>--strict</argument>
                <argument>--quiet</argument>
                <!-- An effect that runs once is how a scope gets onto the toolkit's thread. -->
                <argument>--suppress=dead-effect</argument>
                <argument>--classpath</argument>
                <classpath/>
                <argument>${project.build.outputDirectory}</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
