package org.headroom.importer.folder.internal;

import org.headroom.api.model.Fuel;
import org.headroom.importer.folder.internal.NamedRows.Entry;
import org.headroom.tables.CaseColumn;
import org.headroom.tables.Cell;
import org.headroom.tables.Names;
import org.headroom.tables.Range;

/** Reads a fuel's price and CO2 factor. Either may be negative. */
final class FuelCells {
  private static final String PRICE = CaseColumn.PRICE_USD_PER_MMBTU.header();
  private static final String CO2 = CaseColumn.CO2_T_PER_MMBTU.header();

  private FuelCells() {}

  static Fuel read(Entry fuel) {
    Cell series = fuel.cell(CaseColumn.PRICE_SERIES);
    return new Fuel(
        fuel.name(),
        series.isBlank() ? price(fuel) : 0,
        co2(fuel.cell(CO2)),
        series.isBlank() ? null : Names.column(series.name()));
  }

  /** Reads a fuel that some generator burns, so that a blank CO2 factor changes the result. */
  static Fuel readBurned(Entry fuel, SeriesColumns series) {
    if (series.add(fuel.cell(CaseColumn.PRICE_SERIES), SeriesColumns.Use.PRICE) != null
        && !fuel.cell(PRICE).isBlank()) {
      fuel.cell(PRICE)
          .warn(
              "The price of "
                  + Names.quote(fuel.name())
                  + " is not used, since its price_series stands in its place.",
              "Leave one of them blank. A scenario does that with null.");
    }
    if (fuel.cell(CO2).isBlank()) {
      fuel.cell(CO2)
          .warn(
              Names.quote(fuel.name()) + " has no CO2 factor, so it emits nothing.",
              "Give one, or 0.");
    }
    return read(fuel);
  }

  private static double price(Entry fuel) {
    Cell cell = fuel.cell(PRICE);
    double price = cell.numberOr(Range.ANY, 0);
    if (cell.isBlank()) {
      cell.warn(Names.quote(fuel.name()) + " has no price, so it is free.", "Give one, or 0.");
    } else if (price < 0) {
      cell.notice("The price is negative, so burning this fuel earns money.");
    }
    return price;
  }

  private static double co2(Cell cell) {
    double tonnes = cell.numberOr(Range.ANY, 0);
    if (Math.abs(tonnes) > 1) {
      cell.fault(
          cell.text() + " looks like kilograms or pounds, but this is in tonnes.",
          "Divide kilograms by 1,000, or pounds by 2,204.6.");
    } else if (tonnes < 0) {
      cell.notice("The factor is negative, so burning this fuel removes CO2.");
    }
    return tonnes;
  }
}
