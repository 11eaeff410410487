<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.pdae</groupId>
    <artifactId>pdae</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>pdae-benchmarks</artifactId>
  <description>Times pdae beside RADAU5 and SUNDIALS IDA</description>

  <dependencies>
    <dependency>
      <groupId>org.pdae</groupId>
      <artifactId>pdae-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.pdae</groupId>
      <artifactId>pdae-runfile</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.knowm.xchart</groupId>
      <artifactId>xchart</artifactId>
      <version>3.8.8</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <configuration>
          <descriptorRefs>jar-with-dependencies</descriptorRefs>
          <finalName>benchmarks</finalName>
          <appendAssemblyId>false</appendAssemblyId>
          <attach>false</attach>
        </configuration>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
