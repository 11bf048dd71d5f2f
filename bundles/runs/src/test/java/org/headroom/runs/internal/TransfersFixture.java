package org.headroom.runs.internal;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test two workers with one slot each. */
abstract class TransfersFixture {
  @TempDir Path folder;
  TestWorker first;
  TestWorker second;

  @BeforeEach
  void open() throws IOException {
    first = new TestWorker(folder.resolve("first")).start(1);
    second = new TestWorker(folder.resolve("second")).start(1);
  }

  @AfterEach
  void close() {
    first.close();
    second.close();
  }
}
