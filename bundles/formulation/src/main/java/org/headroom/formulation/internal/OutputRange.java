package org.headroom.formulation.internal;

import org.headroom.api.formulation.Hourly;
import org.headroom.api.formulation.Measure;
import org.headroom.api.model.Reserve;
import org.headroom.api.plan.Quantity;

/**
 * What a committed cluster gives, and the reserves that it holds, within the range of its units on.
 */
final class OutputRange {
  private OutputRange() {}

  static void write(BlockProgram week) {
    week.plants(ClusterParameters::committed).forEach(plant -> write(week, plant));
  }

  private static void write(BlockProgram week, ClusterParameters plant) {
    Hourly on = week.of(plant, Quantity.UNITS_ON);
    Hourly up = held(week, plant, Reserve.PRIMARY_UP, Reserve.SECONDARY_UP);
    Hourly down = held(week, plant, Reserve.PRIMARY_DOWN, Reserve.SECONDARY_DOWN);
    // P − primary_down − secondary_down ≥ m·U
    Hourly output;
    if (week.plain()) {
      Hourly column = week.power(plant, Quantity.OUTPUT_MW);
      week.forEachHour(
          t -> week.atLeast(column.at(t).minus(down.at(t)), on.at(t).times(plant.minMw())));
      output = column;
    } else {
      // The row's slack stands in for P, which saves the row.
      Hourly spare = week.hourly("spare " + plant.name(), Measure.POWER);
      output =
          week.define(
              plant,
              Quantity.OUTPUT_MW,
              week.each(t -> on.at(t).times(plant.minMw()).plus(down.at(t)).plus(spare.at(t))));
    }
    // P + primary_up + secondary_up ≤ s·U
    week.forEachHour(t -> week.atMost(output.at(t).plus(up.at(t)), on.at(t).times(plant.mw())));
    quickStart(week, plant, on);
  }

  /** Both products of one direction, each at most share·s·U. */
  private static Hourly held(
      BlockProgram week, ClusterParameters plant, Reserve primary, Reserve secondary) {
    Hourly first = held(week, plant, primary);
    Hourly second = held(week, plant, secondary);
    return week.each(t -> first.at(t).plus(second.at(t)));
  }

  private static Hourly held(BlockProgram week, ClusterParameters plant, Reserve product) {
    double most = Reserves.holdingMw(plant, product);
    if (most > 0) {
      Hourly held = week.power(plant, Quantity.held(product));
      if (week.plain() || most < plant.mw() - plant.minMw()) {
        week.forEachHour(
            t -> week.atMost(held.at(t), week.of(plant, Quantity.UNITS_ON).at(t).times(most)));
      }
    }
    return week.of(plant, Quantity.held(product));
  }

  /**
   * quick_start ≤ quick_start_share·s·(A_b − U). It costs nothing, so all of it may as well be
   * held.
   */
  private static void quickStart(BlockProgram week, ClusterParameters plant, Hourly on) {
    double each = Reserves.holdingMw(plant, Reserve.TERTIARY);
    if (each > 0) {
      Hourly most = week.each(t -> week.available(plant).minus(on.at(t)).times(each));
      if (week.plain()) {
        Hourly held = week.power(plant, Quantity.QUICK_START_MW);
        week.forEachHour(t -> week.atMost(held.at(t), most.at(t)));
      } else {
        week.define(plant, Quantity.QUICK_START_MW, most);
      }
    }
  }
}
