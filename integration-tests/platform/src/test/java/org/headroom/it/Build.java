package org.headroom.it;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;
import org.headroom.storage.PlanFile;

/** What the build has made, and what the tests need of the machine. */
final class Build {
  static final Path ROOT = Path.of(System.getProperty("headroom.root"));
  static final String VERSION = System.getProperty("headroom.version");
  static final String PLATFORM = System.getProperty("headroom.platform");
  static final Path DISTRIBUTION = ROOT.resolve("features/distribution/target/headroom");

  /** What release 0.1.0 really wrote: see the script beside it. */
  static final Path RELEASED = ROOT.resolve("integration-tests/releases/0.1.0");

  /** Long enough for a loaded machine. No test passes or fails by its speed. */
  static final Duration TIMEOUT = Duration.ofSeconds(Long.getLong("headroom.patience", 180));

  private Build() {}

  static Path bundle(String name) {
    return DISTRIBUTION.resolve("bundles/org.headroom." + name + ".jar");
  }

  static Path example(String folder, String name) {
    return ROOT.resolve(
        "docs/examples/"
            + folder
            + "/target/org.headroom.examples."
            + name
            + "-"
            + VERSION
            + ".jar");
  }

  /** Copies the distribution, without some of its bundles. */
  static Path without(Path home, String... bundles) throws IOException {
    copy(DISTRIBUTION, home);
    for (String bundle : bundles) {
      Files.delete(home.resolve(DISTRIBUTION.relativize(bundle(bundle))));
    }
    return home;
  }

  /** Copies the distribution, with more bundles. */
  static Path with(Path home, Path... bundles) throws IOException {
    copy(DISTRIBUTION, home);
    for (Path bundle : bundles) {
      Files.copy(bundle, home.resolve("bundles").resolve(bundle.getFileName()));
    }
    return home;
  }

  static JsonNode plan(Path result) throws IOException {
    return PlanFile.read(result).json();
  }

  static void copy(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.toList()) {
        Files.copy(
            file, to.resolve(from.relativize(file).toString()), StandardCopyOption.COPY_ATTRIBUTES);
      }
    }
  }

  /** Finds a program, or skips the test. */
  static String tool(String name) {
    Optional<Path> found =
        Stream.of(
                (System.getenv("PATH") + File.pathSeparator + "/usr/sbin")
                    .split(File.pathSeparator))
            .map(folder -> Path.of(folder, name))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(found.isPresent(), "This test needs " + name + " on the PATH.");
    return found.orElseThrow().toString();
  }

  /** Closes whatever a set-up got as far as opening. */
  static void closeAll(AutoCloseable... opened) throws Exception {
    for (AutoCloseable each : opened) {
      if (each != null) {
        each.close();
      }
    }
  }

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  static ConditionFactory eventually(String what) {
    return await(what).atMost(TIMEOUT).pollDelay(Duration.ZERO).pollInterval(Duration.ofMillis(50));
  }
}
