package org.headroom.planner.internal;

import java.util.Locale;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Study;
import org.headroom.api.solver.SolverException;
import org.headroom.planner.internal.run.StudyIndex;

/**
 * Refuses a study that would fill the Java heap, since running out could strike any thread of the
 * platform.
 */
final class HeapGuard {
  /**
   * For each cluster and hour: the model, its working copies and the plans found, with room to
   * spare.
   */
  private static final double COMMITTED_BYTES = 2500;

  private static final double MERIT_ORDER_BYTES = 600;

  /** The extensive form is a second copy, with a third while it is being built. */
  private static final double MONOLITHIC_FACTOR = 2.5;

  private HeapGuard() {}

  static void check(Study study, long heapBytes) {
    Scenario scenario = study.scenario();
    double each =
        scenario.operations() == Scenario.Operations.UNIT_COMMITMENT
            ? COMMITTED_BYTES
            : MERIT_ORDER_BYTES;
    long hours = StudyIndex.blocks(study).stream().mapToLong(place -> place.block().hours()).sum();
    double needed =
        each
            * hours
            * study.clusters().size()
            * (scenario.solve().method() == Scenario.Method.MONOLITHIC ? MONOLITHIC_FACTOR : 1);
    if (needed > heapBytes) {
      throw new SolverException(
          String.format(
              Locale.ROOT,
              "Out of memory: %,d clusters over %,d hours need about %.1f GB of Java heap, and there is %.1f GB. Use fewer clusters or weeks, or raise -Xmx in HEADROOM_JAVA_OPTS.",
              study.clusters().size(),
              hours,
              needed / 1e9,
              heapBytes / 1e9));
    }
  }
}
