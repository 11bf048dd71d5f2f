package org.headroom.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * How a command logs in to a broker, and where its topics are, as a picocli mixin. An option that
 * was not given is null.
 */
public final class BrokerOptions {
  /** The environment variable that holds the password where no file does. */
  public static final String PASSWORD_VARIABLE = "HEADROOM_PASSWORD";

  @Option(
      names = "--prefix",
      paramLabel = "TOPIC",
      description = "What every topic begins with. Default: headroom/v1.")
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

  public @Nullable String prefix() {
    return prefix;
  }

  public @Nullable String username() {
    return username;
  }

  public @Nullable String passwordFile() {
    return passwordFile;
  }

  public @Nullable String tlsCa() {
    return ca;
  }

  public @Nullable String tlsCertificate() {
    return certificate;
  }

  public @Nullable String tlsKey() {
    return key;
  }
}
