<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.corrfill</groupId>
    <artifactId>corrfill</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>formats</artifactId>
  <name>corrfill formats</name>
  <description>Reads and writes correlations as CSV, Excel and ORE files, and writes the HTML report.</description>

  <dependencies>
    <dependency>
      <groupId>org.corrfill</groupId>
      <artifactId>completion-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.corrfill</groupId>
      <artifactId>cross-currency</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
      <version>4.4.0</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-compress</artifactId>
      <version>1.28.0</version>
    </dependency>
    <dependency>
      <groupId>com.github.pjfanning</groupId>
      <artifactId>excel-streaming-reader</artifactId>
      <version>5.2.0</version>
    </dependency>
    <dependency>
      <groupId>org.apache.poi</groupId>
      <artifactId>poi-ooxml</artifactId>
      <version>5.5.1</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
      <version>2.0.17</version>
    </dependency>
    <dependency>
      <groupId>com.ibm.icu</groupId>
      <artifactId>icu4j</artifactId>
      <version>79.1</version>
    </dependency>
    <dependency>
      <groupId>ch.randelshofer</groupId>
      <artifactId>fastdoubleparser</artifactId>
      <version>2.0.1</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
      <version>2.23.0</version>
    </dependency>
    <dependency>
      <groupId>com.samskivert</groupId>
      <artifactId>jmustache</artifactId>
      <version>1.16</version>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.dhatim</groupId>
      <artifactId>fastexcel</artifactId>
      <version>0.20.2</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>src/main/filtered</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
    <plugins>
      <!-- Sets corrfill.commit for version.txt. It is empty without git, or unless this tree itself is a clone. -->
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <execution>
            <phase>initialize</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <exportAntProperties>true</exportAntProperties>
              <target xmlns:if="ant:if">
                <condition property="git.usable">
                  <and>
                    <available file="${project.basedir}/../.git"/>
                    <or>
                      <available file="git" filepath="${env.PATH}"/>
                      <available file="git.exe" filepath="${env.PATH}"/>
                    </or>
                  </and>
                </condition>
                <exec if:set="git.usable" executable="git" dir="${project.basedir}/.." failifexecutionfails="false"
                      outputproperty="git.head" errorproperty="git.error" resultproperty="git.status">
                  <arg line="--git-dir=.git rev-parse --short=12 HEAD"/>
                </exec>
                <exec if:set="git.usable" executable="git" dir="${project.basedir}/.." failifexecutionfails="false"
                      outputproperty="git.changes" errorproperty="git.error">
                  <arg line="--git-dir=.git --no-optional-locks status --porcelain -uall -- *pom.xml */src/main/*"/>
                </exec>
                <condition property="git.note" value="" else=", modified">
                  <equals arg1="${git.changes}" arg2=""/>
                </condition>
                <condition property="corrfill.commit" value="(commit ${git.head}${git.note})" else="">
                  <equals arg1="${git.status}" arg2="0"/>
                </condition>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
