package org.headroom.importer.folder.internal;

import org.headroom.api.model.Generator;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Trait;
import org.headroom.tables.CaseColumn;
import org.headroom.tables.Names;

/** Catches rows whose cells are each fine, but cannot be meant together. */
final class GeneratorValidator {
  private GeneratorValidator() {}

  static void check(Generator unit, NamedRows.Entry row, Scenario scenario) {
    String name = Names.quote(unit.name());
    if (!unit.traits().has(Trait.UNIT_MW)) {
      row.cell(Trait.UNIT_MW.column())
          .fault(name + " has no size.", "Give unit_mw here or in its technology.");
    }
    checkFuel(unit, row, name);
    boolean free =
        unit.get(Trait.CAPITAL_USD_PER_KW) == 0 && unit.get(Trait.FIXED_OM_USD_PER_KW_YEAR) == 0;
    if (free && unit.maxNewUnits() == Generator.UNLIMITED && scenario.build() == null) {
      row.cell(CaseColumn.MAX_NEW_UNITS.header())
          .fault(
              name + " is free to build, and has no limit.",
              "Give capital_usd_per_kw, or a number for max_new_units.");
    }
    if (unit.get(Trait.STORAGE_HOURS) > 0 && (unit.profile() != null || unit.fuel() != null)) {
      row.cell(Trait.STORAGE_HOURS.column())
          .fault(
              name + " is storage, which takes no profile and no fuel.",
              "Make the storage a row of its own.");
    }
    if (unit.cluster() != null && unit.maxNewUnits() > 0) {
      row.cell(CaseColumn.CLUSTER.header())
          .fault(name + " is a candidate, and candidates never merge.", "Leave its cluster blank.");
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
