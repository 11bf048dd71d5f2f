package org.headroom.mqtt.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.UUID;
import org.headroom.api.run.RunRequest;
import org.headroom.paho.Endpoint;
import org.headroom.paho.Identity;
import org.headroom.paho.Message;
import org.headroom.protocol.Presence;
import org.headroom.protocol.Topics;
import org.headroom.runtime.LiveSettings;
import org.headroom.storage.DurableFiles;
import org.jspecify.annotations.Nullable;

/**
 * A {@link MqttConfig} that has been checked. With no broker of its own, it takes the embedded one.
 */
record Settings(
    @Nullable Endpoint broker,
    Topics topics,
    String name,
    int payloadLimitMb,
    Duration failoverAfter) {
  static Settings of(MqttConfig config, Path folder) throws IOException {
    Endpoint broker = null;
    if (!config.broker().isEmpty()) {
      broker =
          new Endpoint(
              config.broker(),
              config.username(),
              LiveSettings.password(config.password(), config.password_file()),
              config.tls_ca(),
              config.tls_certificate(),
              config.tls_key());
      broker.verify();
    }
    String name = config.name().isEmpty() ? storedName(folder) : config.name();
    if (!RunRequest.isId(name)) {
      throw new IllegalArgumentException(
          "name must have 1 to 64 letters, digits, '.', '_' or '-', and begin with a letter or digit.");
    }
    return new Settings(
        broker,
        new Topics(config.prefix()),
        name,
        LiveSettings.within("payload.limit.mb", config.payload_limit_mb(), 1, 128),
        Duration.ofSeconds(
            LiveSettings.within("failover.seconds", config.failover_seconds(), 5, 999_999_999)));
  }

  /** A name that is generated once and kept in the data folder, so that it stays with the runs. */
  private static String storedName(Path folder) throws IOException {
    Path file = Files.createDirectories(folder).resolve("name");
    if (!Files.exists(file)) {
      DurableFiles.write(
          file, ("worker-" + UUID.randomUUID().toString().substring(0, 8)).getBytes(UTF_8));
    }
    return Files.readString(file).strip();
  }

  /** The session in which a worker takes its share of the scenarios. */
  Identity intakeOf(String worker) {
    return new Identity(clientId(worker, "events"), true, null);
  }

  /**
   * The session for cancels and other commands, which the broker keeps while the worker is away.
   */
  Identity commands() {
    return new Identity(clientId(name, "control"), true, null);
  }

  /**
   * The connection for heartbeats, presences and records. It has no lasting session: Artemis would
   * fill one without end for a worker that is gone, and would not send its last will.
   */
  Identity pool() {
    return new Identity(clientId(name, "pool"), false, offlineMessage());
  }

  /** The last will, which a worker also publishes itself when it stops. */
  Message offlineMessage() {
    return Message.retained(topics.worker(name), Presence.FORMAT.bytes(Presence.offline(name)));
  }

  /** The client id that gives the right to speak for a run: see {@link RunSession}. */
  String runClientId(String id) {
    return clientId(id, "run");
  }

  String clientId(String owner, String role) {
    return (topics.prefix() + "_" + owner + "_" + role).replace('/', '_');
  }
}
