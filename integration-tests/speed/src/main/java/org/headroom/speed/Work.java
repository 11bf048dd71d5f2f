package org.headroom.speed;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * One row of the benchmark.
 *
 * @param arguments for {@code headroom}, without {@code --out}
 */
record Work(String name, Kind kind, List<String> arguments) {
  /** How a row is run. */
  enum Kind {
    PLAN,
    /** A plan with a time limit of a few cold passes. */
    LIMITED,
    CHECK,
    /**
     * A plan of RTS-GMLC, which is imported first, from the folder {@code sources} beside the
     * cases.
     */
    RTS_GMLC,
    /** An event to a running service that has planned the case before. */
    REPLAN,
    /** The plan by both methods, the monolithic one stopped once it is 30 times slower. */
    RACE
  }

  static Work plan(String name, Path folder, String... settings) {
    return of(name, Kind.PLAN, List.of("plan", folder.toString()), settings);
  }

  /** A setting is {@code key=value}, or the path of a scenario file. */
  static Work of(String name, Kind kind, List<String> command, String... settings) {
    return new Work(
        name,
        kind,
        Stream.concat(
                command.stream(),
                Stream.of(settings)
                    .map(
                        setting ->
                            (setting.endsWith(".json") ? "--scenario=" : "--set=") + setting))
            .toList());
  }
}
