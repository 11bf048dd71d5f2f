package org.headroom.formulation.internal;

import static org.headroom.formulation.internal.RowLabels.label;

import java.util.List;
import org.headroom.api.formulation.Hourly;
import org.headroom.api.model.Reserve;
import org.headroom.api.plan.Quantity;

/**
 * A committed cluster's output and reserves, within the range of its units on, in the plain form.
 */
final class OutputRange {
  private OutputRange() {}

  static void write(BlockProgram week) {
    week.plants(ClusterParameters::committed).forEach(plant -> write(week, plant));
  }

  private static void write(BlockProgram week, ClusterParameters plant) {
    Hourly on = week.of(plant, Quantity.UNITS_ON);
    Hourly up = held(week, plant, Reserves.UP, Double.POSITIVE_INFINITY);
    Hourly down = held(week, plant, Reserves.DOWN, Double.POSITIVE_INFINITY);
    Hourly output = week.power(plant, Quantity.OUTPUT_MW);
    week.balance.addGeneration(plant, output);
    // P − primary_down − secondary_down ≥ m·U
    week.forEachHour(
        t ->
            week.atLeast(
                label("min_output", plant, t),
                output.at(t).minus(down.at(t)),
                on.at(t).times(plant.minMw(week.block(), t))));
    maximumOutput(week, plant, up);
    if (Reserves.holdingMw(plant, Reserve.TERTIARY) > 0) {
      Hourly held = week.power(plant, Quantity.QUICK_START_MW);
      Hourly capability = quickStartCapability(week, plant);
      // quick_start ≤ quick_start_share·s·(A_b − U)
      week.forEachHour(
          t -> week.atMost(label("max_quick_start", plant, t), held.at(t), capability.at(t)));
    }
  }

  /** P + primary_up + secondary_up ≤ availability_t·s·U */
  static void maximumOutput(BlockProgram week, ClusterParameters plant, Hourly up) {
    Hourly output = week.of(plant, Quantity.OUTPUT_MW);
    Hourly on = week.of(plant, Quantity.UNITS_ON);
    week.forEachHour(
        t ->
            week.atMost(
                label("max_output", plant, t),
                output.at(t).plus(up.at(t)),
                on.at(t).times(plant.availability(week.block(), t) * plant.mw())));
  }

  /**
   * Adds columns for the products of one direction, and returns their sum.
   *
   * @param redundantMw a limit for each unit of this much or more gets no rows
   */
  static Hourly held(
      BlockProgram week, ClusterParameters plant, List<Reserve> products, double redundantMw) {
    Hourly on = week.of(plant, Quantity.UNITS_ON);
    for (Reserve product : products) {
      double most = Reserves.holdingMw(plant, product);
      if (most > 0) {
        Hourly held = week.power(plant, Quantity.held(product));
        // held ≤ share·s·U
        if (most < redundantMw) {
          String rule = "max_" + product.key();
          week.forEachHour(
              t -> week.atMost(label(rule, plant, t), held.at(t), on.at(t).times(most)));
        }
      }
    }
    return Reserves.heldBy(week, plant, products);
  }

  /** quick_start_share·s·(A_b − U) */
  static Hourly quickStartCapability(BlockProgram week, ClusterParameters plant) {
    Hourly on = week.of(plant, Quantity.UNITS_ON);
    double each = Reserves.holdingMw(plant, Reserve.TERTIARY);
    return week.each(t -> week.available(plant).minus(on.at(t)).times(each));
  }
}
