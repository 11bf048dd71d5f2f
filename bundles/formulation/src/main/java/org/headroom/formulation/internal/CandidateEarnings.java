package org.headroom.formulation.internal;

import org.headroom.api.model.Block;
import org.headroom.api.model.Study;
import org.headroom.api.model.Trait;
import org.headroom.api.model.Year;

/**
 * An upper limit on what a candidate can earn from negative costs. If no candidate that may be
 * built without limit can earn more than it costs, the model is bounded.
 */
final class CandidateEarnings {
  private CandidateEarnings() {}

  /** In a pathway a unit may have been built in another period, at any capital cost. */
  static boolean mayBeUnlimited(PeriodStudy period) {
    Study study = period.study();
    return ClusterParameters.of(study).stream()
        .filter(plant -> Double.isInfinite(plant.mostUnits()))
        .anyMatch(
            plant ->
                mostUsd(study, plant)
                    > (period.year() == 0 ? Investment.capitalUsd(plant) : 0)
                        + Investment.fixedOmUsd(plant));
  }

  /** A year's earnings of one unit that runs flat out, and starts again every hour if that pays. */
  private static double mostUsd(Study study, ClusterParameters plant) {
    double fuelEach =
        plant.committed()
            ? plant.get(Trait.NO_LOAD_FUEL_MMBTU_PER_HOUR) + plant.get(Trait.START_FUEL_MMBTU)
            : 0;
    double usd = 0;
    for (Year year : study.years()) {
      for (Block block : year.blocks()) {
        for (int t = 0; t < block.hours(); t++) {
          double atFullOutput = Math.max(0, -plant.marginalUsdPerMwh(block, t)) * plant.mw();
          double fromFuel = Math.max(0, -plant.usdPerMmbtu(block, t)) * fuelEach;
          usd +=
              year.probability()
                  * block.weight()
                  * (atFullOutput * Availability.share(plant, block, t) + fromFuel);
        }
      }
    }
    return usd;
  }
}
