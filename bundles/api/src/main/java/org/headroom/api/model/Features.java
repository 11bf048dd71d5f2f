package org.headroom.api.model;

import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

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
    return features;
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
