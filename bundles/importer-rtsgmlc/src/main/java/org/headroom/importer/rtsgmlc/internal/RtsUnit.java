package org.headroom.importer.rtsgmlc.internal;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.headroom.api.model.Fuel;
import org.headroom.api.model.Reserve;
import org.headroom.api.model.Series;
import org.headroom.api.model.Trait;
import org.headroom.api.model.Traits;
import org.headroom.tables.Names;
import org.headroom.tables.Range;
import org.headroom.tables.Row;
import org.jspecify.annotations.Nullable;

/**
 * One row of {@code gen.csv}.
 *
 * @param zone null where the areas are one zone
 */
record RtsUnit(Row row, @Nullable String zone) {
  private static final int CURVE_POINTS = 5;
  private static final double TONNES_PER_POUND = 0.00045359237;

  static final List<String> TEXT =
      List.of("gen_uid", "unit_group", "unit_type", "category", "fuel");
  static final List<String> NUMERIC =
      List.of(
          "pmax_mw",
          "pmin_mw",
          "min_down_time_hr",
          "min_up_time_hr",
          "ramp_rate_mw/min",
          "start_heat_cold_mbtu",
          "start_heat_warm_mbtu",
          "non_fuel_start_cost_$",
          "non_fuel_shutdown_cost_$",
          "for",
          "scheduled_maint_weeks",
          "fuel_price_$/mmbtu",
          "output_pct_0",
          "hr_avg_0",
          "vom",
          "emissions_co2_lbs/mmbtu",
          "storage_roundtrip_efficiency");

  String name() {
    return row.cell("gen_uid").name();
  }

  String text(String column) {
    return Names.column(row.cell(column).text());
  }

  double number(String column) {
    return row.cell(column).numberOr(Range.NOT_NEGATIVE, 0);
  }

  double size() {
    return row.cell("pmax_mw").number(Range.NOT_NEGATIVE).orElse(0);
  }

  boolean isRenewable() {
    return Set.of("wind", "solar", "hydro").contains(text("fuel"));
  }

  /** The category, with the unit group where that tells sizes apart: coal_u155. */
  String technology() {
    return text("category") + (text("unit_group").matches("u\\d+") ? "_" + text("unit_group") : "");
  }

  Fuel fuel() {
    return new Fuel(
        text("fuel"),
        number("fuel_price_$/mmbtu"),
        TONNES_PER_POUND * number("emissions_co2_lbs/mmbtu"));
  }

  /** Fuel in MMBtu an hour against MW. The source gives an average, then increments, in Btu/kWh. */
  Fit fuelCurve() {
    int points =
        (int)
            IntStream.range(0, CURVE_POINTS)
                .takeWhile(i -> i == 0 || !row.cell("output_pct_" + i).isBlank())
                .count();
    Series output = Series.of(points, i -> size() * number("output_pct_" + i));
    double[] fuel = new double[points];
    fuel[0] = output.at(0) * number("hr_avg_0") / 1000;
    for (int i = 1; i < points; i++) {
      fuel[i] = fuel[i - 1] + (output.at(i) - output.at(i - 1)) * number("hr_incr_" + i) / 1000;
    }
    return Fit.of(Series.of(fuel), output);
  }

  /** "MBTU" in the source means MMBtu. */
  double startFuel() {
    double warm = number("start_heat_warm_mbtu");
    return warm > 0 ? warm : number("start_heat_cold_mbtu");
  }

  /** What every kind of unit has. */
  Traits basics() {
    return Traits.NONE
        .with(Trait.UNIT_MW, size())
        .with(Trait.VARIABLE_OM_USD_PER_MWH, number("vom"))
        .with(Trait.FORCED_OUTAGE_RATE, number("for"));
  }

  /** The same, with the reserves that it may hold. */
  Traits withReserves(RtsReserves reserves) {
    String category = row.cell("category").text();
    return basics()
        .with(
            Trait.PRIMARY_RESERVE_SHARE,
            rampShare(reserves.minutes(category, Reserve.PRIMARY_UP, Reserve.PRIMARY_DOWN)))
        .with(
            Trait.SECONDARY_RESERVE_SHARE,
            rampShare(reserves.minutes(category, Reserve.SECONDARY_UP, Reserve.SECONDARY_DOWN)));
  }

  /** The same, with what commitment needs. A block wraps, so each start has its shutdown. */
  Traits committed(RtsReserves reserves) {
    return withReserves(reserves)
        .with(Trait.MIN_OUTPUT_SHARE, number("pmin_mw") / size())
        .with(Trait.RAMP_SHARE_PER_HOUR, rampShare(60))
        .with(Trait.MIN_UP_HOURS, number("min_up_time_hr"))
        .with(Trait.MIN_DOWN_HOURS, number("min_down_time_hr"))
        .with(
            Trait.START_COST_USD,
            number("non_fuel_start_cost_$") + number("non_fuel_shutdown_cost_$"))
        .with(Trait.MAINTENANCE_WEEKS, number("scheduled_maint_weeks"));
  }

  private double rampShare(double minutes) {
    return Math.min(1, minutes * number("ramp_rate_mw/min") / size());
  }
}
