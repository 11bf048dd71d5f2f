package org.headroom.mqtt.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.headroom.paho.Endpoint;
import org.headroom.paho.Identity;
import org.headroom.protocol.Presence;
import org.headroom.protocol.Topics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SettingsTest {
  @TempDir Path folder;

  /** The settings from the defaults and some values, by the name of the configuration's method. */
  private Settings settings(Map<String, Object> values) throws IOException {
    MqttConfig config =
        (MqttConfig)
            Proxy.newProxyInstance(
                MqttConfig.class.getClassLoader(),
                new Class<?>[] {MqttConfig.class},
                (proxy, method, arguments) ->
                    values.getOrDefault(method.getName(), method.getDefaultValue()));
    return Settings.of(config, folder.resolve("bus"));
  }

  @Test
  void theDefaultsUseTheEmbeddedBroker() throws IOException {
    assertThat(settings(Map.of("name", "w1")))
        .isEqualTo(new Settings(null, new Topics("headroom/v1"), "w1", 32, Duration.ofSeconds(60)));
  }

  @Test
  void aGeneratedNameStaysWithTheDataFolder() throws IOException {
    String name = settings(Map.of()).name();

    assertThat(name).matches("worker-[0-9a-f]{8}");
    assertThat(folder.resolve("bus/name")).hasContent(name);
    assertThat(settings(Map.of()).name()).isEqualTo(name);
  }

  @Test
  void anOutsideBrokerTakesItsPasswordFromAFile() throws IOException {
    Path file = Files.writeString(folder.resolve("password"), "secret\n");

    Settings settings =
        settings(
            Map.of(
                "broker",
                "mqtt://127.0.0.1:1883",
                "username",
                "u",
                "password_file",
                file.toString()));

    assertThat(settings.broker()).isEqualTo(Endpoint.plain("tcp://127.0.0.1:1883", "u", "secret"));
    assertThat(settings.toString()).doesNotContain("secret");
  }

  @Test
  void refusesBadValuesByName() {
    assertThatThrownBy(() -> settings(Map.of("name", "a/b"))).hasMessageStartingWith("name must");
    assertThatThrownBy(() -> settings(Map.of("prefix", "a/#"))).hasMessageContaining("prefix");
    assertThatThrownBy(() -> settings(Map.of("payload_limit_mb", 129)))
        .hasMessage("payload.limit.mb is 129, but must be from 1 to 128.");
    assertThatThrownBy(() -> settings(Map.of("failover_seconds", 4)))
        .hasMessageStartingWith("failover.seconds is 4");
    String missing = folder.resolve("ca.pem").toString();
    assertThatThrownBy(() -> settings(Map.of("broker", "ssl://127.0.0.1", "tls_ca", missing)))
        .hasMessage(missing + " cannot be read.");
  }

  @Test
  void keepsItsReleasedSessionsAndHasAWillOnAConnectionWithNone() throws IOException {
    Settings settings = settings(Map.of("name", "w1"));
    Identity pool = settings.pool();

    assertThat(settings.intakeOf("w1"))
        .isEqualTo(new Identity("headroom_v1_w1_events", true, null));
    assertThat(settings.commands()).isEqualTo(new Identity("headroom_v1_w1_control", true, null));
    assertThat(pool.persistent()).isFalse();
    assertThat(pool.will().topic()).isEqualTo("headroom/v1/workers/w1");
    assertThat(pool.will().retained()).isTrue();
    assertThat(Presence.FORMAT.parse(pool.will().payload())).isEqualTo(Presence.offline("w1"));
  }
}
