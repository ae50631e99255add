<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.foamline</groupId>
    <artifactId>foamline</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>foamline-edge-agent</artifactId>
  <description>Runs connectors beside the line and publishes their events.</description>

  <dependencies>
    <dependency>
      <groupId>dev.foamline</groupId>
      <artifactId>foamline-connectors</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.foamline</groupId>
      <artifactId>foamline-schemas</artifactId>
    </dependency>
  </dependencies>
</project>
