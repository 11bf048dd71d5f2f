package org.headroom.audit.internal;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.headroom.api.model.Block;
import org.headroom.api.model.Fuel;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Series;
import org.headroom.api.model.Trait;
import org.headroom.api.plan.ClusterSchedule;
import org.headroom.api.plan.Quantity;
import org.jspecify.annotations.Nullable;

/** One cluster in one block, with its hours in arrays. */
final class ClusterHours {
  private final PlannedCluster plant;
  private final Block block;
  private final ClusterSchedule schedule;
  private final Map<Quantity, double[]> hourly = new EnumMap<>(Quantity.class);
  private final double[] zeros;
  private final @Nullable Series availableShare;

  ClusterHours(PlannedCluster plant, Block block, ClusterSchedule schedule) {
    this.plant = plant;
    this.block = block;
    this.schedule = schedule;
    zeros = new double[block.hours()];
    Generator unit = plant.unit();
    String share = unit.profile() == null ? unit.grid().availability() : unit.profile();
    availableShare = share == null || plant.isStorage() ? null : block.profile(share);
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

  /** Σ (P − C). */
  double netOutputMwh() {
    return sum(Quantity.OUTPUT_MW) - sum(Quantity.CHARGE_MW);
  }

  /** A = N − M. */
  double available() {
    return plant.installed() - schedule.out();
  }

  /** The share of its size that a generator can give: its profile, its availability, or 1. */
  double availableShare(int hour) {
    return availableShare == null ? 1 : availableShare.at(hour);
  }

  /** MMBtu burnt in the block. */
  double fuel() {
    return fuel(this::sum);
  }

  private double fuel(ToDoubleFunction<Quantity> amount) {
    double output = amount.applyAsDouble(Quantity.OUTPUT_MW);
    double heatRate = plant.get(Trait.HEAT_RATE_MMBTU_PER_MWH);
    double noLoad = plant.get(Trait.NO_LOAD_FUEL_MMBTU_PER_HOUR);
    return plant.isCommitted()
        ? heatRate * output
            + noLoad * amount.applyAsDouble(Quantity.UNITS_ON)
            + plant.get(Trait.START_FUEL_MMBTU) * chargedStarts(amount)
        : (heatRate + noLoad / plant.unit().unitMw()) * output;
  }

  /** What the block's fuel costs, at each hour's price. */
  double fuelUsd() {
    Fuel fuel = plant.unit().fuel();
    if (fuel == null) {
      return 0;
    }
    if (fuel.priceSeries() == null) {
      return fuel() * fuel.priceUsdPerMmbtu();
    }
    double[] prices = Series.of(hours(), t -> fuel.priceAt(block, t)).toArray();
    // Fuel is linear in the quantities, so each can be weighted by the prices first.
    return fuel(
        quantity ->
            IntStream.range(0, hours()).mapToDouble(t -> prices[t] * at(quantity, t)).sum());
  }

  double chargedStarts() {
    return chargedStarts(this::sum);
  }

  private double chargedStarts(ToDoubleFunction<Quantity> amount) {
    return plant.scenario().commitment().startCosts() ? amount.applyAsDouble(Quantity.STARTS) : 0;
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
