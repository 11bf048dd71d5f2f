package org.headroom.runs.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.headroom.api.input.BadInputException;
import org.headroom.api.run.RunListener;
import org.headroom.api.run.RunRequest;
import org.headroom.api.run.RunStatus;
import org.headroom.api.run.RunTransfers;
import org.headroom.api.run.Runs;
import org.headroom.api.run.UnavailableException;
import org.headroom.runtime.Threads;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The queue over one data folder. It starts runs as slots come free. */
final class RunService implements Runs, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(RunService.class);
  private static final long HOUSEKEEPING_MILLIS = 500;

  private final RunStore store;
  private final Stages stages;
  private final RunRegistry registry;
  private final Prerequisites prerequisites;
  private final WaitReview waits;
  private final CrashCounter crashes;
  private final Duration longAttempt;
  private final Admissions admissions;
  private final Transfers transfers;
  private final CountDownLatch stopping = new CountDownLatch(1);
  private final ExecutorService slots = Executors.newCachedThreadPool(Threads.named("run"));
  private final ScheduledExecutorService clock =
      Executors.newSingleThreadScheduledExecutor(Threads.named("run-housekeeping"));
  private final AtomicReference<Settings> current;

  RunService(RunStore store, Stages stages, Settings settings) {
    this(store, stages, settings, CrashCounter.LONG_ATTEMPT);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Each task catches and logs its own failures.
  RunService(RunStore store, Stages stages, Settings settings, Duration longAttempt) {
    this.longAttempt = longAttempt;
    this.store = store;
    this.stages = stages;
    current = new AtomicReference<>(settings);
    registry = new RunRegistry(store);
    crashes = new CrashCounter(store, registry);
    crashes.recover();
    prerequisites = new Prerequisites(stages, registry);
    waits = new WaitReview(registry, prerequisites);
    admissions = new Admissions(store, registry, crashes, stages, this::settings);
    Discards discards = new Discards(store, registry);
    transfers = new Transfers(store, registry, admissions, discards, stopping, this::dispatch);
    clock.scheduleWithFixedDelay(
        new Housekeeping(registry, admissions, discards, this::settings),
        HOUSEKEEPING_MILLIS,
        HOUSEKEEPING_MILLIS,
        TimeUnit.MILLISECONDS);
    clock.scheduleWithFixedDelay(this::tick, 0, HOUSEKEEPING_MILLIS, TimeUnit.MILLISECONDS);
  }

  void configure(Settings settings) {
    current.set(settings);
  }

  private Settings settings() {
    return requireNonNull(current.get());
  }

  private void tick() {
    crashes.creditAttemptsLongerThan(longAttempt);
    review(waits::slow);
    dispatch();
  }

  /** A stage from another bundle may throw, which must not stop the queue. */
  private static void review(Runnable check) {
    try {
      check.run();
    } catch (RuntimeException | LinkageError e) {
      LOG.warn("Cannot tell what the runs wait for: {}", RunLog.describe(e));
    }
  }

  private synchronized void dispatch() {
    review(waits::quick);
    while (stopping.getCount() > 0) {
      Optional<Run> next = registry.start(settings().slots());
      if (next.isEmpty()) {
        return;
      }
      slots.execute(
          () -> {
            new RunExecution(
                    next.get(),
                    new RunContext(store, registry, crashes, stages, settings(), stopping))
                .run();
            dispatch();
          });
    }
  }

  @Override
  public Admission submit(RunRequest request)
      throws BadInputException, IOException, UnavailableException {
    if (stopping.getCount() == 0) {
      throw new UnavailableException("The run service has stopped.");
    }
    Admission admission = admissions.submit(request, null);
    dispatch();
    return admission;
  }

  @Override
  public Optional<RunStatus> status(String id) {
    return registry.find(id).map(Run::status);
  }

  @Override
  public List<RunStatus> list() {
    return registry.all().stream().map(Run::status).toList();
  }

  @Override
  public Watch watch(RunListener listener) {
    return registry.watch(listener);
  }

  @Override
  public boolean cancel(String id) {
    Optional<Run> run = registry.find(id);
    run.ifPresent(registry::cancel);
    dispatch();
    return run.isPresent();
  }

  @Override
  public void caseChanged(String name) {
    for (Run run : registry.followers()) {
      if (name.equals(run.stored.caseName())) {
        run.changedAt = System.nanoTime();
        registry.follow(run, before -> new Following(before.replans(), true));
      }
    }
  }

  @Override
  public Optional<Path> resultFolder(String id) {
    return registry.find(id).filter(Run::hasResult).map(run -> store.result(run.id()));
  }

  @Override
  public boolean isInquiry(String id) {
    return registry.find(id).filter(Run::isInquiry).isPresent();
  }

  @Override
  public Optional<Path> archiveFolder(String id) {
    return registry
        .find(id)
        .filter(Run::ended)
        .map(run -> store.result(run.id()))
        .filter(Files::isDirectory);
  }

  @Override
  public String traceJson(String id, int block) throws IOException {
    return store.trace(
        registry.find(id).orElseThrow(() -> new IOException("There is no such run.")).id(), block);
  }

  @Override
  public boolean idle() {
    return new Slots(settings().slots(), registry.open()).anyFree() && prerequisites.canPlan();
  }

  @Override
  public Optional<RunRequest> spare() throws IOException {
    boolean canPlan = prerequisites.canPlan();
    Optional<Run> run = registry.open().stream().filter(each -> movable(each, canPlan)).findFirst();
    return run.isEmpty() ? Optional.empty() : Optional.of(store.request(run.get().stored));
  }

  @Override
  public boolean withdraw(String id) throws IOException {
    Optional<Run> run = registry.find(id);
    boolean canPlan = prerequisites.canPlan();
    return run.isPresent() && registry.remove(run.get(), each -> movable(each, canPlan));
  }

  /**
   * A replan stays with its base, and a run that has begun stays with its checkpoint and its crash
   * count. One that waits for a solver or a family of its own stays too, or idle workers that lack
   * it would pass it to and fro.
   */
  private boolean movable(Run run, boolean canPlan) {
    return run.queued()
        && run.stored.base() == null
        && run.interim == null
        && run.crashes.total() == 0
        && (!canPlan
            || (run.wait == null && new Slots(settings().slots(), registry.open()).allInUse()))
        && !registry.builtOn(run)
        && !store.hasCheckpoint(run.id())
        && !Files.exists(store.result(run.id()));
  }

  @Override
  public Optional<RunTransfers> transfers() {
    return Optional.of(transfers);
  }

  @Override
  public Path dataFolder() {
    return store.data();
  }

  /** Brings running runs to a checkpoint. They go on when the folder is next opened. */
  @Override
  public void close() {
    synchronized (this) {
      stopping.countDown();
    }
    crashes.stop();
    Threads.drain(clock);
    Threads.drain(slots);
    registry.close();
    try {
      store.close();
    } catch (IOException e) {
      LOG.warn("Cannot release the data folder: {}", RunLog.describe(e));
    }
  }
}
