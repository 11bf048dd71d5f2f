package org.headroom.api.run;

import java.time.Instant;
import java.util.List;
import org.headroom.api.input.Fault;
import org.headroom.api.plan.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Where a run stands.
 *
 * @param progress the latest; once there is a plan, its cost and bound
 * @param end present once the run has ended
 * @param base the run that it replans
 * @param latest for a run that follows its case, the id of the newest replan
 * @param solver the solver that it has now or, once it has ended, had last
 */
public record RunStatus(
    String id,
    State state,
    @Nullable Progress progress,
    @Nullable End end,
    @Nullable String base,
    @Nullable String latest,
    @Nullable String solver) {
  /** A status that names no solver. */
  public RunStatus(
      String id,
      State state,
      @Nullable Progress progress,
      @Nullable End end,
      @Nullable String base,
      @Nullable String latest) {
    this(id, state, progress, end, base, latest, null);
  }

  /** The steps of a run's life. */
  public enum State {
    QUEUED,
    RUNNING,
    /** It has a plan, or the proof that there is none. */
    DONE,
    FAILED,
    /** It still has its best plan so far, if it found one. */
    CANCELLED,
    /** Its input was bad. */
    REJECTED;

    public boolean ended() {
      return this != QUEUED && this != RUNNING;
    }
  }

  /** What the search came to. */
  public enum Verdict {
    OPTIMAL,
    FEASIBLE,
    INFEASIBLE,
    /** A limit or a cancel came before any plan. */
    NO_PLAN,
    /** Bad input or a failure kept it from an answer. */
    ERROR;

    /** Whether there is a result folder and a {@code plan.json}. */
    public boolean hasResult() {
      return this != NO_PLAN && this != ERROR;
    }
  }

  /**
   * How a run ended.
   *
   * @param blocks the numbers of the blocks that have a trace
   */
  public record End(
      Instant at,
      Verdict verdict,
      List<Integer> blocks,
      List<Fault> errors,
      List<String> warnings) {
    public End {
      blocks = List.copyOf(blocks);
      errors = List.copyOf(errors);
      warnings = List.copyOf(warnings);
    }
  }
}
