package org.headroom.speed;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * One row of the benchmark.
 *
 * @param target the most cold passes that it should take, or 0 where it is only reported
 * @param arguments for {@code headroom}, without {@code --out}
 */
record Work(String name, double target, Kind kind, List<String> arguments) {
  /** How a row is run. */
  enum Kind {
    PLAN,
    /** A plan whose time limit is its target. */
    LIMITED,
    CHECK,
    /** An event to a running service that has planned the case before. */
    REPLAN,
    /** The plan by both methods, the monolithic one stopped once it is 30 times slower. */
    RACE
  }

  static Work plan(String name, double target, Path folder, String... settings) {
    return of(name, target, Kind.PLAN, List.of("plan", folder.toString()), settings);
  }

  /** A setting is {@code key=value}, or the path of a scenario file. */
  static Work of(String name, double target, Kind kind, List<String> command, String... settings) {
    return new Work(
        name,
        target,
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
