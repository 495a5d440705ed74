<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.relievo</groupId>
    <artifactId>relievo</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>relievo-viewer</artifactId>
  <description>Scene, camera, settings, rasterisers, overlays, export and the command line.</description>

  <dependencies>
    <dependency>
      <groupId>org.relievo</groupId>
      <artifactId>relievo-processing</artifactId>
    </dependency>
    <dependency>
      <groupId>org.relievo</groupId>
      <artifactId>relievo-shaders</artifactId>
    </dependency>
    <dependency>
      <groupId>org.relievo</groupId>
      <artifactId>relievo-datasets</artifactId>
    </dependency>
    <dependency>
      <groupId>org.joml</groupId>
      <artifactId>joml</artifactId>
    </dependency>
    <dependency>
      <groupId>com.formdev</groupId>
      <artifactId>flatlaf-fonts-inter</artifactId>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>libraries</id>
            <phase>package</phase>
            <goals><goal>copy-dependencies</goal></goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <stripVersion>true</stripVersion>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
            </configuration>
          </execution>
          <!-- Unpacked once here, or LWJGL would extract and hash them on every run. -->
          <execution>
            <id>natives</id>
            <phase>package</phase>
            <goals><goal>unpack-dependencies</goal></goals>
            <configuration>
              <includeClassifiers>${lwjgl.natives}</includeClassifiers>
              <includes>**/*.so,**/*.dylib,**/*.dll</includes>
              <outputDirectory>${project.build.directory}/natives</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
