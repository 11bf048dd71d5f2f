package org.headroom.paho;

import java.io.IOException;
import java.net.URI;
import java.util.regex.Pattern;

/**
 * A broker, and how to log in to it. An empty text stands for none. The embedded broker registers
 * one as a service.
 *
 * @param caFile the certificates to trust, in PEM; without it, the JVM's
 * @param certificateFile the client's certificate chain, in PEM
 * @param keyFile the client's key, in PEM and PKCS #8, not encrypted
 */
public record Endpoint(
    String uri,
    String username,
    String password,
    String caFile,
    String certificateFile,
    String keyFile) {
  private static final Pattern FORM =
      Pattern.compile(
          "(tcp|mqtt|ssl|mqtts|ws|wss)://([A-Za-z0-9._-]+|\\[[0-9A-Fa-f:]+])(:\\d{1,5})?(/[\\w./-]*)?");

  /** Checks the settings. A bad address is not repeated, since it may hold a password. */
  public Endpoint {
    if (!FORM.matcher(uri).matches() || URI.create(uri).getPort() > 65_535) {
      throw new IllegalArgumentException(
          "The broker's address must be like tcp://host:1883 or ssl://host:8883, with no user or password in it.");
    }
    uri = uri.replaceFirst("^mqtt:", "tcp:").replaceFirst("^mqtts:", "ssl:").replaceFirst("/$", "");
    if (certificateFile.isEmpty() != keyFile.isEmpty()) {
      throw new IllegalArgumentException(
          "A client certificate and its key go together. Give both.");
    }
    if (!secure(uri) && !(caFile + certificateFile).isEmpty()) {
      throw new IllegalArgumentException("Certificates need an ssl:// or wss:// address.");
    }
    if (username.isEmpty() && !password.isEmpty()) {
      throw new IllegalArgumentException("A password needs a username.");
    }
  }

  /** A broker without TLS. */
  public static Endpoint plain(String uri, String username, String password) {
    return new Endpoint(uri, username, password, "", "", "");
  }

  boolean secure() {
    return secure(uri);
  }

  private static boolean secure(String uri) {
    return uri.startsWith("ssl:") || uri.startsWith("wss:");
  }

  /** Checks that the certificates and the key can be read. */
  public void verify() throws IOException {
    Sockets.factory(this);
  }

  @Override
  public String toString() {
    return uri;
  }
}
