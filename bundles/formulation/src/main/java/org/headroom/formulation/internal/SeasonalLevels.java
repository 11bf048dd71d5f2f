package org.headroom.formulation.internal;

import java.util.List;
import org.headroom.api.formulation.Expression;
import org.headroom.api.formulation.Hourly;
import org.headroom.api.formulation.Measure;
import org.headroom.api.formulation.RowLabel;
import org.headroom.api.formulation.Span;
import org.headroom.api.model.Block;
import org.headroom.api.model.Trait;

/** The levels at which a seasonal store begins and ends each block of a year. */
final class SeasonalLevels {

  /** L_b, and E_T. */
  record Levels(Expression start, Expression end) {}

  private SeasonalLevels() {}

  static void write(FleetProgram fleet) {
    for (ClusterParameters plant : fleet.plants()) {
      if (plant.seasonal() && plant.operates()) {
        fleet.study().years().forEach(year -> write(fleet, plant, year.blocks()));
      }
    }
  }

  private static void write(FleetProgram fleet, ClusterParameters plant, List<Block> blocks) {
    Hourly start = byBlock(fleet, "start level " + plant.name(), blocks);
    Hourly end = byBlock(fleet, "end level " + plant.name(), blocks);
    for (int b = 0; b < blocks.size(); b++) {
      Block block = blocks.get(b);
      Levels levels = new Levels(start.at(b), end.at(b));
      fleet.levels.put(new FleetProgram.Slot(plant, block), levels);
      // L_(b+1) = L_b + w_b·(E_T − L_b), cyclic over the year
      fleet.equal(
          label("seasonal_balance", plant, block),
          start.at(b + 1),
          start.at(b).plus(end.at(b).minus(start.at(b)).times(block.weight())));
      // L_b ≤ energy capacity
      fleet.atMost(label("seasonal_start", plant, block), start.at(b), fleet.energyCapacity(plant));
      reachable(fleet, plant, block, levels);
    }
  }

  /**
   * These rows follow from the block's own. They keep a planner from asking for an end level that
   * the store's power cannot reach.
   */
  private static void reachable(
      FleetProgram fleet, ClusterParameters plant, Block block, Levels levels) {
    double retained = 1 - plant.get(Trait.SELF_DISCHARGE_SHARE_PER_HOUR);
    double charging = plant.get(Trait.ROUND_TRIP_EFFICIENCY) * plant.mw(Trait.CHARGE_SHARE);
    double mostGain = 0;
    double mostDrawn = 0;
    for (int t = 0; t < block.hours(); t++) {
      mostGain = retained * mostGain + charging + plant.inflowMw(block, t);
      mostDrawn = retained * mostDrawn + plant.mw();
    }
    Expression left = levels.start().times(Math.pow(retained, block.hours()));
    Expression installed = fleet.units(plant).installed();
    fleet.atMost(label("seasonal_end", plant, block), levels.end(), fleet.energyCapacity(plant));
    fleet.atMost(
        label("seasonal_rise", plant, block), levels.end(), left.plus(installed.times(mostGain)));
    if (plant.storesWithoutInflow()) {
      fleet.atLeast(
          label("seasonal_fall", plant, block),
          levels.end(),
          left.minus(installed.times(mostDrawn)));
    }
  }

  /**
   * A level moves a block about as much as that energy spread over the hours that a block stands
   * for.
   */
  private static Hourly byBlock(FleetProgram fleet, String name, List<Block> blocks) {
    double hours =
        blocks.stream()
            .mapToDouble(block -> Math.max(1, block.weight()) * block.hours())
            .average()
            .orElseThrow();
    return new Hourly(
        blocks.size(),
        fleet.columns(
            name,
            blocks.size(),
            Measure.POWER,
            Span.Role.LEVEL,
            fleet.builder.mwPerPower() / hours,
            Double.POSITIVE_INFINITY));
  }

  private static RowLabel label(String rule, ClusterParameters plant, Block block) {
    return new RowLabel(rule, plant.name(), 0, block.number(), 0);
  }
}
