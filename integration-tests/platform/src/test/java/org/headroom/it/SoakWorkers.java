package org.headroom.it;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.headroom.storage.DurableFiles;

/**
 * The soak's three workers and their broker, and the faults that befall them. The first worker is
 * never killed, so that its memory tells of the entire soak. A fault does not wait for the workers
 * to get over the last one.
 */
final class SoakWorkers implements AutoCloseable {
  /** What can befall them. */
  enum Fault {
    KILL,
    BROKER_RESTART,
    SOLVER_SWAP,
    WORKER_LOST
  }

  /** Each stored run takes some heap, so only a worker that prunes can have flat memory. */
  static final int KEEP_RUNS = 200;

  private static final int FAILOVER_SECONDS = Integer.getInteger("soak.failover", 5);
  private static final Path HIGHS = Build.bundle("solver.highs");

  private final Path folder;
  private final Path home;
  private final Mosquitto broker;
  private final SoakResults results;
  private final Random random;
  private final List<Service> workers = new ArrayList<>();
  private final List<String> orphans = new ArrayList<>();
  private int started;
  private volatile boolean awaitsRun;

  SoakWorkers(Path folder, Mosquitto broker, SoakResults results, long seed) throws IOException {
    this.folder = folder;
    this.broker = broker;
    this.results = results;
    random = new Random(seed);
    home = Build.without(folder.resolve("home"), "solver.highs");
    Files.writeString(home.resolve("etc/org.headroom.runs.cfg"), "keep.runs = " + KEEP_RUNS);
    Files.writeString(
        home.resolve("etc/org.headroom.mqtt.cfg"), "failover.seconds = " + FAILOVER_SECONDS);
  }

  void start() throws IOException {
    while (workers.size() < 3) {
      workers.add(newWorker());
    }
    workers.forEach(worker -> awaitSolvers(worker.ready(), "highs", "scip"));
  }

  private Service newWorker() throws IOException {
    String name = started++ == 0 ? "steady" : "worker." + started;
    Service worker = new Service(home, folder, name, "--broker", broker.uri());
    worker.deploy(HIGHS);
    return worker.launch();
  }

  Program steady() {
    return workers.get(0).process();
  }

  /** The runs that the lost workers had accepted and not ended. */
  List<String> orphans() {
    return orphans;
  }

  /** Whether a worker is to be lost as soon as it holds a run. */
  boolean awaitsRun() {
    return awaitsRun;
  }

  void cause(Fault fault) throws IOException, InterruptedException {
    int index = fault == Fault.SOLVER_SWAP && random.nextBoolean() ? 0 : 1 + random.nextInt(2);
    Service worker = workers.get(index);
    int pauseMillis = random.nextInt(2000);
    if (fault != Fault.BROKER_RESTART) {
      worker.ready();
    }
    results.note(fault + (fault == Fault.BROKER_RESTART ? "" : " of " + worker.name()));
    switch (fault) {
      case KILL -> {
        worker.process().kill();
        Thread.sleep(pauseMillis);
        worker.launch();
      }
      case BROKER_RESTART -> {
        broker.close();
        Thread.sleep(pauseMillis / 2);
        broker.start();
      }
      case SOLVER_SWAP -> {
        awaitSolvers(worker, "highs", "scip");
        worker.undeploy(HIGHS);
        awaitSolvers(worker, "scip");
        worker.deploy(HIGHS);
        awaitSolvers(worker, "highs", "scip");
      }
      case WORKER_LOST -> {
        lose(worker);
        workers.set(index, newWorker());
      }
    }
  }

  /** Kills a worker while it holds accepted runs, and deletes all that it had but its logs. */
  private void lose(Service worker) throws IOException {
    while (true) {
      awaitsRun = true;
      Build.eventually("a run on " + worker.name()).until(() -> !unended(worker).isEmpty());
      awaitsRun = false;
      worker.process().kill();
      List<String> held = unended(worker);
      if (!held.isEmpty()) {
        results.note(worker.name() + " is lost with " + held);
        orphans.addAll(held);
        DurableFiles.deleteTree(worker.folder().resolve("data"));
        DurableFiles.deleteTree(worker.folder().resolve("tmp"));
        return;
      }
      worker.launch().ready();
    }
  }

  private List<String> unended(Service worker) {
    File[] runs = worker.folder().resolve("data/runs").toFile().listFiles();
    return Stream.of(Objects.requireNonNullElse(runs, new File[0]))
        .filter(run -> results.hasStatus(run.getName()))
        .filter(run -> results.endedOn(run.getName()).isEmpty())
        .filter(run -> new File(run, "order.json").exists() && !new File(run, "end.json").exists())
        .map(File::getName)
        .toList();
  }

  private void awaitSolvers(Service worker, String... solvers) {
    Build.eventually(worker.name() + " online with " + List.of(solvers))
        .until(() -> results.isOnlineWith(worker.name(), solvers));
  }

  @Override
  public void close() {
    workers.forEach(worker -> worker.process().close());
  }
}
