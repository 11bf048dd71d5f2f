package org.headroom.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import org.headroom.it.SoakWorkers.Fault;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/**
 * Sends small events, some odd or invalid, to three workers through Mosquitto. Meanwhile it kills
 * workers, some for good, restarts the broker and swaps solvers. It checks every plan against
 * arithmetic, and runs only when asked for by name: see docs/benchmarks.md.
 */
class SoakBenchmark {
  private static final int EVENTS = Integer.getInteger("soak.events", 10_000);
  private static final int EACH_FAULT = Integer.getInteger("soak.faults", (EVENTS + 199) / 200);
  private static final int LOST_WORKERS = Integer.getInteger("soak.lost", (EVENTS + 999) / 1000);
  private static final int ODD_EVERY = Integer.getInteger("soak.odd", 100);
  private static final long SEED = Long.getLong("soak.seed", 1);
  private static final int SAMPLES = 20;

  /** So many events are unanswered at a time, which keeps a short queue on each worker. */
  private static final int WINDOW = 40;

  /** Memory is sampled this long after every event so far has been answered. */
  private static final Duration REST = Duration.ofSeconds(2);

  /** How long to listen for a second result once every event has had its first. */
  private static final Duration AFTERMATH = Duration.ofSeconds(20);

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  private final List<Fault> faults = new ArrayList<>();
  private final List<SoakEvent> sent = new ArrayList<>();
  private final Map<SoakEvent, Instant> unanswered = new LinkedHashMap<>();
  private final List<String> failures = new ArrayList<>();
  private final Instant start = Instant.now();
  private volatile int faultsDue;
  private volatile int faultsCaused;

  @Test
  void soak() throws Exception {
    System.out.println("The logs are in " + folder + ", and are kept if the soak fails.");
    for (Fault fault : Fault.values()) {
      faults.addAll(
          Collections.nCopies(fault == Fault.WORKER_LOST ? LOST_WORKERS : EACH_FAULT, fault));
    }
    Collections.shuffle(faults, new Random(SEED));
    SoakEvents.writeCases(folder);
    String[] settings = {"allow_anonymous true", "max_queued_messages 0", "set_tcp_nodelay true"};
    try (Mosquitto broker = new Mosquitto(folder, settings).start();
        SoakResults results = new SoakResults(broker.uri(), folder.resolve("messages.log"));
        SoakWorkers workers = new SoakWorkers(folder, broker, results, SEED);
        SoakSender sender = new SoakSender(broker.port())) {
      workers.start();
      FutureTask<Boolean> causing = new FutureTask<>(() -> causeFaults(workers));
      Thread thread = new Thread(causing, "faults");
      thread.start();
      try {
        sendAll(sender, results, workers, causing);
        causing.get();
      } finally {
        thread.interrupt();
        thread.join();
      }
      Thread.sleep(AFTERMATH.toMillis());
      failures.addAll(results.faults(sent));
      report(results, workers, sender);
    }
    List<String> distinct = failures.stream().distinct().toList();
    Files.write(folder.resolve("failures.log"), distinct);
    assertThat(distinct).as("the failures, with logs in " + folder).isEmpty();
  }

  private boolean causeFaults(SoakWorkers workers) throws Exception {
    for (int next = 0; next < faults.size(); next++) {
      while (faultsDue <= next) {
        Thread.sleep(20);
      }
      workers.cause(faults.get(next));
      faultsCaused = next + 1;
    }
    return true;
  }

  /** The faults are spread evenly over the events, which wait if the faults fall behind. */
  private void sendAll(
      SoakSender sender, SoakResults results, SoakWorkers workers, FutureTask<Boolean> causing)
      throws Exception {
    SoakEvents events = new SoakEvents(SEED, ODD_EVERY, results::hasStatus);
    SoakMemory memory = new SoakMemory(folder.resolve("histograms"));
    System.out.println("Events  Seconds  Faults  " + SoakMemory.HEADINGS);
    for (int count = 1; count <= EVENTS; count++) {
      faultsDue = (int) ((long) count * (faults.size() + 2) / EVENTS);
      while (unanswered.size() >= WINDOW || isAheadOfFaults(workers)) {
        review(results);
        if (causing.isDone()) {
          causing.get();
        }
        assertThat(failures).as("the failures, with logs in " + folder).hasSizeLessThan(WINDOW);
      }
      SoakEvent event = events.next();
      sender.send(event);
      results.note("sent " + event.describe() + " as event " + event.serial());
      sent.add(event);
      unanswered.put(event, Instant.now());
      if (count * SAMPLES / EVENTS > (count - 1) * SAMPLES / EVENTS) {
        awaitAnswers(results);
        Thread.sleep(REST.toMillis());
        String row = memory.sample(workers.steady()).row();
        System.out.printf("%6d %8d %7d  %s%n", count, seconds(), faultsCaused, row);
      }
    }
    failures.addAll(memory.growth());
  }

  /** A worker that is to be lost with runs must first be sent some. */
  private boolean isAheadOfFaults(SoakWorkers workers) {
    return Math.min(faultsDue, faults.size()) > faultsCaused + 1 && !workers.awaitsRun();
  }

  private void awaitAnswers(SoakResults results) throws InterruptedException {
    while (!unanswered.isEmpty()) {
      review(results);
    }
  }

  /** Waits a moment, then checks the events that have been answered or are overdue. */
  private void review(SoakResults results) throws InterruptedException {
    Thread.sleep(20);
    Instant overdue = Instant.now().minus(Build.TIMEOUT);
    for (SoakEvent event : List.copyOf(unanswered.keySet())) {
      boolean settled = results.isSettled(event);
      if (settled || unanswered.getOrDefault(event, overdue).isBefore(overdue)) {
        unanswered.remove(event);
        List<String> found = new ArrayList<>(results.faults(event));
        if (!settled) {
          found.add(event.describe() + ": unanswered after " + Build.TIMEOUT.toSeconds() + " s");
        }
        found.forEach(failure -> System.out.println("FAILURE " + failure));
        failures.addAll(found);
      }
    }
  }

  private void report(SoakResults results, SoakWorkers workers, SoakSender sender) {
    System.out.printf("%d events in %d s, with the seed %d%n", sent.size(), seconds(), SEED);
    System.out.println("Events: " + tally(sent.stream().map(SoakEvent::kind).toList()));
    System.out.println("Faults: " + tally(faults));
    System.out.println(sender.summary());
    System.out.println(results.summary());
    System.out.printf(
        "The workers that never returned held %d accepted runs, and %d were taken over%n",
        workers.orphans().size(),
        workers.orphans().stream().filter(id -> !results.endedOn(id).isEmpty()).count());
    System.out.printf(
        "%d failures. Each worker kept its newest %d runs.%n",
        failures.stream().distinct().count(), SoakWorkers.KEEP_RUNS);
  }

  private static <T extends Comparable<T>> Map<T, Long> tally(List<T> items) {
    return items.stream()
        .collect(Collectors.groupingBy(item -> item, TreeMap::new, Collectors.counting()));
  }

  private long seconds() {
    return Duration.between(start, Instant.now()).toSeconds();
  }
}
