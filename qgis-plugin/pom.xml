<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.undula</groupId>
    <artifactId>undula</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>undula-qgis</artifactId>
  <packaging>pom</packaging>
  <description>The QGIS plugin, as a zip to install</description>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <executions>
          <execution>
            <id>zip</id>
            <phase>package</phase>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
