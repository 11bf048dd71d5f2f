package org.headroom.api.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An audited schedule, and the proof of how good it is.
 *
 * @param lowerBoundUsd proven for the full MILP
 * @param warnings why the run stopped early, if it did, and any change of solver
 * @param history a point for each change of phase, cost or bound
 * @param prices null if the run was stopped before it could work them out
 */
public record Plan(
    Status status,
    Schedule schedule,
    double lowerBoundUsd,
    String solver,
    double seconds,
    List<String> warnings,
    List<Progress> history,
    @Nullable Prices prices) {
  /** Whether the gap asked for was proven. */
  public enum Status {
    OPTIMAL,
    FEASIBLE
  }

  public Plan {
    warnings = List.copyOf(warnings);
    history = List.copyOf(history);
  }

  /** A plan without prices. */
  public Plan(
      Status status,
      Schedule schedule,
      double lowerBoundUsd,
      String solver,
      double seconds,
      List<String> warnings,
      List<Progress> history) {
    this(status, schedule, lowerBoundUsd, solver, seconds, warnings, history, null);
  }

  public double gap() {
    return gap(schedule.totalCostUsd(), lowerBoundUsd);
  }

  /** (cost − bound) / cost, with a cost under one dollar counted as one. */
  public static double gap(double costUsd, double boundUsd) {
    return Math.max(0, costUsd - boundUsd) / Math.max(1, Math.abs(costUsd));
  }
}
