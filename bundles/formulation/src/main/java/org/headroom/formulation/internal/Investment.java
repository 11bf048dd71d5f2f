package org.headroom.formulation.internal;

import static java.util.Objects.requireNonNullElse;
import static org.headroom.formulation.internal.RowLabels.label;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.headroom.api.formulation.Expression;
import org.headroom.api.formulation.Measure;
import org.headroom.api.formulation.Span;
import org.headroom.api.model.Inheritance;
import org.headroom.api.model.Trait;
import org.headroom.api.plan.CostComponent;
import org.headroom.tables.Names;

/** What is built and what is retired, with the capital and fixed O&amp;M that follow. */
final class Investment {
  private Investment() {}

  static void write(FleetProgram fleet) {
    fleet.plants().forEach(plant -> write(fleet, plant));
  }

  private static void write(FleetProgram fleet, ClusterParameters plant) {
    // N = floor((1 − retire_share)·units) + New − Retired
    Expression built = change(fleet, plant, "new", plant.mostNewUnits());
    Expression retired = change(fleet, plant, "retired", plant.mostRetiredUnits());
    Expression installed = built.minus(retired).plus(plant.keptUnits());
    fleet.declare(new FleetProgram.Units(built, retired, installed));

    Inheritance.Vintage inherited = inheritance(fleet).ofPlant(plant.name());
    Vintages.Addition added =
        fleet.vintages.add(
            Vintages.Asset.UNITS,
            plant.name(),
            fleet.period.year(),
            built.plus(-inherited.amount()),
            plant.get(Trait.LIFE_YEARS),
            capitalUsd(plant));
    if (fleet.study().inheritance() != null) {
      fleet.require(
          label("lifetime", plant),
          "the rule that new units of " + Names.quote(plant.name()) + " stay for their life_years",
          "units",
          added.amount());
      stayRetired(fleet, plant, retired.times(-1).plus(plant.keptUnits()));
    }

    // capital·recovery factor·s·New + fixed O&M·s·N, less the share that maintenance pays
    CostAccounts.Account account = new CostAccounts.Account(plant.index(), CostAccounts.EVERY_YEAR);
    fleet.costs.charge(
        CostComponent.CAPITAL, account, added.annuityUsd().plus(inherited.annuityUsd()));
    fleet.costs.charge(CostComponent.FIXED_OM, account, installed.times(fixedOmUsd(plant)));
    if (plant.stores()) {
      StorageDuration.write(fleet, plant, added.amount());
    }
  }

  /** Kept_p ≤ Kept_(p−1) */
  private static void stayRetired(FleetProgram fleet, ClusterParameters plant, Expression kept) {
    fleet
        .vintages
        .keep(plant.name(), kept)
        .or(
            () ->
                Optional.ofNullable(inheritance(fleet).keptUnits().get(plant.name()))
                    .map(Expression::constant))
        .ifPresent(
            before ->
                fleet.require(
                    label("stay_retired", plant),
                    "the rule that units of " + Names.quote(plant.name()) + " stay retired",
                    "units",
                    before.minus(kept)));
  }

  /** What earlier periods left, which is nothing outside a pathway. */
  static Inheritance inheritance(FleetProgram fleet) {
    return requireNonNullElse(
        fleet.study().inheritance(), new Inheritance(0, Map.of(), List.of(), List.of()));
  }

  /** A year's charge for one new unit, with the energy capacity of its storage_hours. */
  static double capitalUsd(ClusterParameters plant) {
    return (plant.get(Trait.CAPITAL_USD_PER_KW) + perKw(plant, Trait.CAPITAL_USD_PER_KWH))
        * 1000
        * plant.mw()
        * plant.scenario().system().capitalRecoveryFactor(plant.get(Trait.LIFE_YEARS));
  }

  private static double perKw(ClusterParameters plant, Trait perKwh) {
    return plant.get(Trait.STORAGE_HOURS) * plant.get(perKwh);
  }

  /** A year's fixed O&amp;M for one unit, less the share that scheduled maintenance pays. */
  static double fixedOmUsd(ClusterParameters plant) {
    double paid = plant.maintained() ? 1 - plant.scenario().maintenance().fixedOmShare() : 1;
    return paid * plant.fixedOmUsd()
        + perKw(plant, Trait.FIXED_OM_USD_PER_KWH_YEAR) * 1000 * plant.mw();
  }

  private static Expression change(
      FleetProgram fleet, ClusterParameters plant, String what, double most) {
    if (most <= 0) {
      return Expression.ZERO;
    }
    if (plant.scenario().fixedBuild() != null) {
      return Expression.constant(most);
    }
    return fleet.column(
        what + " " + plant.name(),
        Measure.NUMBER,
        plant.divisible() ? Span.Role.DIVISIBLE : Span.Role.WHOLE,
        plant.mw(),
        most);
  }
}
