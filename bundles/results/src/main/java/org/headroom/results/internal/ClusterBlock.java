package org.headroom.results.internal;

import java.util.stream.IntStream;
import org.headroom.api.model.Block;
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
    Generator unit, Holding holding, Block block, ClusterSchedule schedule, Scenario scenario) {
  boolean isStorage() {
    return unit.isStorage();
  }

  boolean isCommitted() {
    return scenario.operations() == Scenario.Operations.UNIT_COMMITMENT
        && unit.profile() == null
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
    return holding.installedUnits() * unit.unitMw();
  }

  /** What the weather and maintenance leave of the installed MW. */
  double availableMw(int hour) {
    if (unit.isEmptyStore()) {
      return 0;
    }
    String profile = unit.profile();
    if (profile != null) {
      return block.profile(profile).at(hour) * installedMw();
    }
    if (isCommitted() || isStorage() || !scenario.maintenance().enabled()) {
      return installedMw() - schedule.unitsOut() * unit.unitMw();
    }
    return (1 - unit.get(Trait.MAINTENANCE_WEEKS) / 52) * installedMw();
  }

  double curtailedMw(int hour) {
    return unit.profile() == null
        ? 0
        : Operation.rounded(Math.max(0, availableMw(hour) - at(Quantity.OUTPUT_MW, hour)));
  }

  double curtailedMwh() {
    return IntStream.range(0, block.hours()).mapToDouble(this::curtailedMw).sum();
  }

  /** Output less charging, as the RPS counts it. */
  double netMwh() {
    return sum(Quantity.OUTPUT_MW) - sum(Quantity.CHARGE_MW);
  }

  double renewableMwh() {
    return unit.renewable() || isStorage() ? netMwh() : 0;
  }

  double tonnesPerMmbtu() {
    Fuel fuel = unit.fuel();
    return fuel == null ? 0 : fuel.co2TonnesPerMmbtu() * (1 - unit.get(Trait.CAPTURE_SHARE));
  }

  double co2Tonnes() {
    return tonnesPerMmbtu() * fuelMmbtu();
  }

  double chargedStarts() {
    return scenario.commitment().startCosts() ? sum(Quantity.STARTS) : 0;
  }

  double fuelMmbtu() {
    double output = sum(Quantity.OUTPUT_MW);
    double unitHours = isCommitted() ? sum(Quantity.UNITS_ON) : output / unit.unitMw();
    return unit.get(Trait.HEAT_RATE_MMBTU_PER_MWH) * output
        + unit.get(Trait.NO_LOAD_FUEL_MMBTU_PER_HOUR) * unitHours
        + unit.get(Trait.START_FUEL_MMBTU) * chargedStarts();
  }
}
