package org.headroom.planner.internal;

import java.util.Optional;
import java.util.function.Supplier;
import org.headroom.api.formulation.Model;
import org.jspecify.annotations.Nullable;

/**
 * Solves a sketch of the model, so that no real pass is spent on an absurd fleet. Its cuts are not
 * kept.
 */
final class CoarseModel {
  /** A sketch is more flexible than the real system, so it meets a limit somewhat too cheaply. */
  private static final double DEARER = 1.05;

  private static final double ACCURACY = 1e-3;

  /** The first trust region around an earlier study's sketch, in the model's unit of power. */
  private static final double NEAR = 1;

  private CoarseModel() {}

  /** The prices given and returned are for the real model's limits. */
  static Optional<Start> solve(
      Backend backend,
      Model sketch,
      Supplier<Model> model,
      Benders.Listener listener,
      @Nullable Start earlier) {
    try (Benders benders = new Benders(backend, sketch, Double.POSITIVE_INFINITY, listener)) {
      if (earlier != null) {
        benders.prices.startNear(translate(earlier.prices(), model.get(), sketch, 1 / DEARER));
      }
      return (earlier == null ? Start.anyFleet(benders) : Start.nearest(benders, earlier.fleet()))
          .map(
              fleet -> {
                RelaxedStage stage =
                    new RelaxedStage(benders, "sketch", fleet, earlier == null ? Start.WIDE : NEAR);
                stage.converge(ACCURACY, ACCURACY);
                return new Start(
                    stage.fleet(), translate(stage.prices(), sketch, model.get(), DEARER));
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
