package org.headroom.api.plan;

import java.util.List;
import org.headroom.api.model.Pathway;
import org.jspecify.annotations.Nullable;

/**
 * An audited schedule, and the proof of how good it is.
 *
 * @param lowerBoundUsd proven for the full MILP, or minus infinity where none is proven, as for a
 *     myopic pathway
 * @param warnings why the run stopped early, if it did, and any change of solver
 * @param history a point for each change of phase, cost or bound
 * @param prices null if the run was stopped before it could work them out
 * @param periods for a myopic pathway, each period's own plan with its own bound; otherwise empty
 */
public record Plan(
    Status status,
    Schedule schedule,
    double lowerBoundUsd,
    String solver,
    double seconds,
    List<String> warnings,
    List<Progress> history,
    @Nullable Prices prices,
    List<Plan> periods) {
  /** Whether the gap asked for was proven. */
  public enum Status {
    OPTIMAL,
    FEASIBLE
  }

  public Plan {
    warnings = List.copyOf(warnings);
    history = List.copyOf(history);
    periods = List.copyOf(periods);
  }

  /** A plan that is proven as one. */
  public Plan(
      Status status,
      Schedule schedule,
      double lowerBoundUsd,
      String solver,
      double seconds,
      List<String> warnings,
      List<Progress> history,
      @Nullable Prices prices) {
    this(status, schedule, lowerBoundUsd, solver, seconds, warnings, history, prices, List.of());
  }

  /**
   * One period of a pathway, counted from 0. Under perfect foresight it has the pathway's status,
   * and no bound of its own. The pathway's warnings about it begin with {@link Periods#prefix}.
   */
  public Plan period(Pathway<?> pathway, int period) {
    if (!periods.isEmpty()) {
      return periods.get(period);
    }
    return new Plan(
        status,
        schedule.periods().get(period),
        Double.NEGATIVE_INFINITY,
        solver,
        seconds,
        Periods.about(pathway, period, warnings),
        List.of(),
        prices == null ? null : prices.periods().get(period));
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
