package org.headroom.formulation.internal;

import org.headroom.api.model.Block;
import org.headroom.api.plan.Quantity;

/** Plant that runs whenever it is available. */
final class MustRun {

  private MustRun() {}

  /** A committed cluster has U = A, and no starts or stops. */
  static void writeCommitment(BlockProgram week) {
    for (ClusterParameters plant : week.plants(plant -> plant.mustRun() && plant.committed())) {
      week.define(plant, Quantity.UNITS_ON, week.each(t -> week.available(plant)));
    }
  }

  /** The least that one unit gives where it is not committed: its entire profile, or m, derated. */
  static double leastMw(ClusterParameters plant, Block block, int hour) {
    if (!plant.mustRun()) {
      return 0;
    }
    return plant.followsProfile()
        ? Availability.share(plant, block, hour) * plant.mw()
        : plant.minMw(block, hour) * plant.derating();
  }
}
