package org.headroom.mqtt.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.function.Supplier;
import org.headroom.api.run.Runs;

/**
 * What the parts of a worker share.
 *
 * @param cancels the ids that have been cancelled of late. A cancel may overtake its event, or come
 *     while the run's worker is away.
 */
record WorkerContext(
    Bus bus,
    Runs runs,
    Supplier<Inventory> inventory,
    InstantSource clock,
    RunSessions sessions,
    RunOwnership ownership,
    RunCopies copies,
    PartSender sender,
    OpenRecords records,
    Heartbeats heartbeats,
    PendingDeliveries deliveries,
    PrunedRuns pruned,
    RecentNames cancels) {
  /** Where the pending deliveries are kept. Data folders of every release use this name. */
  private static final String DELIVERIES_FOLDER = "tickets";

  private static final Duration CANCELS_LAST = Duration.ofSeconds(30);

  static WorkerContext of(
      Bus bus, Runs runs, Path folder, Supplier<Inventory> inventory, InstantSource clock)
      throws IOException {
    PartSender sender = new PartSender(clock);
    RunCopies copies = new RunCopies(sender);
    PendingDeliveries deliveries = new PendingDeliveries(folder.resolve(DELIVERIES_FOLDER), clock);
    return new WorkerContext(
        bus,
        runs,
        inventory,
        clock,
        new RunSessions(bus, clock),
        new RunOwnership(
            runs, deliveries, copies, WorkerNames.of(folder, bus.name()), inventory, clock),
        copies,
        sender,
        new OpenRecords(clock),
        new Heartbeats(bus.settings(), clock),
        deliveries,
        new PrunedRuns(),
        new RecentNames(CANCELS_LAST, clock));
  }
}
