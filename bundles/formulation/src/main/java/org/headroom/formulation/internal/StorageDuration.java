package org.headroom.formulation.internal;

import static org.headroom.formulation.internal.RowLabels.label;

import org.headroom.api.formulation.Expression;
import org.headroom.api.formulation.Measure;
import org.headroom.api.formulation.Span;
import org.headroom.api.model.FixedBuild;
import org.headroom.api.model.Trait;
import org.headroom.api.plan.CostComponent;
import org.headroom.tables.Names;

/** The energy capacity, Y, that a new store gets beyond its {@code storage_hours}. */
final class StorageDuration {

  private StorageDuration() {}

  /** {@code added} is the units that this period builds. */
  static void write(FleetProgram fleet, ClusterParameters plant, Expression added) {
    double extraHours = plant.unit().maxStorageHours() - plant.get(Trait.STORAGE_HOURS);
    Expression extra = extra(fleet, plant, extraHours);
    fleet.extraMwh.put(plant.index(), extra);
    double life = plant.get(Trait.LIFE_YEARS);
    Vintages.Addition own =
        fleet.vintages.add(
            Vintages.Asset.EXTRA_MWH,
            plant.name(),
            fleet.period.year(),
            extra.plus(-Investment.inheritance(fleet).ofPlant(plant.name()).extraMwh()),
            life,
            1000
                * plant.get(Trait.CAPITAL_USD_PER_KWH)
                * plant.scenario().system().capitalRecoveryFactor(life));
    if (own.amount().terms() > 0 || own.amount().constantPart() != 0) {
      // 0 ≤ Y ≤ (max_storage_hours − storage_hours)·s·New, counted in hours of one unit
      Expression hours = own.amount().times(1 / plant.mw());
      String name = Names.quote(plant.name());
      fleet.require(
          label("min_duration", plant), "the storage_hours of " + name, "unit-hours", hours);
      fleet.require(
          label("max_duration", plant),
          "the max_storage_hours of " + name,
          "unit-hours",
          added.times(extraHours).minus(hours));
    }
    CostAccounts.Account account = new CostAccounts.Account(plant.index(), CostAccounts.EVERY_YEAR);
    fleet.costs.charge(CostComponent.CAPITAL, account, own.annuityUsd());
    fleet.costs.charge(
        CostComponent.FIXED_OM,
        account,
        extra.times(1000 * plant.get(Trait.FIXED_OM_USD_PER_KWH_YEAR)));
  }

  private static Expression extra(FleetProgram fleet, ClusterParameters plant, double extraHours) {
    FixedBuild build = plant.scenario().fixedBuild();
    if (build != null) {
      Double total = build.storageMwh().get(plant.name());
      return total == null
          ? Expression.ZERO
          : Expression.constant(
              total - plant.get(Trait.STORAGE_HOURS) * plant.mw() * plant.mostUnits());
    }
    // Earlier periods may have built with a longer duration than this one allows.
    if (plant.mostNewUnits() == 0 || (extraHours == 0 && fleet.study().inheritance() == null)) {
      return Expression.ZERO;
    }
    return fleet.column(
        "extra energy " + plant.name(),
        Measure.POWER,
        Span.Role.DIVISIBLE,
        fleet.builder.mwPerPower() / Math.max(1, extraHours / 2),
        Double.POSITIVE_INFINITY);
  }
}
