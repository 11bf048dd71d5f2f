package org.headroom.speed;

import java.nio.file.Path;
import java.util.Locale;
import org.headroom.api.solver.Engine;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Rows;
import org.headroom.api.solver.Session;
import org.headroom.solver.highs.internal.HighsSolver;

/** What it costs to keep the solver in a child process. */
final class ChildCost {
  private static final int WEEK_COLUMNS = 15_000;
  private static final int TRIPS = 200;

  private ChildCost() {}

  /**
   * Times a program as wide as a week's but with no rows, so that nearly all the time is overhead.
   */
  static String measure(Path scratch) {
    double[] zeros = new double[WEEK_COLUMNS];
    LinearProgram empty =
        new LinearProgram(
            zeros,
            zeros,
            zeros,
            new Rows(new double[0], new double[0], new int[1], new int[0], new double[0]));
    long start = System.nanoTime();
    try (HighsSolver highs = new HighsSolver(scratch.resolve("highs"));
        Engine engine = highs.start();
        Session session = engine.load(empty)) {
      session.solve();
      long ready = System.nanoTime();
      for (int trip = 0; trip < TRIPS; trip++) {
        session.solve();
      }
      return String.format(
          Locale.ROOT,
          "The solver's process takes %.2f s to unpack and start, at most %.1f ms for each solve, and %d MB.",
          (ready - start) / 1e9,
          (System.nanoTime() - ready) / 1e6 / TRIPS,
          ProcessHandle.current().children().mapToLong(Timed::residentKb).sum() / 1000);
    }
  }
}
