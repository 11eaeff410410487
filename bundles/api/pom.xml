<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.pdae</groupId>
    <artifactId>pdae-bundles</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>pdae-api</artifactId>
  <description>The contracts between bundles: model, services and errors</description>

  <dependencies>
    <dependency>
      <groupId>org.pdae</groupId>
      <artifactId>pdae-expression</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
