package org.headroom.results.internal;

import java.util.stream.IntStream;
import org.headroom.api.model.Block;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Fuel;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Series;
import org.headroom.api.model.Trait;
import org.headroom.api.plan.ClusterSchedule;
import org.headroom.api.plan.Holding;
import org.headroom.api.plan.Quantity;

/** One cluster in one block, and the figures that follow from its schedule. */
record ClusterBlock(
    Cluster cluster,
    Holding holding,
    Block block,
    ClusterSchedule schedule,
    Scenario scenario,
    Precision precision) {
  Generator unit() {
    return cluster.merged();
  }

  /** Whether it is storage that gives back only what it took from the grid. */
  boolean isStorageWithoutInflow() {
    return isStorage() && unit().grid().inflow() == null;
  }

  boolean isStorage() {
    return unit().isStorage();
  }

  static boolean isSeasonal(Generator unit) {
    return unit.isStorage() && unit.grid().seasonal();
  }

  boolean isCommitted() {
    return scenario.operations() == Scenario.Operations.UNIT_COMMITMENT
        && unit().profile() == null
        && !isStorage();
  }

  double at(Quantity quantity, int hour) {
    return schedule.at(quantity, hour);
  }

  double sum(Quantity quantity) {
    Series series = schedule.hourly().get(quantity);
    return series == null ? 0 : series.sum();
  }

  double installedMw() {
    return holding.installed() * unit().unitMw();
  }

  /** What the weather and maintenance leave of the installed MW. */
  double availableMw(int hour) {
    if (unit().isEmptyStore()) {
      return 0;
    }
    String profile = unit().profile();
    if (profile != null) {
      return block.profile(profile).at(hour) * installedMw();
    }
    boolean derated = !isCommitted() && !isStorage() && scenario.maintenance().enabled();
    return (derated ? 1 - unit().get(Trait.MAINTENANCE_WEEKS) / 52 : 1) * inServiceMw(hour);
  }

  /** The MW that are not on scheduled maintenance, times the profile or the availability. */
  private double inServiceMw(int hour) {
    String series =
        unit().profile() != null
            ? unit().profile()
            : isStorage() ? null : unit().grid().availability();
    return (series == null ? 1 : block.profile(series).at(hour))
        * (installedMw() - schedule.out() * unit().unitMw());
  }

  /** What it counts for in an hourly margin. */
  double firmMw(int hour) {
    return unit().get(Trait.CAPACITY_CREDIT) * (isStorage() ? netMw(hour) : inServiceMw(hour));
  }

  double netMw(int hour) {
    return at(Quantity.OUTPUT_MW, hour) - at(Quantity.CHARGE_MW, hour);
  }

  double curtailedMw(int hour) {
    return unit().profile() == null
        ? 0
        : precision.mw(Math.max(0, availableMw(hour) - at(Quantity.OUTPUT_MW, hour)));
  }

  double curtailedMwh() {
    return IntStream.range(0, block.hours()).mapToDouble(this::curtailedMw).sum();
  }

  /** Output less charging, as the RPS counts it. */
  double netMwh() {
    return sum(Quantity.OUTPUT_MW) - sum(Quantity.CHARGE_MW);
  }

  double renewableMwh() {
    return unit().renewable() || isStorageWithoutInflow() ? netMwh() : 0;
  }

  double tonnesPerMmbtu() {
    Fuel fuel = unit().fuel();
    return fuel == null ? 0 : fuel.co2TonnesPerMmbtu() * (1 - unit().get(Trait.CAPTURE_SHARE));
  }

  double co2Tonnes() {
    return tonnesPerMmbtu() * fuelMmbtu();
  }

  double chargedStarts() {
    return scenario.commitment().startCosts() ? sum(Quantity.STARTS) : 0;
  }

  double fuelMmbtu() {
    double output = sum(Quantity.OUTPUT_MW);
    double unitHours = isCommitted() ? sum(Quantity.UNITS_ON) : output / unit().unitMw();
    return unit().get(Trait.HEAT_RATE_MMBTU_PER_MWH) * output
        + unit().get(Trait.NO_LOAD_FUEL_MMBTU_PER_HOUR) * unitHours
        + unit().get(Trait.START_FUEL_MMBTU) * chargedStarts();
  }
}
