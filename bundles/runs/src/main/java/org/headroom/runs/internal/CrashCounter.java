package org.headroom.runs.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.UnaryOperator;
import org.headroom.storage.PlanFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a run from bringing its worker down again after every restart. An attempt is noted on disk
 * while it is under way, so the next process finds those that ended with this one.
 *
 * <p>For a follower that has ended, an attempt is the reading of its changed case.
 */
final class CrashCounter {
  private static final Logger LOG = LoggerFactory.getLogger(CrashCounter.class);
  private static final String FILE = "crashes.json";

  /** A planner stores no checkpoint in its integer phases, so an attempt this long is progress. */
  static final Duration LONG_ATTEMPT = Duration.ofMinutes(1);

  private final RunStore store;
  private final RunRegistry registry;

  /** It exists while a case is read for a new run, which may be what ends the process. */
  private final Path readingMark;

  private boolean stopped;

  CrashCounter(RunStore store, RunRegistry registry) {
    this.store = store;
    this.registry = registry;
    readingMark = store.data().resolve("reading");
  }

  /** Counts the last process's attempts, and ends the runs that have had too many. */
  void recover() {
    boolean wasReading = Files.exists(readingMark);
    registry.followers().stream().filter(Run::ended).forEach(run -> count(run, false));
    for (Run run : registry.open()) {
      count(run, wasReading);
      run.crashes.verdict().ifPresent(how -> setAside(run, how));
      if (run.crashes.lastChance()) {
        // If it is at fault, the others are served first. If a bad start of the worker is, it is
        // spared the next.
        registry.moveToBack(run);
      }
    }
    reading(false);
  }

  private void count(Run run, boolean excused) {
    try {
      run.crashes = Crashes.FORMAT.read(file(run)).orElse(Crashes.NONE);
    } catch (IOException e) {
      LOG.warn("Cannot read the crash count of run {}: {}", run.id(), RunLog.describe(e));
    }
    if (run.crashes.attempt() != null) {
      LOG.warn("Run {} was under way when the worker went down", run.id());
      update(run, before -> before.afterCrash(excused));
    }
  }

  private void setAside(Run run, String how) {
    Path result = store.result(run.id());
    boolean keep = Files.exists(run.isInquiry() ? result : result.resolve(PlanFile.NAME));
    try {
      store.discardWork(run.id(), keep);
    } catch (IOException e) {
      LOG.warn("Cannot clear up after run {}: {}", run.id(), RunLog.describe(e));
    }
    registry.end(
        run,
        Ending.failed(
            "The run was set aside, since the worker went down " + how + ".",
            "Check the worker's log, its memory and its added bundles, then send the run again"
                + " under a new id."
                + (keep ? " " + Ending.whereKept(run.id()) : "")));
    clear(run);
  }

  void reached(Run run, Crashes.Stage stage) {
    run.stageReachedAt = System.nanoTime();
    update(run, before -> before.at(stage));
  }

  /** Notes progress, unless it is reported once the search is over. */
  void advanced(Run run) {
    update(
        run,
        before ->
            before.attempt() == Crashes.Stage.STARTED ? before.at(Crashes.Stage.ADVANCED) : before);
  }

  synchronized void creditAttemptsLongerThan(Duration limit) {
    registry.open().stream()
        .filter(run -> System.nanoTime() - run.stageReachedAt >= limit.toNanos())
        .forEach(this::advanced);
  }

  /** The attempt is over, and the process has outlived it. */
  void survived(Run run) {
    update(run, before -> before.at(null));
  }

  void clear(Run run) {
    update(run, before -> Crashes.NONE);
  }

  /** An orderly stop counts against no run, even one that is too slow to heed it. */
  synchronized void stop() {
    stopped = true;
    registry.open().forEach(this::survived);
    registry.followers().forEach(this::survived);
  }

  void reading(boolean now) {
    try {
      if (now) {
        Files.write(readingMark, new byte[0]);
      } else {
        Files.deleteIfExists(readingMark);
      }
    } catch (IOException e) {
      LOG.warn("Cannot note whether a case is being read: {}", RunLog.describe(e));
    }
  }

  /** A full disk does not stop a run here. It fails once it cannot write its result. */
  private synchronized void update(Run run, UnaryOperator<Crashes> change) {
    Crashes changed = change.apply(run.crashes);
    Crashes next = stopped ? changed.at(null) : changed;
    if (next.equals(run.crashes)) {
      return;
    }
    run.crashes = next;
    try {
      run.writes.write(
          () -> {
            if (next.equals(Crashes.NONE)) {
              Files.deleteIfExists(file(run));
            } else {
              Crashes.FORMAT.write(file(run), next);
            }
          });
    } catch (IOException e) {
      if (!run.discarded()) {
        LOG.warn("Cannot store the crash count of run {}: {}", run.id(), RunLog.describe(e));
      }
    }
  }

  private Path file(Run run) {
    return store.folder(run.id()).resolve(FILE);
  }
}
