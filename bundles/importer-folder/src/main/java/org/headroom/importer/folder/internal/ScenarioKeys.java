package org.headroom.importer.folder.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.headroom.api.model.Pathway;
import org.headroom.api.model.Scenario;
import org.headroom.importer.folder.internal.ScenarioKey.Reader;
import org.headroom.tables.Cell;
import org.headroom.tables.Range;
import org.jspecify.annotations.Nullable;

/**
 * The one declaration of every scenario key: its path, its default and its reader. The defaults and
 * the digest follow from this list, and a test holds the schema and the docs to it.
 *
 * <p>Stored digests depend on the order and the spelling of the released defaults. Declare a new
 * key with {@link #later}.
 */
final class ScenarioKeys {
  /** The version of the case format that this release reads. */
  static final int CASE_VERSION = 1;

  private static final List<ScenarioKey<?>> DECLARED = new ArrayList<>();

  /** The values of {@code clustering}. */
  enum Merging {
    TECHNOLOGY,
    NONE
  }

  static final ScenarioKey<String> GENERATORS_FILE =
      released("files.generators", "\"generators.csv\"", Section::fileName);
  static final ScenarioKey<String> TECHNOLOGIES_FILE =
      released("files.technologies", "\"technologies.csv\"", Section::fileName);
  static final ScenarioKey<String> FUELS_FILE =
      released("files.fuels", "\"fuels.csv\"", Section::fileName);
  static final ScenarioKey<String> TIMESERIES_FILE =
      released("files.timeseries", "\"timeseries.csv\"", Section::fileName);
  static final ScenarioKey<Scenario.Operations> OPERATIONS =
      released("operations", "\"unit_commitment\"", choice(Scenario.Operations.class));
  static final ScenarioKey<Merging> CLUSTERING =
      released("clustering", "\"technology\"", choice(Merging.class));
  static final ScenarioKey<Double> CLUSTERS_PER_TECHNOLOGY =
      released("clusters_per_technology", "1", number(Range.ORDINAL));
  static final ScenarioKey<Section> BUILD = released("build", "null", Section::optionalSection);

  static final ScenarioKey<Double> CARBON_PRICE =
      released("policy.carbon_price_usd_per_t", "0", number(Range.NOT_NEGATIVE));
  static final ScenarioKey<Optional<Double>> CARBON_CAP =
      released("policy.carbon_cap_mt", "null", numberOrNull(Range.ANY));
  static final ScenarioKey<Double> RPS = released("policy.rps", "0", number(Range.SHARE));
  static final ScenarioKey<Optional<Double>> RPS_SHORTFALL_PRICE =
      released("policy.rps_shortfall_usd_per_mwh", "null", numberOrNull(Range.NOT_NEGATIVE));

  static final ScenarioKey<Double> WACC = released("system.wacc", "0.09", number(Range.SHARE));
  static final ScenarioKey<Double> RETIRE_SHARE =
      released("system.retire_share", "0", number(Range.SHARE));
  static final ScenarioKey<Double> DEMAND_SCALE =
      released("system.demand_scale", "1", number(Range.POSITIVE));
  static final ScenarioKey<Optional<Double>> PLANNING_MARGIN =
      released("system.planning_margin", "null", numberOrNull(Range.RATIO));
  static final ScenarioKey<Optional<Double>> UNSERVED_PRICE =
      released("system.unserved_usd_per_mwh", "50000", numberOrNull(Range.NOT_NEGATIVE));
  static final ScenarioKey<Section> WEEKS = released("system.weeks", "null", Section::list);

  static final ScenarioKey<Boolean> START_COSTS =
      released("commitment.start_costs", "true", Section::flag);
  static final ScenarioKey<Boolean> RAMPING = released("commitment.ramping", "true", Section::flag);
  static final ScenarioKey<Boolean> MIN_UP_DOWN =
      released("commitment.min_up_down", "true", Section::flag);
  static final ScenarioKey<Double> RELAX_BELOW_MW =
      released("commitment.relax_below_mw", "0", number(Range.NOT_NEGATIVE));

  static final ScenarioKey<Boolean> MAINTENANCE =
      released("maintenance.enabled", "true", Section::flag);
  static final ScenarioKey<Double> CREW_SHARE =
      released("maintenance.crew_share", "0.15", number(Range.SHARE));
  static final ScenarioKey<Double> FIXED_OM_SHARE =
      released("maintenance.fixed_om_share", "0.5", number(Range.SHARE));

  static final ScenarioKey<Boolean> RESERVES = released("reserves.enabled", "true", Section::flag);
  static final ScenarioKey<Double> OFFLINE_SHARE =
      released("reserves.offline_share", "0.5", number(Range.SHARE));
  static final ScenarioKey<Optional<Double>> RESERVE_SHORTFALL_PRICE =
      released("reserves.shortfall_usd_per_mwh", "50000", numberOrNull(Range.NOT_NEGATIVE));
  static final ScenarioKey<Optional<Double>> FLOOR_MW =
      released("reserves.PRODUCT.floor_mw", null, numberOrNull(Range.NOT_NEGATIVE));
  static final ScenarioKey<Optional<Double>> FIXED_MW =
      released("reserves.PRODUCT.fixed_mw", null, numberOrNull(Range.NOT_NEGATIVE));
  static final ScenarioKey<Optional<Double>> DEMAND_SHARE =
      released("reserves.PRODUCT.demand_share", null, numberOrNull(Range.SHARE));
  static final ScenarioKey<Optional<Double>> CAPACITY_SHARE =
      released("reserves.PRODUCT.capacity_share", null, numberOrNull(Range.SHARE));
  static final ScenarioKey<Optional<Double>> OUTPUT_SHARE =
      released("reserves.PRODUCT.output_share", null, numberOrNull(Range.SHARE));
  static final ScenarioKey<Section> BY_GENERATOR =
      released("reserves.PRODUCT.by_generator", null, Section::optionalSection);

  static final ScenarioKey<Section> GENERATORS =
      released("generators", "{}", Section::optionalSection);
  static final ScenarioKey<Section> FUELS = released("fuels", "{}", Section::optionalSection);
  static final ScenarioKey<Section> YEARS = released("years", "null", Section::list);
  static final ScenarioKey<String> YEAR_FILE =
      released("years.N.timeseries", null, Section::fileName);
  static final ScenarioKey<Optional<Double>> YEAR_PROBABILITY =
      released("years.N.probability", null, numberOrNull(Range.POSITIVE_SHARE));
  static final ScenarioKey<Optional<Double>> YEAR_DEMAND_SCALE =
      released("years.N.demand_scale", null, numberOrNull(Range.POSITIVE));

  static final ScenarioKey<Double> GAP = released("solve.gap", "0.001", number(Range.SHARE));
  static final ScenarioKey<Optional<Double>> TIME_LIMIT =
      released("solve.time_limit_seconds", "null", numberOrNull(Range.POSITIVE));
  static final ScenarioKey<Optional<Double>> THREADS =
      released("solve.threads", "null", numberOrNull(Range.ORDINAL));
  static final ScenarioKey<Cell> SOLVER = released("solve.solver", "null", Section::cell);
  static final ScenarioKey<Scenario.Method> METHOD =
      released("solve.method", "\"decomposed\"", choice(Scenario.Method.class));
  static final ScenarioKey<Double> MEMORY_GB =
      released("solve.memory_gb", "8", number(Range.POSITIVE));
  static final ScenarioKey<Cell> SCHEMA = released("$schema", null, Section::cell);

  static final ScenarioKey<Section> FAMILIES = later("families", "{}", Section::optionalSection);
  static final ScenarioKey<Section> COLUMNS = later("columns", "{}", Section::optionalSection);
  static final ScenarioKey<Double> SCHEMA_VERSION =
      later("schema_version", "1", number(Range.ORDINAL));

  static final ScenarioKey<Optional<String>> ZONES_FILE =
      later("files.zones", "\"zones.csv\"", ScenarioKeys::fileOrNull);
  static final ScenarioKey<Optional<String>> LINES_FILE =
      later("files.lines", "\"lines.csv\"", ScenarioKeys::fileOrNull);
  static final ScenarioKey<Optional<String>> POLICIES_FILE =
      later("files.policies", "\"policies.csv\"", ScenarioKeys::fileOrNull);
  static final ScenarioKey<Section> LINES = later("lines", "{}", Section::optionalSection);
  static final ScenarioKey<Section> POLICIES = later("policies", "{}", Section::optionalSection);
  static final ScenarioKey<Section> BUILD_LINES =
      later("build_lines_mw", "null", Section::optionalSection);
  static final ScenarioKey<Section> BUILD_STORAGE =
      later("build_storage_mwh", "null", Section::optionalSection);

  static final ScenarioKey<Section> DEMAND_RESPONSE =
      later("system.demand_response", "null", Section::listOrEmpty);
  static final ScenarioKey<Double> RESPONSE_SHARE =
      later("system.demand_response.N.share", null, number(Range.SHARE));
  static final ScenarioKey<Double> RESPONSE_PRICE =
      later("system.demand_response.N.usd_per_mwh", null, number(Range.NOT_NEGATIVE));

  static final ScenarioKey<Section> PERIODS = later("periods", "null", Section::list);
  static final ScenarioKey<Double> PERIOD_YEAR =
      later("periods.N.year", null, number(Range.ORDINAL));
  static final ScenarioKey<Double> PERIOD_YEARS =
      later("periods.N.years", null, number(Range.ORDINAL));
  static final ScenarioKey<Section> PERIOD_SCENARIO =
      later("periods.N.scenario", null, Section::optionalSection);
  static final ScenarioKey<Pathway.Foresight> FORESIGHT =
      later("foresight", "\"perfect\"", choice(Pathway.Foresight.class));
  static final ScenarioKey<Optional<Double>> DISCOUNT_RATE =
      later("system.discount_rate", "null", numberOrNull(Range.SHARE));

  private ScenarioKeys() {}

  static List<ScenarioKey<?>> all() {
    return List.copyOf(DECLARED);
  }

  private static <T> ScenarioKey<T> released(
      String path, @Nullable String defaultJson, Reader<T> reader) {
    return declare(new ScenarioKey<>(path, defaultJson, reader, false));
  }

  private static <T> ScenarioKey<T> later(
      String path, @Nullable String defaultJson, Reader<T> reader) {
    return declare(new ScenarioKey<>(path, defaultJson, reader, true));
  }

  private static <T> ScenarioKey<T> declare(ScenarioKey<T> key) {
    DECLARED.add(key);
    return key;
  }

  private static Reader<Double> number(Range range) {
    return (section, name) -> section.number(name, range);
  }

  private static Reader<Optional<Double>> numberOrNull(Range range) {
    return (section, name) ->
        section.has(name) ? Optional.of(section.number(name, range)) : Optional.empty();
  }

  private static <E extends Enum<E>> Reader<E> choice(Class<E> type) {
    return (section, name) -> section.choice(name, type);
  }

  private static Optional<String> fileOrNull(Section section, String name) {
    return section.has(name) ? Optional.of(section.fileName(name)) : Optional.empty();
  }
}
