package org.headroom.mqtt.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.headroom.storage.DurableFiles;
import org.headroom.storage.JsonFormat;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * For each run, whether its result is still to be published and which response topics wait for it.
 * Each change is written to disk. If that fails, it is kept in memory only.
 */
final class PendingDeliveries {
  private static final Logger LOG = LoggerFactory.getLogger(PendingDeliveries.class);
  private static final String SUFFIX = ".json";

  /**
   * Whether the broker has had all of the run's end, and who waits for an answer.
   *
   * @param publishedEpochMillis when its result was last sent; 0 if never, or by release 0.1.0
   */
  record PendingDelivery(
      boolean delivered,
      List<ReplyAddress> replies,
      DeliveryReport report,
      long publishedEpochMillis) {
    static final JsonFormat<PendingDelivery> FORMAT =
        JsonFormat.of("pending delivery", PendingDelivery.class);

    PendingDelivery {
      report = Objects.requireNonNullElse(report, DeliveryReport.NONE); // None in release 0.1.0.
    }

    boolean wasPublished() {
      return delivered || publishedEpochMillis > 0;
    }
  }

  private static final PendingDelivery NEW =
      new PendingDelivery(false, List.of(), DeliveryReport.NONE, 0);

  private final Path folder;
  private final InstantSource clock;
  private final Map<String, PendingDelivery> deliveries = new HashMap<>();

  PendingDeliveries(Path folder, InstantSource clock) throws IOException {
    this.clock = clock;
    this.folder = folder;
    for (Path file : DurableFiles.recover(folder)) {
      try {
        deliveries.put(
            file.getFileName().toString().replaceFirst("\\.json$", ""),
            PendingDelivery.FORMAT.parse(Files.readAllBytes(file)));
      } catch (IOException e) {
        LOG.warn("Cannot read {}, so its run is published again: {}", file, e.toString());
      }
    }
  }

  synchronized PendingDelivery of(String id) {
    return deliveries.getOrDefault(id, NEW);
  }

  /** Marks a run's result as still to be published, and adds addresses that wait for it. */
  synchronized void markPending(String id, List<ReplyAddress> replies) {
    put(
        id,
        new PendingDelivery(
            false,
            Stream.concat(of(id).replies().stream(), replies.stream()).distinct().toList(),
            of(id).report(),
            of(id).publishedEpochMillis()));
  }

  /**
   * Records a publication. The run stays pending if it was incomplete, or if an address still
   * waits.
   */
  synchronized void markDelivered(String id, List<ReplyAddress> answered, boolean complete) {
    List<ReplyAddress> left =
        of(id).replies().stream().filter(reply -> !answered.contains(reply)).toList();
    put(id, new PendingDelivery(complete && left.isEmpty(), left, of(id).report(), clock.millis()));
  }

  synchronized void report(String id, DeliveryReport report) {
    put(
        id,
        new PendingDelivery(
            of(id).delivered(), of(id).replies(), report, of(id).publishedEpochMillis()));
  }

  synchronized void forget(String id) {
    put(id, NEW);
  }

  private void put(String id, PendingDelivery delivery) {
    try {
      if (delivery.equals(of(id))) {
        return;
      } else if (delivery.equals(NEW)) {
        deliveries.remove(id);
        Files.deleteIfExists(folder.resolve(id + SUFFIX));
      } else {
        deliveries.put(id, delivery);
        PendingDelivery.FORMAT.write(folder.resolve(id + SUFFIX), delivery);
      }
    } catch (IOException e) {
      LOG.warn("Cannot store the pending delivery of run {}: {}", id, e.toString());
    }
  }
}
