package org.headroom.results.internal;

import org.headroom.api.model.NamedPolicy;
import org.headroom.tables.Dimension;
import org.headroom.tables.PrintedUnit;
import org.headroom.tables.SystemUnits;

/** Amounts as a warning gives them. */
record AmountText(SystemUnits units) {
  String power(double mw) {
    return units.power(Math.abs(mw) < 10 ? 2 : 0).text(mw);
  }

  String energy(double mwh) {
    return inSmaller(Dimension.ENERGY.unitFor(mwh), units.energy(1), mwh);
  }

  /** A named policy's shortfall, which is in the unit of its kind. */
  String shortfall(NamedPolicy.Kind kind, double amount) {
    return switch (kind) {
      case CO2_CAP_MT, CO2_RATE_T_PER_MWH ->
          inSmaller(Dimension.CO2.unitFor(amount), units.co2(2), amount);
      case ENERGY_SHARE, HOURLY_MARGIN -> energy(amount);
      case MIN_CAPACITY_MW, MAX_CAPACITY_MW -> power(amount);
    };
  }

  /** In the system's unit, or in a smaller one that suits a small amount. */
  private static String inSmaller(PrintedUnit own, PrintedUnit system, double amount) {
    return (own.size() < system.size() ? own.withDecimals(1) : system).text(amount);
  }
}
