package org.headroom.importer.folder.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.headroom.tables.Names;

/** What other people's tables call Headroom's columns. They give hints, and are never read. */
final class UsualNames {
  /** By a column's name without its unit. The likeliest name is first. */
  private static final Map<String, List<String>> BY_STEM =
      parse(
          """
          name: generator_name unit_name resource_name resource generator plant_name plant station
          name: unit gen_uid generator_id unit_id id
          technology: tech technology_type technology_name unit_type plant_type type
          fuel: fuel_type fuel_name primary_fuel energy_source_1 energy_source fuel_code carrier
          units: number_of_units num_units n_units no_of_units unit_count existing_units count
          max_new_units: max_new new_units max_units
          unit: unit_capacity net_summer_capacity summer_capacity net_capacity capacity size pmax
          unit: p_max p_nom max_capacity installed_capacity nameplate_capacity nameplate rating mw kw
          heat_rate: heatrate hr average_heat_rate full_load_heat_rate incremental_heat_rate
          capital: capex overnight_cost overnight_capital_cost investment_cost
          life: economic_life technical_life
          fixed_om: fom fixed_cost
          variable_om: vom var_om variable_cost
          min_output: min_load min_stable_level min_power pmin p_min p_min_pu
          min_up: min_uptime up_time
          min_down: min_downtime down_time
          start_cost: startup_cost start_up_cost
          start_fuel: startup_fuel start_up_fuel
          forced_outage_rate: for efor eford
          capacity_credit: elcc capacity_value
          storage: duration max_hours
          round_trip_efficiency: rte roundtrip_efficiency
          price: cost fuel_cost
          co2: emission_factor emissions carbon_content co2_rate co2_intensity
          demand: load system_load total_load system_demand total_demand net_load net_demand
          block: week rep_period
          weight: weighting weights
          """);

  private UsualNames() {}

  private static Map<String, List<String>> parse(String lines) {
    Map<String, List<String>> names = new HashMap<>();
    for (String line : lines.lines().toList()) {
      List<String> words = List.of(line.split(":? ", -1));
      names
          .computeIfAbsent(words.get(0), stem -> new ArrayList<>())
          .addAll(words.subList(1, words.size()));
    }
    return names;
  }

  /** How close a header is to a column, from 0 for its own name; nothing if it is not close. */
  static OptionalInt rank(TargetColumn target, Header header) {
    List<String> forms = header.spellings();
    if (forms.stream().anyMatch(form -> isMisspelled(form, target))) {
      return OptionalInt.of(0);
    }
    List<String> usual = BY_STEM.getOrDefault(target.stem(), List.of());
    return forms.stream().mapToInt(usual::indexOf).filter(i -> i >= 0).map(i -> i + 1).min();
  }

  private static boolean isMisspelled(String form, TargetColumn target) {
    // Alone, "Unit" is a unit's name or number.
    return !form.equals("unit")
        && (target.isNamed(form) || isNear(form, target.stem()) || isNear(form, target.name()));
  }

  private static boolean isNear(String form, String name) {
    int allowed = Math.min(3, Math.max(form.length(), name.length()) / 5);
    return Math.abs(form.length() - name.length()) <= allowed
        && Names.distance(form, name) <= allowed;
  }
}
