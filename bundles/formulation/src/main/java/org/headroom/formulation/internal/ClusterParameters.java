package org.headroom.formulation.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.model.Block;
import org.headroom.api.model.FixedBuild;
import org.headroom.api.model.Fuel;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Inheritance;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Study;
import org.headroom.api.model.Trait;

/** A cluster, with the numbers that the model derives from it under one scenario. */
final class ClusterParameters {
  private final int index;
  private final Generator unit;
  private final Scenario scenario;
  private final double[] traits;
  private final int zone;
  private final double keptUnits;
  private final boolean gainsFromBurning;

  private ClusterParameters(int index, Study study) {
    this.index = index;
    unit = study.clusters().get(index).merged();
    scenario = study.scenario();
    zone = study.grid().indexOf(unit.grid().zone());
    keptUnits = keptUnits(unit, study);
    traits = Arrays.stream(Trait.values()).mapToDouble(unit::get).toArray();
    gainsFromBurning = gainsFromBurning(study);
  }

  /**
   * (1 − retire_share)·units, rounded down unless it is divisible, and none from its retire_year
   * on.
   */
  private static double keptUnits(Generator unit, Study study) {
    Inheritance period = study.inheritance();
    Integer retireYear = unit.grid().retireYear();
    if (period != null && retireYear != null && period.year() >= retireYear) {
      return 0;
    }
    double kept = (1 - study.scenario().system().retireShare()) * unit.existingUnits();
    return unit.grid().divisible() ? kept : floor(kept);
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
        .mapToObj(i -> new ClusterParameters(i, study))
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

  /** The minimum output in one hour: a must-run unit gives what is available, if that is less. */
  double minMw(Block block, int hour) {
    return mustRun() ? Math.min(minMw(), availability(block, hour) * mw()) : minMw();
  }

  /** The share of its size that a dispatchable unit's availability series leaves it. */
  double availability(Block block, int hour) {
    String series = unit.grid().availability();
    return series == null || !dispatchable() ? 1 : block.profile(series).at(hour);
  }

  /** The index of its zone. */
  int zone() {
    return zone;
  }

  boolean divisible() {
    return unit.grid().divisible();
  }

  boolean mustRun() {
    return unit.grid().mustRun() && !stores();
  }

  /** The existing units, before any retire by choice. */
  double keptUnits() {
    return keptUnits;
  }

  /** The existing units that close only because retire_share is rounded to entire units. */
  double roundedOffUnits() {
    double exact = (1 - scenario.system().retireShare()) * unit.existingUnits();
    return divisible() || keptUnits < floor(exact) ? 0 : exact - keptUnits;
  }

  /** The most new units: under a fixed build, just that many. */
  double mostNewUnits() {
    FixedBuild build = scenario.fixedBuild();
    return build == null
        ? unit.newUnitsLimit()
        : Math.max(0, build.units().getOrDefault(name(), 0.0));
  }

  /** The most units that retire by choice: under a fixed build, just that many. */
  double mostRetiredUnits() {
    FixedBuild build = scenario.fixedBuild();
    if (build == null) {
      return unit.canRetire() ? keptUnits : 0;
    }
    return Math.min(keptUnits, Math.max(0, -build.units().getOrDefault(name(), 0.0)));
  }

  /** The most units that any plan can have. */
  double mostUnits() {
    return keptUnits + mostNewUnits() - (scenario.fixedBuild() == null ? 0 : mostRetiredUnits());
  }

  /** No plan has fewer units than this. */
  double fewestUnits() {
    return scenario.fixedBuild() == null ? keptUnits - mostRetiredUnits() : mostUnits();
  }

  /** Whether it is storage that nothing but the grid fills, so that C − P is its loss. */
  boolean storesWithoutInflow() {
    return stores() && unit.grid().inflow() == null;
  }

  boolean seasonal() {
    return stores() && unit.grid().seasonal();
  }

  /** What flows into one unit of a store in an hour. */
  double inflowMw(Block block, int hour) {
    String series = unit.grid().inflow();
    return series == null ? 0 : block.profile(series).at(hour) * mw();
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

  /** Whether it is committed, and its units start and stop. */
  boolean cycles() {
    return committed() && !mustRun();
  }

  boolean integerCommitment() {
    return !divisible() && minMw() >= scenario.commitment().relaxBelowMw();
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

  double fuelUsdPerMmbtu(Block block, int hour) {
    Fuel fuel = unit.fuel();
    return fuel == null ? 0 : fuel.priceAt(block, hour);
  }

  /** What burning one MMBtu costs, with the price on its carbon. */
  double usdPerMmbtu(Block block, int hour) {
    return fuelUsdPerMmbtu(block, hour) + co2PerMmbtu() * scenario.policy().carbonPriceUsdPerT();
  }

  /** What one more MWh costs. No-load fuel is part of that only where units are not committed. */
  double marginalUsdPerMwh(Block block, int hour) {
    double noLoad = committed() ? 0 : get(Trait.NO_LOAD_FUEL_MMBTU_PER_HOUR) / mw();
    return get(Trait.VARIABLE_OM_USD_PER_MWH)
        + usdPerMmbtu(block, hour) * (get(Trait.HEAT_RATE_MMBTU_PER_MWH) + noLoad);
  }

  /**
   * Whether burning fuel can be worth something in itself: it earns money, or makes room under a
   * limit on CO2.
   */
  boolean gainsFromBurning() {
    return gainsFromBurning;
  }

  private boolean gainsFromBurning(Study study) {
    boolean capped = scenario.policy().carbonCapMt() != null || !Policies.onCarbon(study).isEmpty();
    return (co2PerMmbtu() < 0 && capped) || study.blocks().stream().anyMatch(this::isPaidToBurn);
  }

  private boolean isPaidToBurn(Block block) {
    Fuel fuel = unit.fuel();
    int prices = fuel == null || fuel.priceSeries() == null ? 1 : block.hours();
    return IntStream.range(0, prices).anyMatch(t -> usdPerMmbtu(block, t) < 0);
  }
}
