package org.headroom.paho;

import java.io.IOException;
import org.headroom.paho.internal.BrokerAddress;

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
  /** Checks the settings. A bad address is not repeated, since it may hold a password. */
  public Endpoint {
    if (BrokerAddress.parse(uri).isEmpty()) {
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

  BrokerAddress address() {
    return BrokerAddress.parse(uri).orElseThrow();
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
