package org.headroom.runs.internal;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Supplier;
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
  private final Discards discards;
  private final Supplier<Settings> settings;
  private String lastProblem = "";

  Housekeeping(
      RunRegistry registry, Admissions admissions, Discards discards, Supplier<Settings> settings) {
    this.registry = registry;
    this.admissions = admissions;
    this.discards = discards;
    this.settings = settings;
  }

  @Override
  public void run() {
    try {
      Settings now = settings.get();
      prune(now);
      registry.catchUp();
      discards.catchUp();
      for (Run run : registry.followers()) {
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
        && !run.amidTransfers()
        && System.nanoTime() - run.changedAt >= quiet.toNanos()
        && registry.find(run.latest()).orElse(run).ended();
  }

  private void prune(Settings settings) {
    Instant now = Instant.now();
    long oldest =
        settings.keepDays() == 0
            ? Long.MIN_VALUE
            : now.minus(Duration.ofDays(settings.keepDays())).toEpochMilli();
    int most = settings.keepRuns() == 0 ? Integer.MAX_VALUE : settings.keepRuns();
    boolean settled = now.isAfter(started.plus(SETTLING));
    registry.prune(
        registry.expired(most, oldest).stream()
            .filter(run -> settled || run.endedAt() >= started.toEpochMilli())
            .filter(run -> !run.amidTransfers())
            .toList());
  }
}
