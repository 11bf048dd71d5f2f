package org.headroom.importer.mepo.internal;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import org.headroom.api.model.Trait;
import org.headroom.api.model.Traits;
import org.headroom.tables.Range;

/** A MEPO generator parameter that is a trait in another unit. Its column is its name. */
enum Parameter {
  GEN_SIZE(Trait.UNIT_MW, 1000),
  HEATRATE(Trait.HEAT_RATE_MMBTU_PER_MWH, 1),
  P0_FUEL(Trait.NO_LOAD_FUEL_MMBTU_PER_HOUR, 1000),
  C_CAP(Trait.CAPITAL_USD_PER_KW, 1),
  LIFE(Trait.LIFE_YEARS, 1),
  C_FIX_OM(Trait.FIXED_OM_USD_PER_KW_YEAR, 1),
  C_VAR_OM(Trait.VARIABLE_OM_USD_PER_MWH, 1),
  CO2_CCS(Trait.CAPTURE_SHARE, 1),
  UNIT_MIN_PU(Trait.MIN_OUTPUT_SHARE, 1),
  RAMP_MAX(Trait.RAMP_SHARE_PER_HOUR, 1),
  MIN_UP(Trait.MIN_UP_HOURS, 1),
  MIN_DOWN(Trait.MIN_DOWN_HOURS, 1),
  FUEL_START(Trait.START_FUEL_MMBTU, 1000),
  C_START_FIX(Trait.START_COST_USD, 1000),
  REG_UP(Trait.PRIMARY_RESERVE_SHARE, 1),
  SPIN_RSV(Trait.SECONDARY_RESERVE_SHARE, 1),
  QUICK_START(Trait.QUICK_START_SHARE, 1),
  MAINT_WKS(Trait.MAINTENANCE_WEEKS, 1),
  CAP_CREDIT(Trait.CAPACITY_CREDIT, 1),
  EFOR(Trait.FORCED_OUTAGE_RATE, 1);

  private final Trait trait;
  private final double scale;

  Parameter(Trait trait, double scale) {
    this.trait = trait;
    this.scale = scale;
  }

  String column() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** A row's traits. In a generator's row, 0 means "take the default of my type". */
  static Traits read(GamsTable.Entry row, boolean zeroIsBlank) {
    Map<Trait, Double> traits = new EnumMap<>(Trait.class);
    for (Parameter parameter : values()) {
      double value = parameter.scale * row.number(parameter.column(), Range.NOT_NEGATIVE);
      boolean zeroCounts = !zeroIsBlank && parameter != LIFE && parameter != GEN_SIZE;
      if (value != 0 || (zeroCounts && !row.cell(parameter.column()).isBlank())) {
        traits.put(parameter.trait, value);
      }
    }
    return new Traits(traits);
  }
}
