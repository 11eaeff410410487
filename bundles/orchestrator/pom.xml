<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.pdae</groupId>
    <artifactId>pdae-bundles</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>pdae-orchestrator</artifactId>
  <description>Finds services by name and wires them into runs</description>

  <dependencies>
    <dependency>
      <groupId>org.pdae</groupId>
      <artifactId>pdae-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component</artifactId>
      <version>1.5.1</version>
    </dependency>
  </dependencies>
</project>
