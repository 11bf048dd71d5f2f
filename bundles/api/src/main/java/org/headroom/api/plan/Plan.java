package org.headroom.api.plan;

import java.util.List;

/**
 * An audited schedule, and the proof of how good it is.
 *
 * @param lowerBoundUsd proven for the whole MILP
 * @param warnings why the run stopped early, if it did, and any change of solver
 * @param history a point for each change of phase, cost or bound
 */
public record Plan(
    Status status,
    Schedule schedule,
    double lowerBoundUsd,
    String solver,
    double seconds,
    List<String> warnings,
    List<Progress> history) {
  /** Whether the gap asked for was proven. */
  public enum Status {
    OPTIMAL,
    FEASIBLE
  }

  public Plan {
    warnings = List.copyOf(warnings);
    history = List.copyOf(history);
  }

  public double gap() {
    return gap(schedule.totalCostUsd(), lowerBoundUsd);
  }

  /** (cost − bound) / cost, with a cost under one dollar counted as one. */
  public static double gap(double costUsd, double boundUsd) {
    return Math.max(0, costUsd - boundUsd) / Math.max(1, Math.abs(costUsd));
  }
}
