<?xml version="1.0" encoding="UTF-8"?>
<!-- The one definition of Stoker's bundles. Maven's installer profile runs it, and gives it "version" and "build". -->
<project name="stoker-packaging" default="installer" xmlns:if="ant:if" xmlns:unless="ant:unless">
  <dirname property="packaging" file="${ant.file.stoker-packaging}"/>
  <property name="project" location="${packaging}/.."/>
  <property name="work" location="${build}/bundle"/>
  <property name="dist" location="${build}/dist"/>
  <property name="summary" value="A workbench for CodeIgniter 4 applications"/>

  <!-- jdeps misses those that are loaded by name: charsets, locales, elliptic curves, DNS, smart cards. -->
  <property name="modules" value="java.base,java.compiler,java.desktop,java.instrument,java.logging,java.management,java.naming,java.net.http,java.prefs,java.rmi,java.scripting,java.security.jgss,java.security.sasl,java.sql,java.transaction.xa,java.xml,jdk.charsets,jdk.crypto.ec,jdk.jfr,jdk.jsobject,jdk.localedata,jdk.management,jdk.naming.dns,jdk.net,jdk.security.auth,jdk.unsupported,jdk.xml.dom,jdk.zipfs"/>

  <condition property="windows"><os family="windows"/></condition>
  <condition property="mac"><os family="mac"/></condition>
  <condition property="linux"><os name="Linux"/></condition>

  <property if:set="linux" name="system" value="linux"/>
  <property if:set="linux" name="icon" value="stoker-256.png"/>
  <property if:set="linux" name="type" value="deb"/>
  <property if:set="mac" name="system" value="macos"/>
  <property if:set="mac" name="icon" value="stoker.icns"/>
  <property if:set="mac" name="type" value="dmg"/>
  <property if:set="mac" name="image.name" value="Stoker.app"/>
  <property if:set="windows" name="system" value="windows"/>
  <property if:set="windows" name="icon" value="stoker.ico"/>
  <property if:set="windows" name="type" value="msi"/>
  <property name="image.name" value="Stoker"/>
  <property name="image" location="${work}/${image.name}"/>
  <property name="archive" location="${dist}/stoker-${version}-${system}-${os.arch}"/>

  <macrodef name="jdk">
    <attribute name="tool"/>
    <element name="arguments" implicit="true"/>
    <sequential>
      <exec executable="${java.home}/bin/@{tool}" failonerror="true"><arguments/></exec>
    </sequential>
  </macrodef>

  <target name="runtime">
    <delete dir="${work}" removeNotFollowedSymlinks="true"/>
    <jdk tool="jlink">
      <arg line="--strip-java-debug-attributes --no-header-files --no-man-pages --add-modules ${modules} --output"/>
      <arg file="${work}/runtime"/>
    </jdk>
    <!-- The JDK's own class archive, which jlink leaves out and every start gains from. -->
    <exec executable="${work}/runtime/bin/java" failonerror="true" outputproperty="ignored"><arg value="-Xshare:dump"/></exec>
  </target>

  <target name="image" depends="runtime">
    <copy todir="${work}/input">
      <fileset dir="${build}" includes="stoker.jar,lib/*.jar,legal/**"/>
      <fileset dir="${packaging}" includes="legal/**"/>
    </copy>
    <copy file="${project}/LICENSE" tofile="${work}/input/legal/STOKER.txt"/>
    <copy unless:set="windows" file="${packaging}/stoker" todir="${work}/input"/>
    <jdk tool="jpackage">
      <arg line="--type app-image --name Stoker --vendor Stoker --main-jar stoker.jar --app-version ${version}"/>
      <arg value="--description"/><arg value="${summary}"/>
      <arg value="--input"/><arg file="${work}/input"/>
      <arg value="--runtime-image"/><arg file="${work}/runtime"/>
      <arg value="--icon"/><arg file="${project}/icons/${icon}"/>
      <arg value="--add-launcher"/><arg value="stoker-cli=${packaging}/stoker-cli.properties"/>
      <arg line="--java-options -Xlog:disable --java-options -Xlog:all=warning:stderr"/>
      <arg if:set="mac" line="--mac-package-identifier dev.stoker"/>
      <arg value="--dest"/><arg file="${work}"/>
    </jdk>
    <chmod perm="755"><fileset dir="${image}" includes="**/app/stoker"/></chmod>
  </target>

  <target name="archive" depends="image">
    <delete dir="${dist}"/>
    <mkdir dir="${dist}"/>
    <zip if:set="windows" destfile="${archive}.zip" basedir="${work}" includes="${image.name}/**"/>
    <!-- Ant's own tar would lose modes and links. -->
    <exec unless:set="windows" executable="tar" dir="${work}" failonerror="true">
      <arg value="-czf"/><arg file="${archive}.tar.gz"/><arg value="${image.name}"/>
    </exec>
  </target>

  <target name="installer" depends="archive">
    <jdk tool="jpackage">
      <arg line="--type ${type} --name Stoker --vendor Stoker --app-version ${version}"/>
      <arg value="--description"/><arg value="${summary}"/>
      <arg value="--app-image"/><arg file="${image}"/>
      <arg value="--icon"/><arg file="${project}/icons/${icon}"/>
      <arg value="--license-file"/><arg file="${project}/LICENSE"/>
      <arg if:set="linux" value="--resource-dir"/><arg if:set="linux" file="${packaging}/linux"/>
      <arg if:set="linux" line="--linux-app-category devel --linux-deb-maintainer stoker@example.com"/>
      <arg if:set="linux" value="--linux-package-deps"/><arg if:set="linux" value="libgtk-3-0, libxtst6, fonts-dejavu-core"/>
      <arg if:set="windows" line="--win-menu --win-dir-chooser --win-upgrade-uuid 6f1f6f0c-52f0-4c0b-9d53-3b7a6c1d2e84"/>
      <arg value="--dest"/><arg file="${dist}"/>
    </jdk>
  </target>
</project>
