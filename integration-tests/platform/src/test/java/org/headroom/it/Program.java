package org.headroom.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A process that a test started, with its output in files. */
final class Program implements AutoCloseable {
  private final Process process;
  private final Path out;
  private final Path err;

  Program(Path folder, Map<String, String> environment, List<?> command) throws IOException {
    out = Files.createTempFile(folder, "out", ".log");
    err = Files.createTempFile(folder, "err", ".log");
    ProcessBuilder builder = new ProcessBuilder(command.stream().map(Object::toString).toList());
    builder.environment().putAll(environment);
    process =
        builder
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
  }

  static Program start(Path folder, Object... command) throws IOException {
    return new Program(folder, Map.of(), List.of(command));
  }

  /** Starts a distribution's command, with its temporary files in the folder's {@code tmp}. */
  static Program headroom(Path home, Path folder, Object... arguments) throws IOException {
    Files.createDirectories(folder.resolve("tmp"));
    List<Object> command = new ArrayList<>(List.of(home.resolve("bin/headroom")));
    command.addAll(List.of(arguments));
    return new Program(
        folder,
        Map.of(
            "HEADROOM_JAVA_OPTS",
            "-XX:TieredStopAtLevel=1 -Djava.io.tmpdir=" + folder.resolve("tmp")),
        command);
  }

  /** Waits for the end, and checks the exit code. */
  Program exits(int code) throws InterruptedException {
    boolean ended = process.waitFor(Build.TIMEOUT.toSeconds(), TimeUnit.SECONDS);
    if (!ended) {
      kill();
    }
    assertThat(ended ? process.exitValue() : null)
        .as("the exit code, after:%n%s%s", out(), err())
        .isEqualTo(code);
    return this;
  }

  Program says(String text) {
    Build.eventually("the output \"" + text + "\"")
        .until(() -> !process.isAlive() || (out() + err()).contains(text));
    assertThat(out() + err()).contains(text);
    return this;
  }

  void type(String line) throws IOException {
    process.getOutputStream().write((line + "\n").getBytes(UTF_8));
    process.getOutputStream().flush();
  }

  String out() {
    return read(out);
  }

  String err() {
    return read(err);
  }

  ProcessHandle handle() {
    return process.toHandle();
  }

  /** A line of Linux's account of the process, such as Threads or VmRSS. */
  long figure(String name) throws IOException {
    Path status = Path.of("/proc", Long.toString(process.pid()), "status");
    assumeTrue(Files.exists(status), "This test needs Linux's /proc.");
    return Long.parseLong(
        Files.readAllLines(status).stream()
            .filter(line -> line.startsWith(name + ":"))
            .findFirst()
            .orElseThrow()
            .replaceAll("\\D", ""));
  }

  /** As {@code kill -9}. */
  void kill() {
    process.destroyForcibly().onExit().join();
  }

  /** As {@code kill}. */
  @Override
  public void close() {
    process.toHandle().destroy();
    process.onExit().completeOnTimeout(process, 40, TimeUnit.SECONDS).join();
    kill();
  }

  private static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
