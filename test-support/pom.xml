<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.undula</groupId>
    <artifactId>undula</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>undula-test-support</artifactId>
  <description>Helpers that the tests of several modules share</description>

  <dependencies>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>compile</scope>
    </dependency>
    <dependency>
      <groupId>org.jvnet.ogc</groupId>
      <artifactId>ogc-schemas</artifactId>
      <version>2.6.1</version>
    </dependency>
    <dependency>
      <groupId>org.hisrc.w3c</groupId>
      <artifactId>w3c-schemas</artifactId>
      <version>1.4.0</version>
    </dependency>
  </dependencies>
</project>
