package org.headroom.audit.internal;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import org.headroom.api.model.Block;
import org.headroom.api.model.Fuel;
import org.headroom.api.model.Trait;
import org.headroom.api.plan.ClusterSchedule;
import org.headroom.api.plan.Quantity;

/** One cluster in one block, with its hours in arrays. */
final class ClusterHours {
  private final PlannedCluster plant;
  private final Block block;
  private final ClusterSchedule schedule;
  private final Map<Quantity, double[]> hourly = new EnumMap<>(Quantity.class);
  private final double[] zeros;

  ClusterHours(PlannedCluster plant, Block block, ClusterSchedule schedule) {
    this.plant = plant;
    this.block = block;
    this.schedule = schedule;
    zeros = new double[block.hours()];
    schedule.hourly().forEach((quantity, series) -> hourly.put(quantity, series.toArray()));
  }

  PlannedCluster plant() {
    return plant;
  }

  Block block() {
    return block;
  }

  ClusterSchedule schedule() {
    return schedule;
  }

  int hours() {
    return zeros.length;
  }

  /** A quantity at an hour from 0. The hour before the first is the last. */
  double at(Quantity quantity, int hour) {
    return hourly.getOrDefault(quantity, zeros)[Math.floorMod(hour, zeros.length)];
  }

  double sum(Quantity quantity) {
    return Arrays.stream(hourly.getOrDefault(quantity, zeros)).sum();
  }

  /** A = N − M. */
  int available() {
    return plant.installed() - schedule.unitsOut();
  }

  /** MMBtu burnt in the block. */
  double fuel() {
    double output = sum(Quantity.OUTPUT_MW);
    double heatRate = plant.get(Trait.HEAT_RATE_MMBTU_PER_MWH);
    double noLoad = plant.get(Trait.NO_LOAD_FUEL_MMBTU_PER_HOUR);
    return plant.isCommitted()
        ? heatRate * output
            + noLoad * sum(Quantity.UNITS_ON)
            + plant.get(Trait.START_FUEL_MMBTU) * chargedStarts()
        : (heatRate + noLoad / plant.unit().unitMw()) * output;
  }

  double chargedStarts() {
    return plant.scenario().commitment().startCosts() ? sum(Quantity.STARTS) : 0;
  }

  double co2Tonnes() {
    Fuel fuel = plant.unit().fuel();
    return fuel == null
        ? 0
        : fuel() * fuel.co2TonnesPerMmbtu() * (1 - plant.get(Trait.CAPTURE_SHARE));
  }

  Location where() {
    return new Location(plant.name(), block.number(), 0);
  }

  Location where(int hour) {
    return new Location(plant.name(), block.number(), hour + 1);
  }
}
