package org.headroom.runs.internal;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.headroom.api.input.Limits;
import org.headroom.api.run.RunStatus;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a run service over fake stages, with the case {@code grid}. */
abstract class RunsFixture {
  @TempDir Path folder;
  final FakeStages stages = new FakeStages();
  RunService runs;

  @BeforeEach
  void open() throws IOException {
    Files.createDirectories(folder.resolve("cases/grid"));
    Path data = folder.resolve("data");
    Settings settings =
        new Settings(folder.resolve("cases"), data, 1, 10, Limits.DEFAULT, 0, 0, Duration.ZERO);
    runs = new RunService(RunStore.open(data), stages, settings);
  }

  @AfterEach
  void close() {
    runs.close();
  }

  RunStatus ended(String id) {
    return await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> runs.status(id).orElseThrow(), status -> status.state().ended());
  }
}
