package org.headroom.formulation.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.headroom.api.model.Fuel;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Study;
import org.headroom.api.model.Trait;

/** A cluster, with the numbers that the model derives from it under one scenario. */
final class ClusterParameters {
  private final int index;
  private final Generator unit;
  private final Scenario scenario;
  private final double[] traits;

  private ClusterParameters(int index, Generator unit, Scenario scenario) {
    this.index = index;
    this.unit = unit;
    this.scenario = scenario;
    traits = Arrays.stream(Trait.values()).mapToDouble(unit::get).toArray();
  }

  int index() {
    return index;
  }

  Generator unit() {
    return unit;
  }

  Scenario scenario() {
    return scenario;
  }

  static List<ClusterParameters> of(Study study) {
    return IntStream.range(0, study.clusters().size())
        .mapToObj(i -> new ClusterParameters(i, study.clusters().get(i).merged(), study.scenario()))
        .toList();
  }

  /** Rounds down, forgiving the last digits of a product such as 0.15 × 20. */
  static double floor(double value) {
    return Math.floor(value + 1e-9);
  }

  String name() {
    return unit.name();
  }

  @SuppressWarnings("EnumOrdinal") // Read for every hour of every block.
  double get(Trait trait) {
    return traits[trait.ordinal()];
  }

  /** The unit size, s. */
  double mw() {
    return get(Trait.UNIT_MW);
  }

  /** A share of the unit size, in MW. */
  double mw(Trait share) {
    return get(share) * mw();
  }

  /** The minimum output, m. */
  double minMw() {
    return mw(Trait.MIN_OUTPUT_SHARE);
  }

  int keptUnits() {
    return (int) floor((1 - scenario.system().retireShare()) * unit.units());
  }

  /** The most units that any plan can have. */
  double mostUnits() {
    Map<String, Integer> build = scenario.build();
    if (build != null) {
      return keptUnits() + (double) build.getOrDefault(name(), 0);
    }
    return unit.maxNewUnits() == Generator.UNLIMITED
        ? Double.POSITIVE_INFINITY
        : keptUnits() + (double) unit.maxNewUnits();
  }

  /** The fewest units that any plan can have. */
  double fewestUnits() {
    if (scenario.build() != null) {
      return mostUnits();
    }
    return unit.canRetire() ? 0 : keptUnits();
  }

  boolean stores() {
    return unit.isStorage();
  }

  /** Whether it can take any part in an hour. */
  boolean operates() {
    return mostUnits() > 0 && !unit.isEmptyStore();
  }

  /** What one unit adds to the planning margin. */
  double firmMw() {
    return unit.isEmptyStore() ? 0 : mw(Trait.CAPACITY_CREDIT);
  }

  boolean followsProfile() {
    return unit.profile() != null && !stores();
  }

  boolean dispatchable() {
    return !stores() && !followsProfile();
  }

  boolean committed() {
    return dispatchable() && scenario.operations() == Scenario.Operations.UNIT_COMMITMENT;
  }

  boolean integerCommitment() {
    return minMw() >= scenario.commitment().relaxBelowMw();
  }

  /** The weeks of maintenance, a: none where maintenance is off. */
  double maintenanceWeeks() {
    return dispatchable() && scenario.maintenance().enabled() ? get(Trait.MAINTENANCE_WEEKS) : 0;
  }

  boolean maintained() {
    return committed() && maintenanceWeeks() > 0;
  }

  /**
   * The share of its size that an available unit can give, where maintenance is only a derating.
   */
  double derating() {
    return committed() ? 1 : Math.max(0, 1 - maintenanceWeeks() / 52);
  }

  double fixedOmUsd() {
    return get(Trait.FIXED_OM_USD_PER_KW_YEAR) * 1000 * mw();
  }

  double co2PerMmbtu() {
    Fuel fuel = unit.fuel();
    return fuel == null ? 0 : fuel.co2TonnesPerMmbtu() * (1 - get(Trait.CAPTURE_SHARE));
  }

  /** What burning one MMBtu costs, with the price on its carbon. */
  double usdPerMmbtu() {
    Fuel fuel = unit.fuel();
    return (fuel == null ? 0 : fuel.priceUsdPerMmbtu())
        + co2PerMmbtu() * scenario.policy().carbonPriceUsdPerT();
  }

  /** What one more MWh costs. No-load fuel is part of that only where units are not committed. */
  double marginalUsdPerMwh() {
    double noLoad = committed() ? 0 : get(Trait.NO_LOAD_FUEL_MMBTU_PER_HOUR) / mw();
    return get(Trait.VARIABLE_OM_USD_PER_MWH)
        + usdPerMmbtu() * (get(Trait.HEAT_RATE_MMBTU_PER_MWH) + noLoad);
  }

  /**
   * Whether burning fuel can be worth something in itself: it earns money, or makes room under the
   * cap.
   */
  boolean gainsFromBurning() {
    return usdPerMmbtu() < 0 || (co2PerMmbtu() < 0 && scenario.policy().carbonCapMt() != null);
  }
}
