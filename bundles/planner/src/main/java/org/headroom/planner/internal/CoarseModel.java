package org.headroom.planner.internal;

import java.util.Optional;
import java.util.function.Supplier;
import org.headroom.api.formulation.Model;
import org.jspecify.annotations.Nullable;

/**
 * Solves the model on a few typical hours of each block, to get a starting fleet and prices. No
 * full pass is then spent on a fleet far from the optimum. Its cuts are not valid for the full
 * model, and are dropped.
 */
final class CoarseModel {
  /** The coarse model is more flexible than the full one, so its prices are somewhat too low. */
  private static final double PRICE_CORRECTION = 1.05;

  private static final double ACCURACY = 1e-3;

  /** The first trust region around an earlier coarse solution, in the model's unit of power. */
  private static final double WARM_START_RADIUS = 1;

  private CoarseModel() {}

  /** The prices given and returned are for the full model's limits. */
  static Optional<StartingPoint> solve(
      Backend backend,
      Model coarse,
      Supplier<Model> model,
      Benders.Listener listener,
      @Nullable StartingPoint earlier) {
    try (Benders benders = new Benders(backend, coarse, Double.POSITIVE_INFINITY, listener)) {
      if (earlier != null) {
        benders.prices.startNear(
            translate(earlier.prices(), model.get(), coarse, 1 / PRICE_CORRECTION));
      }
      return (earlier == null
              ? StartingPoint.anyFleet(benders)
              : StartingPoint.nearest(benders, earlier.fleet()))
          .map(
              fleet -> {
                if (BudgetStage.appliesTo(coarse)) {
                  try (BudgetStage stage =
                      new BudgetStage(
                          benders,
                          "sketch",
                          benders.prices.centre(),
                          earlier == null ? StartingPoint.WIDE_RADIUS : WARM_START_RADIUS)) {
                    StartingPoint found = stage.relax(fleet, ACCURACY, ACCURACY);
                    return new StartingPoint(
                        found.fleet(),
                        translate(found.prices(), coarse, model.get(), PRICE_CORRECTION));
                  }
                }
                RelaxedStage stage =
                    new RelaxedStage(
                        benders,
                        "sketch",
                        fleet,
                        earlier == null ? StartingPoint.WIDE_RADIUS : WARM_START_RADIUS);
                stage.converge(ACCURACY, ACCURACY);
                return new StartingPoint(
                    stage.fleet(),
                    translate(stage.prices(), coarse, model.get(), PRICE_CORRECTION));
              });
    }
  }

  private static double[] translate(double[] prices, Model from, Model to, double factor) {
    return to.limits().stream()
        .mapToInt(from.limits()::indexOf)
        .mapToDouble(k -> k < 0 ? 0 : factor * prices[k])
        .toArray();
  }
}
