package org.headroom.api.model;

import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Names the parts of an input that release 0.1.0 could not express. A bundle built against an
 * earlier release drops such a part when it copies a record, or never looks at it. So Headroom
 * compares these names before and after each stage, and refuses to go on without one.
 *
 * <p>Each name is a scenario key or a table's column, as a user would write it.
 */
public final class Features {
  private Features() {}

  public static SortedSet<String> of(Scenario scenario, List<Generator> generators) {
    SortedSet<String> features = new TreeSet<>();
    scenario
        .families()
        .forEach(
            (family, settings) ->
                settings.keys().forEach(key -> features.add(familySetting(family, key))));
    generators.stream()
        .flatMap(generator -> generator.traits().given().keySet().stream())
        .filter(trait -> trait.compareTo(Trait.LAST_OF_FIRST_RELEASE) > 0)
        .forEach(trait -> features.add(trait.column()));
    for (Generator generator : generators) {
      GridProperties grid = generator.grid();
      Fuel fuel = generator.fuel();
      addIf(features, "zone", grid.zone() != null);
      addIf(features, "tags", !grid.tags().isEmpty());
      addIf(features, "divisible", grid.divisible());
      addIf(features, "must_run", grid.mustRun());
      addIf(features, "availability", grid.availability() != null);
      addIf(features, "inflow", grid.inflow() != null);
      addIf(features, "seasonal", grid.seasonal());
      addIf(features, "retire_year", grid.retireYear() != null);
      addIf(features, "price_series", fuel != null && fuel.priceSeries() != null);
    }
    FixedBuild build = scenario.fixedBuild();
    addIf(features, "build_storage_mwh", build != null && !build.storageMwh().isEmpty());
    addIf(features, "build_lines_mw", build != null && !build.linesMw().isEmpty());
    return features;
  }

  /** The same, with those of a grid and of each period of a pathway. */
  public static Set<String> of(
      Scenario scenario,
      List<Generator> generators,
      Grid grid,
      @Nullable Pathway<Set<String>> periods) {
    Set<String> features = of(scenario, generators);
    addIf(features, "zones", !grid.zones().isEmpty());
    addIf(features, "lines", !grid.lines().isEmpty());
    addIf(features, "policies", !grid.policies().isEmpty());
    addIf(features, "system.demand_response", !grid.demandResponse().isEmpty());
    if (periods != null) {
      features.add("periods");
      periods.contents().forEach(features::addAll);
    }
    return features;
  }

  private static void addIf(Set<String> features, String name, boolean used) {
    if (used) {
      features.add(name);
    }
  }

  public static String familySetting(String family, String key) {
    return "families." + family + "." + key;
  }

  /**
   * Checks that a stage kept every feature.
   *
   * @param stage such as "planner"
   * @throws IllegalStateException if it did not
   */
  public static void requireKept(String stage, Set<String> given, Set<String> kept) {
    List<String> lost = given.stream().filter(name -> !kept.contains(name)).sorted().toList();
    if (!lost.isEmpty()) {
      throw new IllegalStateException(
          "The deployed %s ignored %s, so its answer would be for another case. Rebuild its bundle against this release of Headroom, or leave that input out."
              .formatted(stage, String.join(", ", lost)));
    }
  }
}
