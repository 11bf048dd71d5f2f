package org.headroom.it;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A Mosquitto on loopback, which a test can stop and start again. */
final class Mosquitto implements AutoCloseable {
  private final String program = Build.tool("mosquitto");
  private final Path folder;
  private final int port = Build.freePort();
  private Program process;

  Mosquitto(Path parent, String... settings) throws IOException {
    folder = Files.createDirectories(parent.resolve("mosquitto"));
    List<String> lines =
        new ArrayList<>(
            List.of(
                "user " + System.getProperty("user.name"),
                "persistence true",
                "persistence_location " + folder + "/",
                "listener " + port + " 127.0.0.1"));
    lines.addAll(settings.length == 0 ? List.of("allow_anonymous true") : List.of(settings));
    Files.write(folder.resolve("mosquitto.conf"), lines);
  }

  Mosquitto start() throws IOException {
    process = Program.start(folder, program, "-c", "mosquitto.conf").says(" running");
    return this;
  }

  /** Ends it with no warning, and with everything that it knew. */
  void wipe() throws IOException {
    process.kill();
    Files.deleteIfExists(folder.resolve("mosquitto.db"));
  }

  int port() {
    return port;
  }

  String uri() {
    return "tcp://127.0.0.1:" + port;
  }

  /** Starts {@code mosquitto_pub} or {@code mosquitto_sub} on this broker. */
  Program client(String name, Object... arguments) throws IOException {
    List<Object> command =
        new ArrayList<>(List.of(Build.tool(name), "-h", "127.0.0.1", "-p", port, "-q", 1));
    command.addAll(List.of(arguments));
    return new Program(folder, Map.of(), command);
  }

  @Override
  public void close() {
    if (process != null) {
      process.close();
    }
  }
}
