package org.headroom.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.headroom.paho.Connection;
import org.headroom.paho.Endpoint;
import org.headroom.paho.Identity;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** TLS, client certificates and passwords, against a Mosquitto that demands all three. */
class SecretsIT {
  private static final String PASSWORD = "correct-horse-battery";

  @TempDir Path folder;

  @BeforeEach
  void makeTheSecrets() throws Exception {
    Tiny.write(folder, 250);
    for (String name : List.of("server", "client")) {
      Program.start(
              folder,
              Build.tool("openssl"),
              "req",
              "-x509",
              "-newkey",
              "ec",
              "-pkeyopt",
              "ec_paramgen_curve:P-256",
              "-nodes",
              "-subj",
              "/CN=" + name,
              "-addext",
              "subjectAltName=IP:127.0.0.1",
              "-keyout",
              name + ".key",
              "-out",
              name + ".pem")
          .exits(0);
    }
    Program.start(folder, Build.tool("mosquitto_passwd"), "-c", "-b", "users", "planner", PASSWORD)
        .exits(0);
    Files.writeString(folder.resolve("password"), PASSWORD + "\n");
  }

  @Test
  void worksOverTlsAndKeepsThePasswordOutOfLogsAndResults() throws Exception {
    try (Mosquitto broker =
            new Mosquitto(
                    folder,
                    "allow_anonymous false",
                    "password_file " + file("users"),
                    "require_certificate true",
                    "cafile " + file("client.pem"),
                    "certfile " + file("server.pem"),
                    "keyfile " + file("server.key"))
                .start();
        Service service =
            new Service(
                Build.DISTRIBUTION,
                folder,
                "w",
                "--broker",
                "ssl://127.0.0.1:" + broker.port(),
                "--username",
                "planner",
                "--tls-ca",
                file("server.pem"),
                "--tls-certificate",
                file("client.pem"),
                "--tls-key",
                file("client.key"))) {
      service.configure("mqtt", "password = wrong-" + PASSWORD);
      service.launch().process().says("No broker");
      service.configure("mqtt", "password = " + PASSWORD);
      service.ready();
      Program submit =
          Program.headroom(
                  Build.DISTRIBUTION,
                  folder,
                  "submit",
                  "tiny",
                  "--broker",
                  "mqtts://127.0.0.1:" + broker.port(),
                  "--username",
                  "planner",
                  "--password-file",
                  "password",
                  "--tls-ca",
                  "server.pem",
                  "--tls-certificate",
                  "client.pem",
                  "--tls-key",
                  "client.key")
              .exits(0);
      assertThat(submit.out() + submit.err() + service.process().out() + service.process().err())
          .doesNotContain(PASSWORD);
      try (Stream<Path> stored = Files.walk(service.folder().resolve("data"))) {
        for (Path file : stored.filter(Files::isRegularFile).toList()) {
          assertThat(new String(Files.readAllBytes(file), UTF_8)).doesNotContain(PASSWORD);
        }
      }
      refuses("ssl://127.0.0.1:" + broker.port(), "client.pem"); // Another authority.
      refuses("ssl://localhost:" + broker.port(), "server.pem"); // Another name.
    }
  }

  private void refuses(String uri, String authority) {
    Endpoint endpoint =
        new Endpoint(
            uri, "planner", PASSWORD, file(authority), file("client.pem"), file("client.key"));
    assertThatThrownBy(
            () ->
                Connection.open(
                    endpoint, new Identity("test", false, null), (message, acknowledge) -> {}))
        .isInstanceOf(IOException.class);
  }

  private String file(String name) {
    return folder.resolve(name).toString();
  }
}
