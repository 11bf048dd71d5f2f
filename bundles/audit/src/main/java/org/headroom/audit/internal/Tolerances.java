package org.headroom.audit.internal;

import org.headroom.api.model.Grid;
import org.headroom.api.model.Study;
import org.headroom.tables.SystemSize;

/**
 * How far a figure may be from a rule, in one system. Each tolerance is above the error that a
 * solver leaves in a system of this size, and far below any amount that would change a plan.
 *
 * @param peakMw the system's size: its largest demand, of either sign
 * @param figures how many figures a sum over the system has
 */
record Tolerances(double peakMw, int figures) {
  /** For counts of units, which do not depend on the system's size. */
  static final double UNITS = 1e-5;

  /** For a sum of money, beside a share of the total. */
  static final double USD = 0.01;

  /** For a year's MWh or tonnes, as a share of the sum of its terms' sizes. */
  static final double SHARE_OF_YEAR = 1e-7;

  /**
   * A store of many hours is held to this share of its energy capacity, beside its power's
   * tolerance.
   */
  private static final double SHARE_OF_STORE = 1e-9;

  /** The tolerance of power is this share of the peak, until it reaches that of a regional grid. */
  private static final double SHARE_OF_PEAK = 1e-5;

  private static final double REGIONAL_MW = 0.01;

  /** Above a peak of 200 GW, it grows again as this share of the peak. */
  private static final double SHARE_OF_LARGE_PEAK = 5e-8;

  /** A small cluster is held to this share of its own capacity. */
  private static final double SHARE_OF_CLUSTER = 1e-3;

  /** Solvers keep a row to 1e-7 of a unit of power that is at most 1/32 of the peak. */
  private static final double SOLVER_SHARE_OF_PEAK = 1e-8;

  /** A stored figure may have no more than eight decimals, as all of release 0.1.0's have. */
  static final double STORED_STEP = 1e-8;

  /** The most stored figures in a rule, beside those of a sum over the fleet or the hours. */
  private static final int FIGURES_IN_A_RULE = 4;

  private static final double HOURS_A_YEAR = 8760;

  static Tolerances of(Study study) {
    Grid grid = study.grid();
    return new Tolerances(
        SystemSize.mw(study),
        study.clusters().size()
            + 2 * grid.lines().size()
            + grid.zones().size()
            + grid.demandResponse().size());
  }

  /** For a rule of the entire system in one hour, in MW. */
  double systemMw() {
    return capped(SHARE_OF_PEAK * peakMw + STORED_STEP * (FIGURES_IN_A_RULE + figures));
  }

  /** For a rule of one cluster in one hour, in MW or MWh. */
  double clusterMw(PlannedCluster plant) {
    double unitMw = plant.unit().unitMw();
    double own = SHARE_OF_CLUSTER * Math.max(unitMw, plant.installedMw());
    double solved = Math.min(SHARE_OF_PEAK * peakMw, Math.max(own, SOLVER_SHARE_OF_PEAK * peakMw));
    // A step in a stored count of units moves the limits of output by that share of a unit.
    return capped(solved + STORED_STEP * (FIGURES_IN_A_RULE + unitMw));
  }

  /**
   * For a count of one cluster's units. Divisible plant is solved for as power, and held as that.
   */
  double units(PlannedCluster plant) {
    return plant.isDivisible() ? Math.max(UNITS, clusterMw(plant) / plant.unit().unitMw()) : UNITS;
  }

  /** For a store's level or its energy capacity, in MWh. */
  double levelMwh(PlannedCluster plant) {
    // A step in a stored count of divisible units moves the capacity by that share of a unit's.
    double unitMwh =
        plant.isDivisible() ? plant.unit().unitMw() * plant.unit().maxStorageHours() : 0;
    return clusterMw(plant) + STORED_STEP * unitMwh + SHARE_OF_STORE * Math.abs(plant.energyMwh());
  }

  /** For the sum of one cluster's hours, in MWh. */
  double clusterMwh(PlannedCluster plant, int hours) {
    return capped(clusterMw(plant) + STORED_STEP * hours);
  }

  /** For a year's MWh or tonnes, beside a share of the total. */
  double annual() {
    return capped(HOURS_A_YEAR * systemMw());
  }

  /**
   * For a named policy's MWh or tonnes in a year. However few its members are, a solver leaves an
   * error in each hour that follows the entire system's size.
   *
   * @param gross the size of the amounts that it compares
   */
  double policy(double gross) {
    return annual() + Math.max(HOURS_A_YEAR * SOLVER_SHARE_OF_PEAK * peakMw, SHARE_OF_YEAR * gross);
  }

  private double capped(double tolerance) {
    return Math.min(tolerance, Math.max(REGIONAL_MW, SHARE_OF_LARGE_PEAK * peakMw));
  }
}
