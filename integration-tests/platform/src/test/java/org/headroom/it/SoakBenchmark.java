package org.headroom.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Sends small events to two workers through Mosquitto while killing workers, restarting the broker
 * and swapping solvers, and checks every plan against arithmetic. It runs only when asked for by
 * name: see docs/service.md.
 */
class SoakBenchmark {
  private static final int EVENTS = Integer.getInteger("soak.events", 200);
  private static final int BATCH = 5;
  private static final int EACH_FAULT = 6;
  private static final Path HIGHS = Build.bundle("solver.highs");

  @TempDir Path folder;

  private final Random random = new Random(1);
  private final List<Service> workers = new ArrayList<>();
  private final List<String> samples = new ArrayList<>();
  private final List<Long> heapsKb = new ArrayList<>();
  private int faults;

  @Test
  void soak() throws Exception {
    Tiny.write(folder, 250);
    Path home = Build.without(folder.resolve("home"), "solver.highs");
    long start = System.nanoTime();
    try (Mosquitto broker = new Mosquitto(folder).start();
        Tap tap = new Tap(broker.uri())) {
      for (String name : List.of("steady", "killed")) {
        Service worker = new Service(home, folder, name, "--broker", broker.uri());
        workers.add(worker);
        worker.deploy(HIGHS);
        worker.launch().ready();
      }
      for (int sent = 0; sent < EVENTS; ) {
        for (int each = 0; each < BATCH && sent < EVENTS; each++, sent++) {
          tap.send(Tiny.event("e" + sent, sent));
        }
        Thread.sleep(random.nextInt(1500));
        if (faults * EVENTS < sent * 3 * EACH_FAULT) {
          disturb(broker, tap);
        }
        tap.plan("e" + Math.max(0, sent - 2 * BATCH)); // Keeps a queue, but a short one.
        if (sent % (EVENTS / 8) < BATCH) {
          sample(sent);
        }
      }
      check(tap, (System.nanoTime() - start) / 1e9);
    } finally {
      workers.forEach(Service::close);
    }
  }

  /** One worker is never killed, so that its memory tells of the entire soak. */
  private void disturb(Mosquitto broker, Tap tap) throws Exception {
    switch (faults++ % 3) {
      case 0 -> {
        workers.get(1).process().kill();
        workers.get(1).launch().ready();
      }
      case 1 -> {
        broker.close();
        Thread.sleep(random.nextInt(1500));
        broker.start();
      }
      default -> {
        workers.get(0).undeploy(HIGHS);
        tap.solvers("steady", "scip");
        workers.get(0).deploy(HIGHS);
        tap.solvers("steady", "highs", "scip");
      }
    }
  }

  private void sample(int sent) throws Exception {
    Program steady = workers.get(0).process();
    Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
    List<String> histogram =
        Program.start(folder, jcmd, steady.handle().pid(), "GC.class_histogram")
            .exits(0)
            .out()
            .lines()
            .toList();
    long heapKb = Long.parseLong(histogram.get(histogram.size() - 1).replaceAll(".* ", "")) >> 10;
    heapsKb.add(heapKb);
    samples.add(
        String.format(
            Locale.ROOT,
            "%6d %14.1f %13d %8d",
            sent,
            heapKb / 1024.0,
            steady.figure("VmRSS") >> 10,
            steady.figure("Threads")));
  }

  private void check(Tap tap, double seconds) {
    Map<String, Integer> byWorker = new TreeMap<>();
    for (int event = 0; event < EVENTS; event++) {
      String id = "e" + event;
      Tiny.assertCost(tap.cost(id), 250, event);
      assertThat(new HashSet<>(tap.all("runs/" + id + "/plan")))
          .as("the plans of " + id)
          .hasSize(1);
      byWorker.merge(tap.state(id, "done").get("worker").asText(), 1, Integer::sum);
    }
    System.out.printf(
        Locale.ROOT,
        "%d right plans in %.0f s, none lost, none with two results: %s%n",
        EVENTS,
        seconds,
        byWorker);
    System.out.printf(
        "%d faults, in turn a worker's kill, a broker's restart and a solver's swap%n", faults);
    System.out.println("Events  Live heap, MB  Resident, MB  Threads");
    samples.forEach(System.out::println);
    assertThat(heapsKb.get(heapsKb.size() - 1))
        .as("the live heap, in kB")
        .isLessThan(heapsKb.get(1) * 5 / 4);
  }
}
