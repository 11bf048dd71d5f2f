package org.headroom.planner.internal;

import java.util.Map;
import java.util.Random;
import org.headroom.api.input.CaseFiles;

/** Small synthetic systems from a seed, with the awkward shapes on purpose. */
final class RandomSystem {
  private final Random random;

  private RandomSystem(long seed) {
    random = new Random(seed * 7919 + 13);
  }

  static CaseFiles of(long seed) {
    RandomSystem system = new RandomSystem(seed);
    return CaseFiles.ofText(
        Map.of(
            "generators.csv",
            system.generators(),
            "technologies.csv",
            "technology,unit_mw\nt,100\n",
            "fuels.csv",
            "fuel,price_usd_per_mmbtu,co2_t_per_mmbtu\ngas,6,0.053\ncoal,2,0.097\n",
            "timeseries.csv",
            system.hours(),
            "scenario.json",
            system.scenario().replace('\'', '"')));
  }

  private String any(Object... choices) {
    return String.valueOf(choices[random.nextInt(choices.length)]);
  }

  private String generators() {
    StringBuilder csv =
        new StringBuilder(
            "name,technology,fuel,profile,units,max_new_units,unit_mw,heat_rate_mmbtu_per_mwh,no_load_fuel_mmbtu_per_hour,"
                + "capital_usd_per_kw,fixed_om_usd_per_kw_year,variable_om_usd_per_mwh,min_output_share,ramp_share_per_hour,min_up_hours,min_down_hours,start_cost_usd,"
                + "primary_reserve_share,secondary_reserve_share,quick_start_share,maintenance_weeks,renewable,storage_hours,round_trip_efficiency,can_retire,energy_profile\n");
    for (int i = 0; i < 3; i++) {
      csv.append(
              String.join(
                  ",",
                  "g" + i,
                  "t",
                  any("gas", "coal"),
                  "",
                  any(0, 1, 1, 3),
                  i == 0 ? any(8, "inf") : any(0, 0, 2),
                  any(60, 100, 170),
                  any(7, 9.5, 12),
                  any(0, 40),
                  any(600, 1200, 2500),
                  any(8, 30),
                  any(0, 4, 9),
                  any(0, 0.2, 0.5),
                  any(0.15, 0.5, 1),
                  any(0, 2.5, 24),
                  any(0, 2, 12),
                  any(0, 900, 6000),
                  any(0, 0.05),
                  any(0.1, 0.4, 1),
                  any(0, 0, 1),
                  any(0, 2, 4.5),
                  "false",
                  "",
                  "",
                  any(false, false, true),
                  i == 2 ? any("", "", "wind") : ""))
          .append('\n');
    }
    csv.append("wind,t,,wind,")
        .append(any(0, 2))
        .append(',')
        .append(any(0, 6, "inf", "inf"))
        .append(",80,,,1500,25,")
        .append(any(0, 0, 1))
        .append(",,,,,,,,,,true,,,,\n");
    return csv.append("battery,t,,,")
        .append(any(0, 0, 1))
        .append(',')
        .append(any(0, 0, 3))
        .append(",40,,,700,15,1,,,,,,0.5,1,,,false,2,0.85,,\n")
        .toString();
  }

  private String hours() {
    int blocks = Integer.parseInt(any(1, 2, 3, 4));
    boolean equal = random.nextBoolean();
    int length = Integer.parseInt(any(1, 3, 5));
    StringBuilder csv = new StringBuilder("block,weight,demand_mw,wind\n");
    for (int b = 1; b <= blocks; b++) {
      int hours = equal ? length : 2 + random.nextInt(4);
      long weight =
          Math.round(8760.0 / blocks / hours * (equal ? 1 : 0.7 + 0.6 * random.nextDouble()));
      for (int t = 0; t < hours; t++) {
        csv.append(
            b
                + ","
                + weight
                + ","
                + (150 + random.nextInt(300))
                + ","
                + random.nextInt(100) / 100.0
                + "\n");
      }
    }
    return csv.toString();
  }

  private String scenario() {
    return "{'clustering':'none','operations':'"
        + any("unit_commitment", "unit_commitment", "unit_commitment", "merit_order")
        + "',"
        + "'policy':{'carbon_price_usd_per_t':"
        + any(0, 40)
        + ",'carbon_cap_mt':"
        + any(null, null, 1.2, 0.7)
        + ",'rps':"
        + any(0, 0.15, 0.35)
        + ",'rps_shortfall_usd_per_mwh':"
        + any(null, null, 45)
        + "},"
        + "'system':{'planning_margin':"
        + any(null, 0.1)
        + ",'unserved_usd_per_mwh':"
        + any(3000, 50000, null)
        + "},"
        + "'commitment':{'relax_below_mw':"
        + any(0, 0, 25)
        + "},'maintenance':{'enabled':"
        + any(true, true, false)
        + "},"
        + "'reserves':{'enabled':"
        + any(true, true, false)
        + ",'shortfall_usd_per_mwh':2000,'primary_up':{'demand_share':"
        + any(0, 0.01)
        + "},"
        + "'secondary_down':{'demand_share':"
        + any(0, 0.04)
        + "},'secondary_up':{'floor_mw':"
        + any(0, 25)
        + ",'demand_share':0.03,'output_share':0.1},'tertiary':{'fixed_mw':"
        + any(0, 20)
        + "}}}";
  }
}
