package org.headroom.planner.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A small synthetic grid from a seed. Its parts can be left out, or put into one zone. */
final class RandomGrid {

  static final List<String> ZONES = List.of("a", "b", "c");

  private final Random random;
  private final Map<String, List<String>> plants = new TreeMap<>();
  private final List<String> lines = new ArrayList<>();
  private final List<String> policies = new ArrayList<>();
  private final List<Hour> hours = new ArrayList<>();
  private final String operations;
  private final String response;
  private final boolean linear;

  private record Hour(String block, Map<String, Integer> demand, String profiles) {}

  /** A linear one has only divisible plant. */
  RandomGrid(long seed, boolean linear) {
    this.linear = linear;
    random = new Random(seed * 104_729 + 7);
    ZONES.forEach(zone -> plants.put(zone, plants()));
    for (int l = 0; l < 3; l++) {
      lines.add(
          "capacity_mw="
              + any(0, 20, 60)
              + " loss_share="
              + any(0, 0.04)
              + any("", " reactance=1", " reactance=2.5")
              + any("", "", " reverse_capacity_mw=35", " one_way=true")
              + " max_new_mw="
              + any(0, 80)
              + " capital_usd_per_kw="
              + any(200, 900)
              + " life_years="
              + any(12, 40)
              + " variable_om_usd_per_mwh="
              + any(0, 1));
    }
    policies.add(
        "kind=co2_cap_mt value=" + any(0.5, 0.9, 3) + any("", " zones=a", " shortfall_usd=60"));
    policies.add(
        "kind=co2_rate_t_per_mwh value="
            + any(0.15, 0.3)
            + " zones=b gross="
            + any(true, false)
            + any("", " shortfall_usd=90"));
    policies.add(
        "kind=energy_share value="
            + any(0.2, 0.45)
            + " generators=clean gross="
            + any(true, false)
            + any("", " zones=c", " shortfall_usd=30"));
    policies.add(
        "kind="
            + any("min_capacity_mw value=450", "max_capacity_mw value=500 shortfall_usd=40000")
            + " generators=clean");
    policies.add(
        "kind=hourly_margin value="
            + any(0.05, 0.3)
            + " zones="
            + any("a", "c")
            + any("", " shortfall_usd=70"));
    int blocks = 2 + random.nextInt(2);
    for (int b = 1; b <= blocks; b++) {
      String block = b + "," + Math.round(8760.0 / blocks / 3 * (0.7 + 0.6 * random.nextDouble()));
      for (int t = 0; t < 3; t++) {
        Map<String, Integer> demand = new TreeMap<>();
        ZONES.forEach(zone -> demand.put(zone, 60 + random.nextInt(140)));
        hours.add(
            new Hour(
                block,
                demand,
                (10 + random.nextInt(90)) / 100.0 + "," + (30 + random.nextInt(70)) / 100.0));
      }
    }
    operations = any("unit_commitment", "merit_order");
    response = any("[]", "[{'share':0.05,'usd_per_mwh':200}]");
  }

  private String any(Object... choices) {
    return String.valueOf(choices[random.nextInt(choices.length)]);
  }

  private String divisible() {
    boolean drawn = random.nextBoolean();
    return " divisible=" + (linear || drawn);
  }

  private List<String> plants() {
    return List.of(
        "units="
            + any(1, 2)
            + " unit_mw=50 min_output_share=0.3 fixed_om_usd_per_kw_year=30"
            + divisible()
            // Must-run plant emits nothing, so that every policy can be met.
            + any(
                " fuel=coal heat_rate_mmbtu_per_mwh=10 can_retire=true",
                " variable_om_usd_per_mwh=45 must_run=true availability=river",
                " fuel=gas heat_rate_mmbtu_per_mwh=10 start_cost_usd=800 min_up_hours=2 maintenance_weeks=3"),
        "fuel=gas max_new_units=9 unit_mw="
            + any(40, 70)
            + " heat_rate_mmbtu_per_mwh="
            + any(6.5, 8)
            + " capital_usd_per_kw="
            + any(700, 1100)
            + " min_output_share="
            + any(0, 0.3)
            + any("", " availability=river")
            + divisible(),
        "tags=clean renewable=true profile=wind max_new_units=inf unit_mw=30 life_years="
            + any(15, 25)
            + " capital_usd_per_kw="
            + any(1200, 2400)
            + " capacity_credit=0.5"
            + any("", "", " variable_om_usd_per_mwh=-8")
            + divisible(),
        any(
                "max_new_units=inf unit_mw=20 storage_hours=0.5 max_storage_hours=3 round_trip_efficiency=0.85 self_discharge_share_per_hour=0.01 capital_usd_per_kw=150 capital_usd_per_kwh=60 charge_om_usd_per_mwh=1",
                "max_new_units=3 unit_mw=20 storage_hours=10 max_storage_hours=2000 round_trip_efficiency=0.6 charge_share=1.5 seasonal=true capital_usd_per_kw=300 capital_usd_per_kwh=0.2",
                "tags=clean units=1 unit_mw=30 storage_hours=500 charge_share=0 inflow=river seasonal="
                    + any(true, false))
            + divisible());
  }

  /** These zones with their plant, and no lines or policies. They are merged into one if asked. */
  SmallCase zones(List<String> zones, boolean merged) {
    SmallCase small =
        new SmallCase()
            .fuel("coal", 2, 0.095)
            .scenario(scenario(""))
            .set(
                "clustering=none",
                "operations=" + operations,
                "system.wacc=0.06",
                "system.unserved_usd_per_mwh=3000");
    for (String zone : zones) {
      if (!merged) {
        small.zone(zone);
      }
      for (int g = 0; g < plants.get(zone).size(); g++) {
        small.row(zone + g, plants.get(zone).get(g) + (merged ? "" : " zone=" + zone));
      }
    }
    Stream<String> rows =
        hours.stream()
            .map(
                hour ->
                    hour.block()
                        + ","
                        + hour.profiles()
                        + ","
                        + (merged
                            ? String.valueOf(zones.stream().mapToInt(hour.demand()::get).sum())
                            : zones.stream()
                                .map(zone -> hour.demand().get(zone).toString())
                                .collect(Collectors.joining(","))));
    return small.series(
        Stream.concat(
                Stream.of(
                    "block,weight,wind,river," + (merged ? "demand_mw" : String.join(",", zones))),
                rows)
            .toArray(String[]::new));
  }

  /** Its own scenario, with these further keys. */
  String scenario(String more) {
    return "{'system':{'demand_response':" + response + "}" + more + "}";
  }

  SmallCase withLines() {
    SmallCase small = zones(ZONES, false);
    for (int l = 0; l < lines.size(); l++) {
      small.line(ZONES.get(l), ZONES.get((l + 1) % 3), lines.get(l));
    }
    return small;
  }

  SmallCase entire() {
    SmallCase small = withLines();
    for (int p = 0; p < policies.size(); p++) {
      small.policy("p" + p, policies.get(p));
    }
    return small;
  }
}
