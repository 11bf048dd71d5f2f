package org.headroom.importer.folder.internal;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.headroom.api.model.Reserve;
import org.headroom.api.model.ReserveRule;
import org.headroom.api.model.Scenario;
import org.headroom.importer.folder.internal.Settings.TableRef;
import org.headroom.importer.folder.internal.Settings.WeatherYear;
import org.headroom.tables.Cell;
import org.headroom.tables.Figures;
import org.headroom.tables.Findings;
import org.headroom.tables.Names;
import org.headroom.tables.Range;

/** Turns a merged scenario into typed settings. */
final class SettingsReader {
  /** Lets three years be given 0.333 each. */
  private static final double PROBABILITY_SLACK = 0.0011;

  /** The values of {@code clustering}. */
  private enum Merging {
    TECHNOLOGY,
    NONE
  }

  private SettingsReader() {}

  static Settings read(Setting merged, Findings findings) {
    Section root = new Section(merged, "", findings);
    Section files = root.section("files");
    Section system = root.section("system");
    Scenario scenario =
        new Scenario(
            root.choice("operations", Scenario.Operations.class),
            new Scenario.Clustering(
                root.choice("clustering", Merging.class) == Merging.TECHNOLOGY,
                (int) root.number("clusters_per_technology", Range.ORDINAL)),
            root.has("build") ? build(root.section("build")) : null,
            root.read("policy", SettingsReader::policy),
            system(system),
            root.read("commitment", SettingsReader::commitment),
            root.read("maintenance", SettingsReader::maintenance),
            root.read("reserves", SettingsReader::reserves),
            root.read("solve", SettingsReader::solve));
    double scale = system.number("demand_scale", Range.POSITIVE);
    WeatherYear only = new WeatherYear(table(files, "timeseries"), 1, scale);
    Settings settings =
        new Settings(
            scenario,
            table(files, "generators"),
            table(files, "technologies"),
            table(files, "fuels"),
            root.has("years") ? years(root, scale) : List.of(only),
            weeks(system.list("weeks")),
            root.optionalSection("generators"),
            root.optionalSection("fuels"));
    root.cell("$schema");
    List.of(files, system, root).forEach(Section::rejectOtherKeys);
    return settings;
  }

  private static TableRef table(Section files, String role) {
    return new TableRef(role, files.fileName(role), List.of("files", role), files.cell(role));
  }

  private static Map<String, Integer> build(Section build) {
    Map<String, Integer> units = new TreeMap<>();
    for (String name : build.keys()) {
      if (build.has(name)) {
        units.put(name, (int) build.number(name, Range.WHOLE));
      }
    }
    return units;
  }

  private static Scenario.Policy policy(Section policy) {
    Double cap = policy.numberOrNull("carbon_cap_mt", Range.NOT_NEGATIVE);
    if (cap != null && cap > 50_000) {
      policy
          .cell("carbon_cap_mt")
          .warn("The cap is more than the world emits.", "It is in millions of tonnes.");
    }
    return new Scenario.Policy(
        policy.number("carbon_price_usd_per_t", Range.NOT_NEGATIVE),
        cap,
        policy.number("rps", Range.SHARE),
        policy.numberOrNull("rps_shortfall_usd_per_mwh", Range.NOT_NEGATIVE));
  }

  private static Scenario.SystemRules system(Section system) {
    Double margin = system.numberOrNull("planning_margin", Range.RATIO);
    if (margin != null && margin > 3 && !system.cell("planning_margin").text().endsWith("%")) {
      system
          .cell("planning_margin")
          .fault(
              "A margin of " + Figures.brief(margin) + " times the peak is not plausible.",
              "It is a share: for that many per cent, write " + Figures.brief(margin / 100) + ".");
    }
    return new Scenario.SystemRules(
        system.number("wacc", Range.SHARE),
        system.number("retire_share", Range.SHARE),
        margin,
        system.numberOrNull("unserved_usd_per_mwh", Range.NOT_NEGATIVE));
  }

  private static Scenario.Commitment commitment(Section commitment) {
    return new Scenario.Commitment(
        commitment.flag("start_costs"),
        commitment.flag("ramping"),
        commitment.flag("min_up_down"),
        commitment.number("relax_below_mw", Range.NOT_NEGATIVE));
  }

  private static Scenario.Maintenance maintenance(Section maintenance) {
    return new Scenario.Maintenance(
        maintenance.flag("enabled"),
        maintenance.number("crew_share", Range.SHARE),
        maintenance.number("fixed_om_share", Range.SHARE));
  }

  private static Scenario.Reserves reserves(Section reserves) {
    Map<Reserve, ReserveRule> rules = new EnumMap<>(Reserve.class);
    for (Reserve product : Reserve.values()) {
      if (reserves.has(product.key())) {
        rules.put(product, reserves.read(product.key(), SettingsReader::rule));
      }
    }
    return new Scenario.Reserves(
        reserves.flag("enabled"),
        reserves.number("offline_share", Range.SHARE),
        reserves.numberOrNull("shortfall_usd_per_mwh", Range.NOT_NEGATIVE),
        rules);
  }

  private static ReserveRule rule(Section rule) {
    ReserveRule.Shares shares = shares(rule, ReserveRule.NONE.shares());
    Section generators = rule.optionalSection("by_generator");
    Map<String, ReserveRule.Shares> byGenerator = new TreeMap<>();
    for (String name : generators.keys()) {
      if (generators.has(name)) {
        byGenerator.put(name, generators.read(name, own -> shares(own, shares)));
      }
    }
    return new ReserveRule(
        rule.numberOr("floor_mw", Range.NOT_NEGATIVE, 0),
        rule.numberOr("fixed_mw", Range.NOT_NEGATIVE, 0),
        rule.numberOr("demand_share", Range.SHARE, 0),
        shares,
        byGenerator);
  }

  private static ReserveRule.Shares shares(Section section, ReserveRule.Shares absent) {
    return new ReserveRule.Shares(
        section.numberOr("capacity_share", Range.SHARE, absent.capacityShare()),
        section.numberOr("output_share", Range.SHARE, absent.outputShare()));
  }

  private static Scenario.Solve solve(Section solve) {
    return new Scenario.Solve(
        solve.number("gap", Range.SHARE),
        solve.numberOrNull("time_limit_seconds", Range.POSITIVE),
        solve.has("threads") ? Integer.valueOf((int) solve.number("threads", Range.ORDINAL)) : null,
        solve.has("solver") ? Names.key(solve.cell("solver").text()) : null,
        solve.choice("method", Scenario.Method.class),
        solve.number("memory_gb", Range.POSITIVE));
  }

  private static Map<Integer, Cell> weeks(Section list) {
    Map<Integer, Cell> weeks = new TreeMap<>();
    for (String position : list.keys()) {
      Cell cell = list.cell(position);
      OptionalDouble week = cell.number(Range.ORDINAL);
      if (week.isPresent() && weeks.put((int) week.getAsDouble(), cell) != null) {
        cell.fault("Block " + cell.text() + " is listed twice.", "List it once.");
      }
    }
    return weeks;
  }

  private static List<WeatherYear> years(Section root, double scale) {
    Section list = root.list("years");
    double even = 1.0 / list.keys().size();
    List<WeatherYear> years = new ArrayList<>();
    for (String position : list.keys()) {
      List<String> key = List.of("years", position, "timeseries");
      years.add(
          list.read(
              position,
              year ->
                  new WeatherYear(
                      new TableRef(
                          "timeseries", year.fileName("timeseries"), key, year.cell("timeseries")),
                      year.numberOr("probability", Range.POSITIVE_SHARE, even),
                      scale * year.numberOr("demand_scale", Range.POSITIVE, 1))));
    }
    double total = years.stream().mapToDouble(WeatherYear::probability).sum();
    if (!years.isEmpty() && Math.abs(total - 1) > PROBABILITY_SLACK) {
      root.cell("years")
          .fault(
              "The probabilities add up to " + Figures.brief(total) + ".",
              "Make them add up to 1.");
    }
    return years.stream()
        .map(
            year ->
                new WeatherYear(year.timeseries(), year.probability() / total, year.demandScale()))
        .toList();
  }
}
