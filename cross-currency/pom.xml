<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.corrfill</groupId>
    <artifactId>corrfill</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>cross-currency</artifactId>
  <name>corrfill currency models</name>
  <description>Correlation matrices of cross-currency and hybrid models, addressed by typed risk factors.</description>

  <dependencies>
    <dependency>
      <groupId>org.corrfill</groupId>
      <artifactId>completion-core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
