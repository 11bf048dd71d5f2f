package org.headroom.audit.internal;

import org.headroom.api.model.Generator;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Trait;
import org.headroom.api.model.TransmissionLine;

/** What new plant and lines pay in each year of their lives. */
final class Annuities {
  static final double KW_PER_MW = 1000;

  private Annuities() {}

  /** (s·New·capital + (storage_hours·s·New + Y)·capital per kWh)·CRF. */
  static double ofPlant(Generator unit, double units, double extraMwh, Scenario scenario) {
    double mw = unit.unitMw() * units;
    double mwh = unit.isStorage() ? unit.get(Trait.STORAGE_HOURS) * mw + extraMwh : 0;
    return KW_PER_MW
        * (mw * unit.get(Trait.CAPITAL_USD_PER_KW) + mwh * unit.get(Trait.CAPITAL_USD_PER_KWH))
        * recoveryFactor(scenario, unit.get(Trait.LIFE_YEARS));
  }

  /** X·capital·CRF. */
  static double ofLine(TransmissionLine line, double mw, Scenario scenario) {
    return KW_PER_MW * mw * line.capitalUsdPerKw() * recoveryFactor(scenario, line.lifeYears());
  }

  private static double recoveryFactor(Scenario scenario, double lifeYears) {
    double wacc = scenario.system().wacc();
    return wacc == 0 ? 1 / lifeYears : wacc / (1 - Math.pow(1 + wacc, -lifeYears));
  }
}
