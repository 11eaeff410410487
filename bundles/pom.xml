<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.pdae</groupId>
    <artifactId>pdae</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>pdae-bundles</artifactId>
  <packaging>pom</packaging>

  <modules>
    <module>expression</module>
    <module>api</module>
    <module>runfile</module>
    <module>space</module>
    <module>boundary</module>
    <module>assembly</module>
    <module>elements</module>
    <module>runge-kutta</module>
    <module>solvers</module>
    <module>analyzers</module>
    <module>writers</module>
    <module>orchestrator</module>
    <module>commands</module>
    <module>console</module>
    <module>cluster</module>
    <module>testkit</module>
  </modules>

  <dependencies>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.core</artifactId>
      <version>8.0.0</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component.annotations</artifactId>
      <version>1.5.1</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
        <version>${bnd.version}</version>
        <configuration>
          <bnd><![CDATA[
            -noextraheaders: true
            -noimportjava: true
            Import-Package: !org.jspecify.*, *
          ]]></bnd>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>bnd-process</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestFile>${project.build.outputDirectory}/META-INF/MANIFEST.MF</manifestFile>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
