package org.headroom.planner.internal;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** Gives a test class one rig, since unpacking the solvers takes a moment. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class RigTest {
  Rig rig;

  @BeforeAll
  void open(@TempDir Path folder) {
    rig = new Rig(folder);
  }

  @AfterAll
  void close() {
    rig.close();
  }
}
