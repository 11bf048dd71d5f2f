package org.headroom.runs.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.headroom.api.run.UnavailableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The work that time brings: replans of changed cases, and the pruning of old runs. */
final class Housekeeping implements Runnable {
  private static final Logger LOG = LoggerFactory.getLogger(Housekeeping.class);

  /** Time for listeners to come, and say which of the runs from before the start they need. */
  private static final Duration SETTLING = Duration.ofSeconds(30);

  private final Instant started = Instant.now();
  private final RunRegistry registry;
  private final Admissions admissions;
  private final Supplier<Settings> settings;
  private String lastProblem = "";

  Housekeeping(RunRegistry registry, Admissions admissions, Supplier<Settings> settings) {
    this.registry = registry;
    this.admissions = admissions;
    this.settings = settings;
  }

  @Override
  public void run() {
    try {
      Settings now = settings.get();
      List<Run> runs = registry.all();
      boolean settled = Instant.now().isAfter(started.plus(SETTLING));
      expired(runs, now, Instant.now()).stream()
          .filter(run -> settled || endedAt(run) >= started.toEpochMilli())
          .forEach(registry::prune);
      registry.catchUp();
      for (Run run : runs) {
        if (due(run, now.followQuiet())) {
          admissions.replan(run);
        }
      }
      lastProblem = "";
    } catch (IOException | UnavailableException | RuntimeException e) {
      if (!e.toString().equals(lastProblem)) {
        lastProblem = e.toString();
        LOG.warn("Housekeeping is held up, and will be tried again: {}", RunLog.describe(e));
      }
    }
  }

  /** Changes gather while they keep coming, and while the last plan is still being made. */
  private boolean due(Run run, Duration quiet) {
    return run.follows()
        && run.following.stale()
        && System.nanoTime() - run.changedAt >= quiet.toNanos()
        && registry.find(run.latest()).orElse(run).ended();
  }

  private static List<Run> expired(List<Run> runs, Settings settings, Instant now) {
    if (settings.keepRuns() == 0 && settings.keepDays() == 0) {
      return List.of();
    }
    List<Run> newestFirst =
        runs.stream()
            .filter(Run::ended)
            .sorted(Comparator.comparingLong(Housekeeping::endedAt).reversed())
            .toList();
    long oldest =
        settings.keepDays() == 0
            ? 0
            : now.minus(Duration.ofDays(settings.keepDays())).toEpochMilli();
    int most = settings.keepRuns() == 0 ? Integer.MAX_VALUE : settings.keepRuns();
    return IntStream.range(0, newestFirst.size())
        .filter(rank -> rank >= most || endedAt(newestFirst.get(rank)) < oldest)
        .mapToObj(newestFirst::get)
        .toList();
  }

  private static long endedAt(Run run) {
    return requireNonNull(run.ending).epochMillis();
  }
}
