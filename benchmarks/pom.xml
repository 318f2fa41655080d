<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.undula</groupId>
    <artifactId>undula</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>undula-benchmarks</artifactId>
  <description>Measures speed and memory; no part of the product</description>

  <dependencies>
    <dependency>
      <groupId>org.undula</groupId>
      <artifactId>undula-sample-data</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.undula</groupId>
      <artifactId>undula-geotools-coverage</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
