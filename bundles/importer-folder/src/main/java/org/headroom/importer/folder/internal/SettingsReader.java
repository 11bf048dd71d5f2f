package org.headroom.importer.folder.internal;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.headroom.api.input.BadInputException;
import org.headroom.api.model.DemandResponse;
import org.headroom.api.model.FamilySettings;
import org.headroom.api.model.Reserve;
import org.headroom.api.model.ReserveRule;
import org.headroom.api.model.Scenario;
import org.headroom.importer.folder.internal.Settings.TableRef;
import org.headroom.importer.folder.internal.Settings.WeatherYear;
import org.headroom.tables.CaseColumn.In;
import org.headroom.tables.Cell;
import org.headroom.tables.Figures;
import org.headroom.tables.Findings;
import org.headroom.tables.Names;
import org.headroom.tables.Range;
import org.jspecify.annotations.Nullable;

/** Turns a merged scenario into typed settings. {@link ScenarioKeys} declares what it reads. */
final class SettingsReader {
  /** Lets three years be given 0.333 each. */
  private static final double PROBABILITY_SLACK = 0.0011;

  private static final int MOST_RESPONSE_STEPS = 100;

  private final Section root;

  private final Map<In, TableMapping> mappings;

  private SettingsReader(Section root, Findings findings) {
    this.root = root;
    mappings = MappingReader.read(ScenarioKeys.COLUMNS.in(root), findings);
  }

  static Settings read(Setting merged, Findings findings) throws BadInputException {
    Section root = new Section(merged, "", findings);
    // A later format's keys would only give a list of misleading faults.
    if (ScenarioKeys.SCHEMA_VERSION.in(root) > ScenarioKeys.CASE_VERSION) {
      root.cell(ScenarioKeys.SCHEMA_VERSION.name())
          .fault(
              "This release reads cases up to version " + ScenarioKeys.CASE_VERSION + ".",
              "Use a later release of Headroom.");
      findings.throwIfFaults();
    }
    return new SettingsReader(root, findings).settings();
  }

  private <T> T get(ScenarioKey<T> key) {
    return key.in(root);
  }

  private @Nullable Double orNull(ScenarioKey<Optional<Double>> key) {
    return get(key).orElse(null);
  }

  private boolean has(ScenarioKey<?> key) {
    return key.parentIn(root).has(key.name());
  }

  private Cell cell(ScenarioKey<?> key) {
    return key.parentIn(root).cell(key.name());
  }

  private Settings settings() {
    Scenario scenario = scenario();
    double scale = get(ScenarioKeys.DEMAND_SCALE);
    WeatherYear only =
        new WeatherYear(table(ScenarioKeys.TIMESERIES_FILE, In.TIMESERIES), 1, scale);
    Settings settings =
        new Settings(
            scenario,
            table(ScenarioKeys.GENERATORS_FILE, In.GENERATORS),
            table(ScenarioKeys.TECHNOLOGIES_FILE, In.TECHNOLOGIES),
            table(ScenarioKeys.FUELS_FILE, In.FUELS),
            has(ScenarioKeys.YEARS) ? years(scale) : List.of(only),
            weeks(get(ScenarioKeys.WEEKS)),
            get(ScenarioKeys.BUILD),
            get(ScenarioKeys.GENERATORS),
            get(ScenarioKeys.FUELS),
            grid(),
            PeriodsReader.read(root, scenario.system().wacc()));
    get(ScenarioKeys.SCHEMA);
    root.rejectOtherKeys();
    return settings;
  }

  private Scenario scenario() {
    return new Scenario(
        get(ScenarioKeys.OPERATIONS),
        new Scenario.Clustering(
            get(ScenarioKeys.CLUSTERING) == ScenarioKeys.Merging.TECHNOLOGY,
            get(ScenarioKeys.CLUSTERS_PER_TECHNOLOGY).intValue()),
        FixedBuildReader.read(root),
        policy(),
        system(),
        new Scenario.Commitment(
            get(ScenarioKeys.START_COSTS),
            get(ScenarioKeys.RAMPING),
            get(ScenarioKeys.MIN_UP_DOWN),
            get(ScenarioKeys.RELAX_BELOW_MW)),
        new Scenario.Maintenance(
            get(ScenarioKeys.MAINTENANCE),
            get(ScenarioKeys.CREW_SHARE),
            get(ScenarioKeys.FIXED_OM_SHARE)),
        reserves(),
        solve(),
        families(get(ScenarioKeys.FAMILIES)));
  }

  private TableRef table(ScenarioKey<String> key, In table) {
    return new TableRef(key.name(), get(key), key.parts(), cell(key), mapping(table));
  }

  private TableMapping mapping(In table) {
    return Objects.requireNonNull(mappings.get(table));
  }

  private Settings.GridSettings grid() {
    return new Settings.GridSettings(
        optionalTable(ScenarioKeys.ZONES_FILE, In.ZONES),
        optionalTable(ScenarioKeys.LINES_FILE, In.LINES),
        optionalTable(ScenarioKeys.POLICIES_FILE, In.POLICIES),
        get(ScenarioKeys.LINES),
        get(ScenarioKeys.POLICIES),
        get(ScenarioKeys.BUILD_LINES),
        demandResponse());
  }

  private @Nullable TableRef optionalTable(ScenarioKey<Optional<String>> key, In table) {
    return get(key)
        .map(name -> new TableRef(key.name(), name, key.parts(), cell(key), mapping(table)))
        .orElse(null);
  }

  private List<DemandResponse> demandResponse() {
    Section list = get(ScenarioKeys.DEMAND_RESPONSE);
    if (list.keys().size() > MOST_RESPONSE_STEPS) {
      cell(ScenarioKeys.DEMAND_RESPONSE)
          .fault(
              "The list is past the limit of " + MOST_RESPONSE_STEPS + " steps.",
              "Join steps of like price.");
      return List.of();
    }
    Double unserved = orNull(ScenarioKeys.UNSERVED_PRICE);
    List<DemandResponse> steps = new ArrayList<>();
    double total = 0;
    for (String position : list.keys()) {
      Section step = list.section(position);
      DemandResponse response =
          new DemandResponse(
              ScenarioKeys.RESPONSE_SHARE.of(step), ScenarioKeys.RESPONSE_PRICE.of(step));
      // A share that is at fault has been reported, and does not count towards the sum.
      total += step.cell(ScenarioKeys.RESPONSE_SHARE.name()).number(Range.SHARE).orElse(0);
      if (unserved != null && response.usdPerMwh() > unserved) {
        step.cell(ScenarioKeys.RESPONSE_PRICE.name())
            .warn(
                "This step is not used, since unserved energy costs less.",
                "Lower its price, or raise system.unserved_usd_per_mwh.");
      }
      steps.add(response);
    }
    list.rejectOtherKeys();
    if (total > 1 + 1e-9) {
      cell(ScenarioKeys.DEMAND_RESPONSE)
          .fault(
              "The shares add up to " + Figures.brief(total) + ", which is more than all demand.",
              "Give each step its own share, without those of the steps before it.");
    }
    return steps;
  }

  private Scenario.Policy policy() {
    Double cap = orNull(ScenarioKeys.CARBON_CAP);
    if (cap != null && cap > 50_000) {
      cell(ScenarioKeys.CARBON_CAP)
          .warn("The cap is more than the world emits.", "It is in millions of tonnes.");
    } else if (cap != null && cap < 0) {
      cell(ScenarioKeys.CARBON_CAP).notice("The cap is negative, so the plan must remove CO2.");
    }
    return new Scenario.Policy(
        get(ScenarioKeys.CARBON_PRICE),
        cap,
        get(ScenarioKeys.RPS),
        orNull(ScenarioKeys.RPS_SHORTFALL_PRICE));
  }

  private Scenario.SystemRules system() {
    Double margin = orNull(ScenarioKeys.PLANNING_MARGIN);
    Cell given = cell(ScenarioKeys.PLANNING_MARGIN);
    if (margin != null && margin > 3 && !given.text().endsWith("%")) {
      given.fault(
          "A margin of " + Figures.brief(margin) + " times the peak is not plausible.",
          "It is a share: for that many per cent, write " + Figures.brief(margin / 100) + ".");
    }
    return new Scenario.SystemRules(
        get(ScenarioKeys.WACC),
        get(ScenarioKeys.RETIRE_SHARE),
        margin,
        orNull(ScenarioKeys.UNSERVED_PRICE));
  }

  private Scenario.Reserves reserves() {
    Section reserves = ScenarioKeys.RESERVES.parentIn(root);
    Map<Reserve, ReserveRule> rules = new EnumMap<>(Reserve.class);
    for (Reserve product : Reserve.values()) {
      if (reserves.has(product.key())) {
        rules.put(product, rule(reserves.section(product.key())));
      }
    }
    return new Scenario.Reserves(
        get(ScenarioKeys.RESERVES),
        get(ScenarioKeys.OFFLINE_SHARE),
        orNull(ScenarioKeys.RESERVE_SHORTFALL_PRICE),
        rules);
  }

  private static ReserveRule rule(Section rule) {
    ReserveRule.Shares shares = shares(rule, ReserveRule.NONE.shares());
    Section generators = ScenarioKeys.BY_GENERATOR.of(rule);
    Map<String, ReserveRule.Shares> byGenerator = new TreeMap<>();
    for (String name : generators.keys()) {
      if (generators.has(name)) {
        byGenerator.put(name, shares(generators.section(name), shares));
      }
    }
    generators.rejectOtherKeys();
    return new ReserveRule(
        ScenarioKeys.FLOOR_MW.of(rule).orElse(0.0),
        ScenarioKeys.FIXED_MW.of(rule).orElse(0.0),
        ScenarioKeys.DEMAND_SHARE.of(rule).orElse(0.0),
        shares,
        byGenerator);
  }

  private static ReserveRule.Shares shares(Section section, ReserveRule.Shares absent) {
    return new ReserveRule.Shares(
        ScenarioKeys.CAPACITY_SHARE.of(section).orElse(absent.capacityShare()),
        ScenarioKeys.OUTPUT_SHARE.of(section).orElse(absent.outputShare()));
  }

  private Scenario.Solve solve() {
    return new Scenario.Solve(
        get(ScenarioKeys.GAP),
        orNull(ScenarioKeys.TIME_LIMIT),
        get(ScenarioKeys.THREADS).map(Double::intValue).orElse(null),
        has(ScenarioKeys.SOLVER) ? Names.key(get(ScenarioKeys.SOLVER).text()) : null,
        get(ScenarioKeys.METHOD),
        get(ScenarioKeys.MEMORY_GB));
  }

  /** Only the kinds are read here. Each family's own declarations are checked when it is bound. */
  private static Map<String, FamilySettings> families(Section byName) {
    Map<String, FamilySettings> families = new TreeMap<>();
    for (String name : byName.keys().stream().filter(byName::has).toList()) {
      Section own = byName.section(name);
      Map<String, Double> numbers = new TreeMap<>();
      Map<String, Boolean> flags = new TreeMap<>();
      Map<String, String> texts = new TreeMap<>();
      for (String key : own.keys().stream().filter(own::has).toList()) {
        switch (own.kind(key)) {
          case NUMBER -> numbers.put(key, own.number(key, Range.ANY));
          case BOOLEAN -> flags.put(key, own.flag(key));
          case STRING -> texts.put(key, own.cell(key).text());
          default ->
              own.cell(key)
                  .fault(
                      "A family's setting is one value.", "Give a number, true or false, or text.");
        }
      }
      families.put(name, new FamilySettings(numbers, flags, texts));
    }
    return families;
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

  private List<WeatherYear> years(double scale) {
    Section list = get(ScenarioKeys.YEARS);
    double even = 1.0 / list.keys().size();
    String file = ScenarioKeys.YEAR_FILE.name();
    List<WeatherYear> years = new ArrayList<>();
    for (String position : list.keys()) {
      Section year = list.section(position);
      List<String> key = List.of(ScenarioKeys.YEARS.name(), position, file);
      years.add(
          new WeatherYear(
              new TableRef(
                  file,
                  ScenarioKeys.YEAR_FILE.of(year),
                  key,
                  year.cell(file),
                  mapping(In.TIMESERIES)),
              ScenarioKeys.YEAR_PROBABILITY.of(year).orElse(even),
              scale * ScenarioKeys.YEAR_DEMAND_SCALE.of(year).orElse(1.0)));
    }
    list.rejectOtherKeys();
    double total = years.stream().mapToDouble(WeatherYear::probability).sum();
    if (!years.isEmpty() && Math.abs(total - 1) > PROBABILITY_SLACK) {
      cell(ScenarioKeys.YEARS)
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
