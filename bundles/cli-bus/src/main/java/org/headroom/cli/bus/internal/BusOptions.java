package org.headroom.cli.bus.internal;

import java.io.IOException;
import java.util.Objects;
import java.util.Properties;
import java.util.function.UnaryOperator;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;
import org.headroom.paho.Endpoint;
import org.headroom.support.LiveSettings;
import org.headroom.support.Topics;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How {@code serve} and {@code submit} log in to a broker, and where their topics are. */
final class BusOptions {
  static final String LOCAL = "tcp://127.0.0.1:1883";

  private static final String PASSWORD_VARIABLE = "HEADROOM_PASSWORD";

  @Option(
      names = "--prefix",
      paramLabel = "TOPIC",
      description = "What every topic begins with. Default: " + Topics.DEFAULT_PREFIX + ".")
  private @Nullable String prefix;

  @Option(names = "--username", paramLabel = "NAME", description = "The broker's user.")
  private @Nullable String username;

  @Option(
      names = "--password-file",
      paramLabel = "FILE",
      description =
          "A file with the user's password. Default: the variable " + PASSWORD_VARIABLE + ".")
  private @Nullable String passwordFile;

  @Option(
      names = "--tls-ca",
      paramLabel = "FILE",
      description = "The certificates to trust, in PEM. Default: the JVM's.")
  private @Nullable String ca;

  @Option(
      names = "--tls-certificate",
      paramLabel = "FILE",
      description = "A client certificate, in PEM.")
  private @Nullable String certificate;

  @Option(names = "--tls-key", paramLabel = "FILE", description = "Its key, in PEM and PKCS #8.")
  private @Nullable String key;

  boolean asksForTls() {
    return ca != null || certificate != null || key != null;
  }

  /** Adds the user and the password to a bundle's settings. */
  Properties withLogin(Properties settings) {
    put(settings, "username", username);
    put(settings, "password.file", passwordFile);
    put(settings, "password", username == null ? null : System.getenv(PASSWORD_VARIABLE));
    return settings;
  }

  /** The distribution's settings of the MQTT bundle, with these options on top. */
  Properties client(@Nullable String broker) throws IOException {
    Properties settings = withLogin(Platform.defaults(Platform.MQTT));
    put(settings, "broker", broker);
    put(settings, "prefix", prefix);
    put(settings, "tls.ca", ca);
    put(settings, "tls.certificate", certificate);
    put(settings, "tls.key", key);
    return settings;
  }

  /** Where a client finds the service. */
  record Line(Endpoint broker, Topics topics) {}

  Line line(@Nullable String broker) throws BadInputException, IOException {
    Properties settings = client(broker);
    if (settings.getProperty("broker", "").isBlank()) {
      settings.setProperty("broker", LOCAL);
    }
    try {
      return new Line(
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
