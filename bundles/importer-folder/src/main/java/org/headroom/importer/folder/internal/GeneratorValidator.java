package org.headroom.importer.folder.internal;

import java.util.function.Function;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Trait;
import org.headroom.tables.CaseColumn;
import org.headroom.tables.Cell;
import org.headroom.tables.Figures;
import org.headroom.tables.Names;

/** Catches rows whose cells are each fine, but cannot be meant together. */
final class GeneratorValidator {
  private GeneratorValidator() {}

  /** {@code cells} gives the cell behind each value: the row's own, or its technology's. */
  static void check(
      Generator unit, NamedRows.Entry row, Function<String, Cell> cells, Scenario scenario) {
    String name = Names.quote(unit.name());
    if (!unit.traits().has(Trait.UNIT_MW)) {
      row.cell(Trait.UNIT_MW.column())
          .fault(name + " has no size.", "Give unit_mw here or in its technology.");
    }
    checkFuel(unit, row, name);
    checkStorage(unit, cells, name);
    double energyCost =
        unit.get(Trait.CAPITAL_USD_PER_KWH) + unit.get(Trait.FIXED_OM_USD_PER_KWH_YEAR);
    boolean free =
        unit.get(Trait.CAPITAL_USD_PER_KW) == 0
            && unit.get(Trait.FIXED_OM_USD_PER_KW_YEAR) == 0
            && energyCost * unit.get(Trait.STORAGE_HOURS) == 0;
    if (free && Double.isInfinite(unit.newUnitsLimit()) && scenario.fixedBuild() == null) {
      row.cell(CaseColumn.MAX_NEW_UNITS.header())
          .fault(
              name + " is free to build, and has no limit.",
              "Give capital_usd_per_kw, or a number for max_new_units.");
    }
    if (unit.maxStorageHours() > 0 && (unit.profile() != null || unit.fuel() != null)) {
      row.cell(
              (unit.get(Trait.STORAGE_HOURS) > 0 ? Trait.STORAGE_HOURS : Trait.MAX_STORAGE_HOURS)
                  .column())
          .fault(
              name + " is storage, which takes no profile and no fuel.",
              "Make the storage a row of its own.");
    }
    if (unit.cluster() != null && unit.newUnitsLimit() > 0) {
      row.cell(CaseColumn.CLUSTER.header())
          .fault(name + " is a candidate, and candidates never merge.", "Leave its cluster blank.");
    }
  }

  private static void checkStorage(Generator unit, Function<String, Cell> cells, String name) {
    double hours = unit.get(Trait.STORAGE_HOURS);
    Cell longest = cells.apply(Trait.MAX_STORAGE_HOURS.column());
    if (longest.peek().orElse(hours) < hours) {
      longest.fault(
          "%s may have at most %s hours, which is below its storage_hours of %s."
              .formatted(name, longest.text(), Figures.brief(hours)),
          "Give at least that many, or leave it blank for a fixed duration.");
    }
    if (unit.maxStorageHours() == 0) {
      // With 0 hours and no other source of energy, it is an empty store, which has its own
      // warning.
      if (unit.grid().inflow() != null
          && (!unit.traits().has(Trait.STORAGE_HOURS) || unit.hasEnergySource())) {
        cells
            .apply(CaseColumn.INFLOW.header())
            .fault(
                name + " has an inflow, but no storage for it to fill.",
                "Give storage_hours for a reservoir. For a plant without one, name the series as its profile.");
      }
    } else if (unit.get(Trait.CHARGE_SHARE) == 0 && unit.grid().inflow() == null) {
      cells
          .apply(Trait.CHARGE_SHARE.column())
          .warn(
              name + " cannot charge and has no inflow, so it gives no energy.",
              "Name its inflow, or give a charge_share above 0.");
    } else if (hours == 0 && unit.existingUnits() > 0) {
      cells
          .apply(Trait.STORAGE_HOURS.column())
          .warn(
              "The existing units of "
                  + name
                  + " hold no energy, since max_storage_hours is for new units alone.",
              "Give their storage_hours.");
    }
  }

  private static void checkFuel(Generator unit, NamedRows.Entry row, String name) {
    boolean burns =
        unit.get(Trait.HEAT_RATE_MMBTU_PER_MWH) > 0
            || unit.get(Trait.NO_LOAD_FUEL_MMBTU_PER_HOUR) > 0;
    if (unit.fuel() != null && !burns) {
      row.cell(Trait.HEAT_RATE_MMBTU_PER_MWH.column())
          .fault(
              name + " has a fuel but no heat rate, so it would run for nothing.",
              "Give its heat rate in MMBtu/MWh, or leave the fuel blank.");
    } else if (row.cell(CaseColumn.FUEL.header()).isBlank() && burns) {
      row.cell(CaseColumn.FUEL.header())
          .fault(
              name + " has a heat rate but no fuel, so it would run for nothing.",
              "Name its fuel, or set the heat rate to 0.");
    }
  }
}
