package org.headroom.studies.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.ScenarioLayer;
import org.headroom.api.inquiry.Inquiry;
import org.headroom.api.report.Role;

/** The plans of one comparison. */
final class ComparisonRunner {
  /** A fleet that is ruled by its penalties needs no finer gap. */
  private static final double COARSE_GAP = 0.01;

  /** Within this share of the best plan's cost, the coarse gap would blur the answer. */
  private static final double CLOSE = 0.05;

  /** Penalties over this share of the cost may be what a hard policy forces. */
  private static final double PENALTY_SHARE = 0.005;

  private static final ScenarioLayer COMMITTED = Layers.of("{\"operations\": \"unit_commitment\"}");

  private final Cases cases;
  private final PointRunner runner;
  private final Point point;
  private final Cases.Loaded base;
  private final Inquiry.Contrast contrast;

  ComparisonRunner(
      Cases cases, PointRunner runner, Point point, Cases.Loaded base, Inquiry.Contrast contrast) {
    this.cases = cases;
    this.runner = runner;
    this.point = point;
    this.base = base;
    this.contrast = contrast;
  }

  PointResult run() {
    RunResult merit =
        plan(
            Role.MERIT_ORDER,
            List.of(
                Layers.of(contrast.meritOrder()), Layers.of("{\"operations\": \"merit_order\"}")));
    RunResult committed = plan(Role.UNIT_COMMITMENT, List.of(COMMITTED));
    List<RunResult> runs = new ArrayList<>(List.of(merit, committed));
    StoredPlan fleet = merit.file();
    if (fleet == null || !fleet.totals().planned()) {
      return new PointResult(point, runs);
    }
    List<ScenarioLayer> layers =
        new ArrayList<>(List.of(Layers.of(contrast.operated()), COMMITTED));
    Cases.Loaded rules;
    try {
      rules = cases.fromSnapshot(base, layers);
      layers.addAll(OperatedFleet.of(fleet, rules.study()));
    } catch (BadInputException e) {
      runs.add(
          RunResult.badInput(Role.OPERATED, PointRunner.name(point, Role.OPERATED), e.faults()));
      return new PointResult(point, runs);
    }
    double best = committed.plan().map(StoredPlan.Totals::totalCostUsd).orElse(0.0);
    RunResult operated = operate(Role.OPERATED, layers, best);
    runs.add(operated);
    StoredPlan file = operated.file();
    List<String> hard = HardPolicies.titles(rules.study());
    if (file == null || !paysPenalties(file.totals()) || hard.isEmpty()) {
      return new PointResult(point, runs);
    }
    layers.add(HardPolicies.relaxed(rules));
    runs.add(operate(Role.OPERATED_RELAXED, layers, 0));
    return new PointResult(point, runs, hard);
  }

  private static boolean paysPenalties(StoredPlan.Totals plan) {
    return !plan.planned() || plan.penaltiesUsd() > PENALTY_SHARE * Math.abs(plan.totalCostUsd());
  }

  /** Runs a fixed fleet coarsely, and again to the gap asked for if it comes near the best cost. */
  private RunResult operate(Role role, List<ScenarioLayer> layers, double best) {
    try {
      Cases.Loaded fine = cases.vary(base, layers);
      if (fine.study().scenario().solve().gap() >= COARSE_GAP) {
        return runner.plan(point, role, fine);
      }
      Optional<RunResult> stored = runner.stored(point, role, fine);
      if (stored.isPresent()) {
        return stored.get();
      }
      RunResult coarse =
          runner.plan(
              point,
              role,
              cases.vary(fine, List.of(Layers.of("{\"solve\": {\"gap\": " + COARSE_GAP + "}}"))));
      boolean inconclusive =
          coarse
              .plan()
              .filter(
                  plan ->
                      plan.operatingBoundUsd() < best + CLOSE * Math.abs(best)
                          && plan.widestGap() > fine.study().scenario().solve().gap())
              .isPresent();
      return inconclusive ? runner.plan(point, role, fine) : coarse;
    } catch (BadInputException e) {
      return RunResult.badInput(role, PointRunner.name(point, role), e.faults());
    }
  }

  private RunResult plan(Role role, List<ScenarioLayer> layers) {
    try {
      return runner.plan(point, role, cases.vary(base, layers));
    } catch (BadInputException e) {
      return RunResult.badInput(role, PointRunner.name(point, role), e.faults());
    }
  }
}
