package org.headroom.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What docs/operating.md tells whoever runs the service. */
class OperatingIT {
  private static final Path HIGHS = Build.bundle("solver.highs");

  @TempDir static Path folder;
  private static Mosquitto broker;
  private static Service service;
  private static Tap tap;

  @BeforeAll
  static void start() throws Exception {
    Tiny.write(folder, 250);
    broker = new Mosquitto(folder).start();
    Path home = Build.without(folder.resolve("home"), "solver.highs");
    Files.writeString(home.resolve("etc/org.headroom.runs.cfg"), "\uFEFF# Ours\r\n slots = 3 \r\n");
    service = new Service(home, folder, "w", "--broker", broker.uri());
    service.deploy(HIGHS);
    service.launch().ready();
    tap = new Tap(broker.uri());
  }

  @AfterAll
  static void stop() throws Exception {
    Build.closeAll(service, broker, tap);
  }

  private static void deploy(String name, Map<String, String> headers) throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().putValue("Bundle-ManifestVersion", "2");
    headers.forEach(manifest.getMainAttributes()::putValue);
    Path jar = folder.resolve(name);
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    service.deploy(jar);
  }

  /** The log's one line with this text. */
  private static String line(String text) {
    List<String> lines =
        service.process().says(text).err().lines().filter(line -> line.contains(text)).toList();
    assertThat(lines).hasSize(1);
    return lines.get(0);
  }

  private static void cleanTemporaryFolder() throws IOException {
    try (Stream<Path> files = Files.walk(service.folder().resolve("tmp"))) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }

  @Test
  void runsAndDeploymentsOutlastACleanedTemporaryFolder() throws Exception {
    assertThat(line("Installed " + HIGHS.getFileName())).endsWith("It registers Solver.");
    tap.send(Tiny.event("before", 10));
    Tiny.assertCost(tap.cost("before"), 250, 10);

    cleanTemporaryFolder();
    tap.send(Tiny.event("after", 20));
    Tiny.assertCost(tap.cost("after"), 250, 20);

    cleanTemporaryFolder();
    service.deploy(HIGHS);
    assertThat(line("Updated " + HIGHS.getFileName())).endsWith("It registers Solver.");
    tap.send(Tiny.event("updated", 30));
    Tiny.assertCost(tap.cost("updated"), 250, 30);

    cleanTemporaryFolder();
    service.undeploy(HIGHS);
    line("Removed " + HIGHS.getFileName());
    tap.send(Tiny.event("scip", 40));
    Tiny.assertCost(tap.cost("scip"), 250, 40);
    assertThat(service.process().out() + service.process().err())
        .doesNotContain("NoSuchFile", "\tat ");
  }

  @Test
  void aJarThatDoesNothingGetsOneLineThatSaysWhy() throws Exception {
    deploy("plain.jar", Map.of());
    deploy("needy.jar", Map.of("Bundle-SymbolicName", "needy", "Import-Package", "com.acme"));
    deploy("faulty.jar", Map.of("Bundle-SymbolicName", "f", "Bundle-Activator", "com.acme.Absent"));
    deploy("my empty.jar", Map.of("Bundle-SymbolicName", "empty"));

    assertThat(line("needy.jar")).contains("WARN", "does not resolve", "com.acme");
    assertThat(line("my empty.jar")).contains("WARN", "Installed", "registers nothing");

    deploy("acme.jar", Map.of("Bundle-SymbolicName", "acme", "Export-Package", "com.acme"));
    line("Started needy.jar");
    service.undeploy(Path.of("acme.jar"));
    assertThat(line("Refreshed needy.jar")).contains("does not resolve");
    assertThat(line("faulty.jar")).contains("WARN", "has not started", "com.acme.Absent");
    assertThat(line("plain.jar")).contains("WARN", "not a bundle");
  }

  @Test
  void aMarkAndSpacesSpoilNoSettingAndEachChangeIsLogged() throws Exception {
    cleanTemporaryFolder();
    service.configure("runs", "\uFEFFslots = 2 \r\n\tkeep.days\u00A0= 30\t\r\n");
    line("org.headroom.runs: slots from \"3\" to \"2\"");
    line("org.headroom.runs: keep.days from \"0\" to \"30\"");

    service.configure("runs", "slots = 1\npassword = C:\\unguessable");
    assertThat(line("Refused the configuration")).contains("org.headroom.runs.cfg, row 2");
    tap.latest("workers/w", worker -> worker.get("configuration_errors").size() == 1);

    service.undeploy(Path.of("org.headroom.runs.cfg"));
    line("Removed org.headroom.runs.cfg");
    line("org.headroom.runs: slots from \"2\" to \"3\"");
    tap.latest("workers/w", worker -> worker.get("configuration_errors").isEmpty());
    assertThat(service.process().err()).doesNotContain("unguessable");
  }

  @Test
  void anotherPlatformsArchiveSaysSoAndTakesNoEvent() throws Exception {
    String other = Build.PLATFORM.endsWith("aarch64") ? "amd64" : "aarch64";
    Map<String, String> elsewhere = Map.of("HEADROOM_JAVA_OPTS", "-Dos.arch=" + other);
    Path headroom = Build.DISTRIBUTION.resolve("bin/headroom");
    String built = "was built for " + Build.PLATFORM + ", but this Java runs on";

    new Program(folder, elsewhere, List.of(headroom, "plan", "cases/tiny")).exits(1).says(built);
    new Program(folder, elsewhere, List.of(headroom, "serve", "--broker", broker.uri()))
        .exits(2)
        .says(built);
  }
}
