package org.headroom.broker.internal;

import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import org.headroom.runtime.LiveSettings;

/** A {@link BrokerConfig} that has been checked. */
record Settings(InetAddress host, int port, Path data, String username, String password) {
  Settings {
    LiveSettings.within("port", port, 0, 65_535);
    if (username.isEmpty() != password.isEmpty()) {
      throw new IllegalArgumentException("A username and a password go together. Give both.");
    }
    if (!host.isLoopbackAddress() && password.isEmpty()) {
      throw new IllegalArgumentException(
          "The embedded broker listens on "
              + host.getHostAddress()
              + " only with a username and a password. Set them, or use 127.0.0.1.");
    }
  }

  static Settings of(BrokerConfig config) throws IOException {
    try {
      return new Settings(
          InetAddress.getByName(config.host()),
          config.port(),
          Path.of(config.data()).toAbsolutePath(),
          config.username(),
          LiveSettings.password(config.password(), config.password_file()));
    } catch (UnknownHostException e) {
      throw new IOException("host is no address of this machine.", e);
    }
  }

  @Override
  public String toString() {
    return host.getHostAddress() + ":" + port;
  }
}
