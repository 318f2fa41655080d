<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.undula</groupId>
    <artifactId>undula</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>undula-sample-data</artifactId>
  <description>The built-in global model and a synthetic survey</description>

  <dependencies>
    <dependency>
      <groupId>org.undula</groupId>
      <artifactId>undula-formats</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.undula</groupId>
      <artifactId>undula-test-support</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>.</directory>
        <targetPath>org/undula/sample</targetPath>
        <includes>
          <include>dems/*</include>
          <include>models/EGM2008_2190.*</include>
          <include>synthetic/*</include>
        </includes>
      </resource>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
    </resources>
  </build>
</project>
