package org.headroom.broker.internal;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.AttributeType;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The settings of the embedded broker. */
@ObjectClassDefinition(name = "Headroom embedded broker", pid = BrokerComponent.PID)
public @interface BrokerConfig {
  @AttributeDefinition(
      description = "The address to listen on. Any but loopback needs a username and a password.")
  String host() default "127.0.0.1";

  @AttributeDefinition(
      description = "The port to listen on, or 0 for any that is free.",
      min = "0",
      max = "65535")
  int port() default 1883;

  @AttributeDefinition(description = "The folder for its sessions and messages.")
  String data() default "data/broker";

  @AttributeDefinition(description = "The user that clients must log in as.")
  String username() default "";

  @AttributeDefinition(description = "The user's password.", type = AttributeType.PASSWORD)
  String password() default "";

  @AttributeDefinition(description = "A file whose first line is the password.")
  String password_file() default "";
}
