<?xml version="1.0" encoding="UTF-8"?>
<features xmlns="http://karaf.apache.org/xmlns/features/v1.6.0" name="headroom">
  <!-- The build adds the bundles of features/planning to this one. -->
  <feature name="headroom" version="${project.version}" description="Planning, and the Runs service">
    <config name="org.headroom.runs.defaults">
      cases = ${karaf.base}/cases
      data = ${karaf.base}/headroom
    </config>
    <feature>scr</feature>
  </feature>

  <feature name="headroom-mqtt" version="${project.version}" description="A worker on an MQTT broker">
    <config name="org.headroom.mqtt.defaults">
      prefix = headroom/v1
    </config>
    <feature>headroom</feature>
    <bundle>mvn:org.headroom/org.headroom.protocol/${project.version}</bundle>
    <bundle>mvn:org.headroom/org.headroom.paho/${project.version}</bundle>
    <bundle>mvn:org.headroom/org.headroom.mqtt/${project.version}</bundle>
  </feature>

  <feature name="headroom-broker" version="${project.version}" description="An embedded MQTT broker on loopback">
    <config name="org.headroom.broker.defaults">
      port = 1883
      data = ${karaf.base}/headroom/broker
    </config>
    <feature>headroom-mqtt</feature>
    <bundle>mvn:org.headroom/org.headroom.broker/${project.version}</bundle>
  </feature>

  <feature name="headroom-shell" version="${project.version}" description="Shell commands for runs and solvers">
    <feature>headroom</feature>
    <bundle>mvn:org.headroom/org.headroom.shell/${project.version}</bundle>
  </feature>
</features>
