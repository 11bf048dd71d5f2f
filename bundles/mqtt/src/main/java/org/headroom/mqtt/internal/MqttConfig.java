package org.headroom.mqtt.internal;

import org.headroom.protocol.Topics;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.AttributeType;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The settings of the worker on the bus. */
@ObjectClassDefinition(name = "Headroom MQTT", pid = MqttComponent.PID)
public @interface MqttConfig {
  @AttributeDefinition(
      description = "The broker, such as ssl://host:8883. Empty for the embedded one.")
  String broker() default "";

  @AttributeDefinition(description = "What every topic begins with.")
  String prefix() default Topics.DEFAULT_PREFIX;

  @AttributeDefinition(
      description =
          "The worker's name. Empty for one that is generated once, and kept in the data folder.")
  String name() default "";

  @AttributeDefinition(description = "The user to log in as.")
  String username() default "";

  @AttributeDefinition(description = "The user's password.", type = AttributeType.PASSWORD)
  String password() default "";

  @AttributeDefinition(description = "A file whose first line is the password.")
  String password_file() default "";

  @AttributeDefinition(description = "The certificates to trust, in PEM. Empty for the JVM's.")
  String tls_ca() default "";

  @AttributeDefinition(description = "The client's certificate, in PEM.")
  String tls_certificate() default "";

  @AttributeDefinition(description = "The client's key, in PEM and PKCS #8.")
  String tls_key() default "";

  @AttributeDefinition(description = "The largest event, in MiB.", min = "1", max = "128")
  int payload_limit_mb() default 32;

  @AttributeDefinition(
      description =
          "For how many seconds another worker must be gone before this one takes over its runs.",
      min = "5")
  int failover_seconds() default 60;
}
