package org.headroom.cli.bus.internal;

import java.io.IOException;
import java.util.Objects;
import java.util.Properties;
import java.util.function.UnaryOperator;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;
import org.headroom.cli.BrokerOptions;
import org.headroom.paho.Endpoint;
import org.headroom.protocol.Topics;
import org.headroom.runtime.LiveSettings;
import org.jspecify.annotations.Nullable;

/** The MQTT settings of a command: the distribution's defaults, with its options on top. */
record BusSettings(BrokerOptions options) {
  static final String LOCAL = "tcp://127.0.0.1:1883";

  boolean asksForTls() {
    return options.tlsCa() != null || options.tlsCertificate() != null || options.tlsKey() != null;
  }

  /** Adds the user and the password to a bundle's settings. */
  Properties withLogin(Properties settings) {
    put(settings, "username", options.username());
    put(settings, "password.file", options.passwordFile());
    put(
        settings,
        "password",
        options.username() == null ? null : System.getenv(BrokerOptions.PASSWORD_VARIABLE));
    return settings;
  }

  /** The distribution's settings of the MQTT bundle, with these options on top. */
  Properties client(@Nullable String broker) throws IOException, BadInputException {
    Properties settings = withLogin(Platform.defaults(Platform.MQTT));
    put(settings, "broker", broker);
    put(settings, "prefix", options.prefix());
    put(settings, "tls.ca", options.tlsCa());
    put(settings, "tls.certificate", options.tlsCertificate());
    put(settings, "tls.key", options.tlsKey());
    return settings;
  }

  /** Where a client finds the service. */
  record Target(Endpoint broker, Topics topics) {}

  Target target(@Nullable String broker) throws BadInputException, IOException {
    Properties settings = client(broker);
    if (settings.getProperty("broker", "").isBlank()) {
      settings.setProperty("broker", LOCAL);
    }
    try {
      return new Target(
          endpoint(settings), new Topics(settings.getProperty("prefix", Topics.DEFAULT_PREFIX)));
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException(
          new Fault("--broker", 0, "", Objects.toString(e.getMessage()), ""));
    }
  }

  static Endpoint endpoint(Properties client) throws IOException {
    UnaryOperator<String> get = name -> client.getProperty(name, "").strip();
    Endpoint endpoint =
        new Endpoint(
            get.apply("broker"),
            get.apply("username"),
            LiveSettings.password(get.apply("password"), get.apply("password.file")),
            get.apply("tls.ca"),
            get.apply("tls.certificate"),
            get.apply("tls.key"));
    endpoint.verify();
    return endpoint;
  }

  /** Sets an option that was given. */
  static void put(Properties settings, String key, @Nullable Object option) {
    if (option != null) {
      settings.setProperty(key, option.toString());
    }
  }
}
