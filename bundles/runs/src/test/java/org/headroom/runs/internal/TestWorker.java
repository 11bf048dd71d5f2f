package org.headroom.runs.internal;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.headroom.api.input.Limits;
import org.headroom.api.run.RunRequest;
import org.headroom.api.run.RunStatus;
import org.headroom.api.run.RunTransfers;

/** A run service over fake stages with the case {@code grid}, for tests that need several. */
final class TestWorker implements AutoCloseable {
  static final RunRequest.Source GRID = new RunRequest.Named("grid");

  final FakeStages stages = new FakeStages();
  final Path data;
  private final Path cases;
  Duration longAttempt = Duration.ofDays(1);
  RunService runs;

  TestWorker(Path home) throws IOException {
    data = home.resolve("data");
    cases = Files.createDirectories(home.resolve("cases/grid")).getParent();
  }

  TestWorker start(int slots) throws IOException {
    Settings settings = new Settings(cases, data, slots, 3, Limits.DEFAULT, 0, 0, Duration.ZERO);
    runs = new RunService(RunStore.open(data), stages, settings, longAttempt);
    return this;
  }

  void restart() throws IOException {
    close();
    start(1);
  }

  RunTransfers transfers() {
    return runs.transfers().orElseThrow();
  }

  RunTransfers.Description describe(String id) throws IOException {
    return transfers().describe(id).orElseThrow();
  }

  void submit(String id) throws Exception {
    runs.submit(new RunRequest(id, GRID, "{}", false));
  }

  void follow(String id) throws Exception {
    runs.submit(new RunRequest(id, GRID, "{}", true));
  }

  void replan(String id, String base) throws Exception {
    runs.submit(new RunRequest(id, new RunRequest.Base(base), "{}", false));
  }

  void adopt(String id, TestWorker from) throws IOException {
    transfers().adopt(id, from.transfers().copy(id));
  }

  RunStatus status(String id) {
    return runs.status(id).orElseThrow();
  }

  RunStatus ended(String id) {
    until(() -> runs.status(id).filter(status -> status.state().ended()).isPresent());
    return status(id);
  }

  static void until(Callable<Boolean> condition) {
    await().pollInterval(Duration.ofMillis(5)).atMost(Duration.ofMinutes(1)).until(condition);
  }

  @Override
  public void close() {
    runs.close();
  }
}
