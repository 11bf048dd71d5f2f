package org.headroom.importer.folder.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.headroom.api.model.FixedBuild;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.TransmissionLine;
import org.headroom.tables.Cell;
import org.headroom.tables.Figures;
import org.headroom.tables.Names;
import org.headroom.tables.Range;
import org.jspecify.annotations.Nullable;

/**
 * Reads the keys of a fixed build. The clusterer checks its generators, as they may be clusters.
 */
final class FixedBuildReader {
  private FixedBuildReader() {}

  /** Null where the plan chooses what to build. */
  static @Nullable FixedBuild read(Section root) {
    FixedBuild build =
        new FixedBuild(
            amounts(ScenarioKeys.BUILD.in(root), Range.ANY),
            amounts(ScenarioKeys.BUILD_STORAGE.in(root), Range.NOT_NEGATIVE),
            amounts(ScenarioKeys.BUILD_LINES.in(root), Range.NOT_NEGATIVE));
    if (root.has(ScenarioKeys.BUILD.name())) {
      return build;
    }
    for (ScenarioKey<Section> key : List.of(ScenarioKeys.BUILD_LINES, ScenarioKeys.BUILD_STORAGE)) {
      if (!amounts(key.in(root), Range.NOT_NEGATIVE).isEmpty()) {
        root.cell(key.name())
            .fault(
                "This is part of a fixed build, but the scenario has no build.",
                "Give build as well. With {} no generator is built.");
      }
    }
    return null;
  }

  private static Map<String, Double> amounts(Section byName, Range range) {
    Map<String, Double> amounts = new TreeMap<>();
    for (String name : byName.keys()) {
      if (byName.has(name)) {
        amounts.put(name, byName.number(name, range));
      }
    }
    return amounts;
  }

  /**
   * Refuses a fraction of a unit that is not divisible. Any name that is no row's may be a
   * cluster's.
   */
  static void checkCounts(Section build, List<Generator> fleet) {
    Map<String, Boolean> divisible = new HashMap<>();
    fleet.forEach(row -> divisible.put(Names.key(row.name()), row.grid().divisible()));
    boolean any = divisible.containsValue(true);
    for (String name : build.keys()) {
      if (build.has(name) && !divisible.getOrDefault(Names.key(name), any)) {
        UnitCounts.integer(build.cell(name), Range.WHOLE);
      }
    }
  }

  /** The scenario with its fixed build's lines checked, and spelled as their table spells them. */
  static Scenario withLines(Settings settings, NamedRows rows, List<TransmissionLine> lines) {
    FixedBuild build = settings.scenario().fixedBuild();
    if (build == null) {
      return settings.scenario();
    }
    Map<String, Double> limits = new HashMap<>();
    lines.forEach(line -> limits.put(line.name(), line.maxNewMw()));
    Map<String, Double> byLine = new TreeMap<>();
    build
        .linesMw()
        .forEach(
            (name, mw) -> {
              Cell cell = settings.grid().newLineMw().cell(name);
              rows.find(name, cell)
                  .ifPresent(
                      row -> {
                        double most = limits.getOrDefault(row.name(), mw);
                        // A figure that was copied from a plan may be rounded up.
                        if (mw > most * (1 + 1e-6)) {
                          cell.fault(
                              "At most "
                                  + Figures.brief(most)
                                  + " MW may be built, not "
                                  + Figures.brief(mw)
                                  + ".",
                              "Build less, or raise max_new_mw.");
                        }
                        if (byLine.put(row.name(), Math.min(mw, most)) != null) {
                          cell.fault("It is given twice, in two spellings.", "Keep one.");
                        }
                      });
            });
    return settings
        .scenario()
        .withFixedBuild(new FixedBuild(build.units(), build.storageMwh(), byLine));
  }
}
