<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>signalj</groupId>
    <artifactId>signalj-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>signalj-desktop-tests</artifactId>
  <description>Tests the bindings, and drives the windows of the examples.</description>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <collector>Z</collector>
  </properties>

  <dependencies>
    <dependency>
      <groupId>signalj</groupId>
      <artifactId>signalj-desktop-examples</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>${junit.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- The two toolkits would take the focus from each other. -->
          <reuseForks>false</reuseForks>
          <argLine>-Xss16m -Xmx1g -XX:+Use${collector}GC</argLine>
          <forkedProcessTimeoutInSeconds>600</forkedProcessTimeoutInSeconds>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>weave</id>
            <phase>process-test-classes</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${weaver}</executable>
              <classpathScope>test</classpathScope>
              <addOutputToClasspath>false</addOutputToClasspath>
              <arguments>
                <argument>--strict</argument>
                <argument>--quiet</argument>
                <argument>--classpath</argument>
                <classpath/>
                <argument>${project.build.testOutputDirectory}</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
