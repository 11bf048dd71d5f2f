package org.headroom.runs.internal;

import static org.headroom.runtime.LiveSettings.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.headroom.api.input.Limits;

/** A {@link RunsConfig} that has been checked. */
record Settings(
    Path cases,
    Path data,
    int slots,
    int queueLimit,
    Limits limits,
    int keepDays,
    int keepRuns,
    Duration followQuiet) {
  private static final int MANY = 999_999_999;

  static Settings of(RunsConfig config) {
    return new Settings(
        casesFolder(config.cases()),
        folder("data", config.data()),
        within("slots", config.slots(), 1, 1024),
        within("queue.limit", config.queue_limit(), 1, MANY),
        new Limits(
            (long) within("file.limit.mb", config.file_limit_mb(), 1, 1024) << 20,
            within("generators.limit", config.generators_limit(), 1, MANY),
            within("hours.limit", config.hours_limit(), 1, MANY),
            within("nesting.limit", config.nesting_limit(), 1, 60)),
        within("keep.days", config.keep_days(), 0, 100_000),
        within("keep.runs", config.keep_runs(), 0, MANY),
        Duration.ofSeconds(
            within("follow.quiet.seconds", config.follow_quiet_seconds(), 0, 86_400)));
  }

  /**
   * Only the default may be missing, which is {@code cases} in the working folder or in Karaf's. A
   * worker that is sent nothing but inline tables needs none.
   */
  private static Path casesFolder(String value) {
    Path path = folder("cases", value);
    if (!Files.isDirectory(path) && !isDefault(path)) {
      throw new IllegalArgumentException(
          "cases must name a folder, and there is none at "
              + path
              + ". Make it, or name the folder that holds the cases' folders.");
    }
    return path;
  }

  private static boolean isDefault(Path cases) {
    Path parent = cases.getParent();
    try {
      return cases.endsWith("cases")
          && !Files.isSymbolicLink(cases)
          && parent != null
          && (Files.isSameFile(parent, Path.of("."))
              || Files.isSameFile(parent, Path.of(System.getProperty("karaf.base", "."))));
    } catch (IOException noParent) {
      return false;
    }
  }

  private static Path folder(String key, String value) {
    Path path = Path.of(value).toAbsolutePath().normalize();
    if (value.isBlank() || (Files.exists(path) && !Files.isDirectory(path))) {
      throw new IllegalArgumentException(
          key + " must name a folder, and \"" + value + "\" is none.");
    }
    return path;
  }
}
