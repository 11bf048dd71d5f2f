package org.headroom.clustering.internal;

import org.headroom.api.model.Generator;
import org.headroom.api.model.Trait;
import org.headroom.tables.Figures;
import org.jspecify.annotations.Nullable;

/**
 * What a fixed build may ask of a cluster. A problem is a sentence and then its remedy, and is
 * empty if there is none.
 *
 * @param year the first of a period, or null outside a pathway
 */
record BuildLimits(double retireShare, @Nullable Integer year) {
  /** A closed interval. A figure that was copied from a plan may lie outside it by its rounding. */
  record Interval(double least, double most) {
    private static final double ROUNDING = 1e-5;

    boolean holds(double value) {
      return Math.abs(clamp(value) - value) <= ROUNDING * Math.max(1, Math.abs(value));
    }

    double clamp(double value) {
      return Math.max(least, Math.min(most, value));
    }
  }

  /** The existing units, before the build retires any. */
  double kept(Generator plant) {
    Integer gone = plant.grid().retireYear();
    if (year != null && gone != null && year >= gone) {
      return 0;
    }
    double kept = (1 - retireShare) * plant.existingUnits();
    return plant.grid().divisible() ? kept : Math.floor(kept + 1e-9);
  }

  /** New units, or retired ones below 0. */
  Interval units(Generator plant) {
    return new Interval(plant.canRetire() ? 0 - kept(plant) : 0, plant.newUnitsLimit());
  }

  /** A store's entire energy capacity, given its new units. */
  Interval storageMwh(Generator plant, double units) {
    double hours = plant.get(Trait.STORAGE_HOURS);
    double least = hours * plant.unitMw() * (kept(plant) + units);
    return new Interval(
        least, least + (plant.maxStorageHours() - hours) * plant.unitMw() * Math.max(0, units));
  }

  String unitsProblem(Generator plant, double units) {
    if (!plant.grid().divisible() && units != Math.rint(units)) {
      return Figures.brief(units)
          + " is a fraction, but these units are not divisible. Give an integer, or set their divisible to true.";
    }
    if (units(plant).holds(units)) {
      return "";
    }
    if (units > 0) {
      return "At most %s may be built, not %s. Build fewer, or raise max_new_units."
          .formatted(Figures.brief(plant.newUnitsLimit()), Figures.brief(units));
    }
    return plant.canRetire()
        ? "Only %s are there to retire, not %s. Retire fewer."
            .formatted(Figures.brief(kept(plant)), Figures.brief(-units))
        : "A negative number retires units, but these may not retire. Set their can_retire to true.";
  }

  String storageProblem(Generator plant, double units, double mwh) {
    if (!plant.isStorage()) {
      return "It is not storage, so it has no energy capacity. Remove it here.";
    }
    Interval allowed = storageMwh(plant, units);
    return allowed.holds(mwh)
        ? ""
        : "With the units that build gives it, this store holds from %s to %s MWh, not %s. Give its entire energy capacity, or change its units or its max_storage_hours."
            .formatted(
                Figures.brief(allowed.least()), Figures.brief(allowed.most()), Figures.brief(mwh));
  }
}
