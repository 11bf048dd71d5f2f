package org.headroom.importer.folder.internal;

import java.util.EnumMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.headroom.api.model.Trait;
import org.headroom.api.model.Traits;
import org.headroom.tables.Cell;
import org.headroom.tables.Figures;
import org.headroom.tables.Range;

/** Reads a unit's numeric properties, and catches those given in the wrong unit. */
final class TraitCells {
  /** MMBtu in one MWh: the heat rate of a plant that loses nothing. */
  private static final double PERFECT_HEAT_RATE = 3.412;

  private TraitCells() {}

  /** The traits whose cells are not blank. One that is at fault counts as 1. */
  static Traits read(Function<String, Cell> cells) {
    Map<Trait, Double> given = new EnumMap<>(Trait.class);
    for (Trait trait : Trait.values()) {
      Cell cell = cells.apply(trait.column());
      if (!cell.isBlank()) {
        OptionalDouble value = cell.number(range(trait));
        value.ifPresent(number -> checkUnit(trait, number, cell));
        given.put(trait, value.orElse(1));
      }
    }
    return new Traits(given);
  }

  private static Range range(Trait trait) {
    return switch (trait.domain()) {
      case ANY -> Range.ANY;
      case NOT_NEGATIVE -> Range.NOT_NEGATIVE;
      case POSITIVE -> Range.POSITIVE;
      case SHARE -> Range.SHARE;
      case POSITIVE_SHARE -> Range.POSITIVE_SHARE;
      case RATIO -> Range.RATIO;
    };
  }

  private static void checkUnit(Trait trait, double value, Cell cell) {
    String thousandth = "Divide by 1,000: " + Figures.brief(value / 1000) + ".";
    if (trait == Trait.HEAT_RATE_MMBTU_PER_MWH && value > 200) {
      cell.fault(cell.text() + " looks like Btu/kWh, but a heat rate is in MMBtu/MWh.", thousandth);
    } else if (trait == Trait.HEAT_RATE_MMBTU_PER_MWH && value > 0 && value < PERFECT_HEAT_RATE) {
      cell.warn(
          cell.text() + " MMBtu/MWh is more than 100% efficient.",
          "If it is an efficiency, the heat rate is 3.412 divided by it.");
    } else if ((trait == Trait.CAPITAL_USD_PER_KW && value > 100_000)
        || (trait == Trait.FIXED_OM_USD_PER_KW_YEAR && value > 3_000)) {
      cell.warn(
          cell.text() + " looks like a cost for each MW, but this is for each kW.", thousandth);
    } else if ((trait == Trait.CAPITAL_USD_PER_KWH && value > 20_000)
        || (trait == Trait.FIXED_OM_USD_PER_KWH_YEAR && value > 500)) {
      cell.warn(
          cell.text() + " looks like a cost for each MWh, but this is for each kWh.", thousandth);
    } else if (trait == Trait.SELF_DISCHARGE_SHARE_PER_HOUR
        && value >= 0.1
        && !cell.text().endsWith("%")) {
      cell.warn(
          "The store would lose " + Figures.brief(100 * value) + "% of its energy every hour.",
          "If it is per cent, write " + cell.text() + "%. If it is for a day, divide by 24.");
    } else if (trait == Trait.CHARGE_SHARE && value > 20 && !cell.text().endsWith("%")) {
      cell.warn(
          "The store would charge " + cell.text() + " times as fast as it discharges.",
          "If it is per cent, write " + cell.text() + "%. If it is in MW, divide by unit_mw.");
    } else if (trait == Trait.UNIT_MW && value > 50_000) {
      cell.warn(cell.text() + " looks like kW, but a unit's size is in MW.", thousandth);
    } else if (trait == Trait.RAMP_SHARE_PER_HOUR && value > 12 && !cell.text().endsWith("%")) {
      cell.warn(
          "A ramp of " + cell.text() + " times the unit's size an hour is no limit.",
          "If it is per cent, write " + cell.text() + "%.");
    } else if (trait == Trait.MAINTENANCE_WEEKS && value > 52) {
      cell.fault(cell.text() + " weeks is more than a year.", "If it is in hours, divide by 168.");
    }
  }
}
