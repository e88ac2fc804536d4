<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.mipsbridge</groupId>
    <artifactId>mipsbridge-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>integration-tests</artifactId>
  <description>Tests of the built program from outside: real gdb, pseudo-terminals and QEMU.</description>

  <dependencies>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <!-- So that the program is built first. Tests call only the simulator's classes. -->
    <dependency>
      <groupId>io.mipsbridge</groupId>
      <artifactId>server</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.testcontainers</groupId>
      <artifactId>testcontainers</artifactId>
      <version>2.0.5</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>bench</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <argLine>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</argLine>
          <systemPropertyVariables>
            <mipsbridge.root>${maven.multiModuleProjectDirectory}</mipsbridge.root>
            <mipsbridge.archiveClasses>true</mipsbridge.archiveClasses>
            <mipsbridge.version>${project.version}</mipsbridge.version>
          </systemPropertyVariables>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
            <configuration>
              <excludedGroups>containers</excludedGroups>
              <!-- Much of a test is waiting for a board. -->
              <forkCount>3</forkCount>
              <!-- That starts the longest, in the subpackages, first. -->
              <runOrder>reversealphabetical</runOrder>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- The tests that need a Docker engine. bin/test finds or starts one, and turns this on. -->
    <profile>
      <id>containers</id>
      <properties>
        <!-- Maven needs the network, so only the tests' own Java joins a private engine's namespace. -->
        <containers.java>${java.home}/bin/java</containers.java>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-failsafe-plugin</artifactId>
            <executions>
              <execution>
                <id>containers</id>
                <goals>
                  <goal>integration-test</goal>
                  <goal>verify</goal>
                </goals>
                <configuration>
                  <groups>containers</groups>
                  <jvm>${containers.java}</jvm>
                  <summaryFile>${project.build.directory}/failsafe-reports/containers-summary.xml</summaryFile>
                  <environmentVariables>
                    <JAVA_HOME>${java.home}</JAVA_HOME>
                    <!-- Both would pull an image. The tests remove their own containers. -->
                    <TESTCONTAINERS_RYUK_DISABLED>true</TESTCONTAINERS_RYUK_DISABLED>
                    <TESTCONTAINERS_CHECKS_DISABLE>true</TESTCONTAINERS_CHECKS_DISABLE>
                  </environmentVariables>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
