package org.headroom.broker.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class SettingsTest {
  private static Settings settings(String host, String username, String password)
      throws IOException {
    return new Settings(InetAddress.getByName(host), 1883, Path.of("data"), username, password);
  }

  @Test
  void onlyLoopbackGoesWithoutCredentials() throws IOException {
    assertThat(settings("127.0.0.1", "", "")).hasToString("127.0.0.1:1883");
    assertThat(settings("0.0.0.0", "u", "secret")).hasToString("0.0.0.0:1883");
    assertThatThrownBy(() -> settings("0.0.0.0", "", ""))
        .hasMessageContaining("only with a username and a password");
    assertThatThrownBy(() -> settings("0.0.0.0", "u", "")).hasMessageContaining("Give both");
  }
}
