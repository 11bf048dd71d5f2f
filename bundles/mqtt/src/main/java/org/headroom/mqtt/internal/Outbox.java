package org.headroom.mqtt.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.headroom.api.run.Runs;
import org.headroom.paho.Message;
import org.headroom.storage.DurableFiles;

/** Parcels for other workers. Each stays on disk, and is sent again, until its receipt comes. */
final class Outbox {
  static final String PARCELS = "parcels";
  static final String RECEIPTS = "receipts";
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private final Bus bus;
  private final RunOwners owners;
  private final Path folder;
  private final Map<String, ForwardedEvent> waiting = new ConcurrentHashMap<>();
  private final Map<String, Instant> sent = new ConcurrentHashMap<>();

  Outbox(Bus bus, RunOwners owners, Runs runs, Path folder) throws IOException {
    this.bus = bus;
    this.owners = owners;
    this.folder = folder;
    for (Path file : DurableFiles.recover(folder)) {
      ForwardedEvent forwarded = ForwardedEvent.FORMAT.parse(Files.readAllBytes(file));
      if (forwarded.moves() && runs.status(forwarded.run()).isPresent()) {
        Files.delete(file); // The crash came before the run was given up, so it was never sent.
      } else {
        waiting.put(forwarded.serial(), forwarded);
      }
    }
  }

  /** Stores a parcel. Nothing is sent until it is {@linkplain #post posted}, or after a restart. */
  ForwardedEvent pack(
      String to, String run, boolean moves, int hops, byte[] event, List<ReplyAddress> replies)
      throws IOException {
    ForwardedEvent forwarded =
        new ForwardedEvent(
            UUID.randomUUID().toString(), bus.name(), to, run, moves, hops, event, replies);
    ForwardedEvent.FORMAT.write(file(forwarded), forwarded);
    return forwarded;
  }

  void post(ForwardedEvent forwarded) throws InterruptedException {
    sent.put(forwarded.serial(), Instant.now());
    waiting.put(forwarded.serial(), forwarded);
    send(forwarded);
  }

  void discard(ForwardedEvent forwarded) throws IOException {
    Files.deleteIfExists(file(forwarded));
  }

  void confirmed(String serial) throws IOException {
    ForwardedEvent forwarded = waiting.remove(serial);
    sent.remove(serial);
    if (forwarded != null) {
      discard(forwarded);
    }
  }

  /** The worker to which a run is on its way. */
  Optional<String> destinationOf(String run) {
    return waiting.values().stream()
        .filter(forwarded -> forwarded.moves() && forwarded.run().equals(run))
        .map(ForwardedEvent::to)
        .findAny();
  }

  boolean awaits(String worker) {
    return waiting.values().stream().anyMatch(forwarded -> forwarded.to().equals(worker));
  }

  /** Sends again what a worker that is online has not confirmed in time. */
  void remind(Predicate<String> online) throws InterruptedException {
    sent.keySet().retainAll(waiting.keySet());
    for (ForwardedEvent forwarded : waiting.values()) {
      Instant last = sent.getOrDefault(forwarded.serial(), Instant.EPOCH);
      if (online.test(forwarded.to()) && last.plus(PATIENCE).isBefore(Instant.now())) {
        sent.put(forwarded.serial(), Instant.now());
        send(forwarded);
      }
    }
  }

  private void send(ForwardedEvent forwarded) throws InterruptedException {
    if (forwarded.moves() && owners.find(forwarded.run()).orElse(bus.name()).equals(bus.name())) {
      owners.assign(forwarded.run(), forwarded.to());
    }
    bus.send(
        Message.of(
            bus.topics().pool(PARCELS, forwarded.to()), ForwardedEvent.FORMAT.bytes(forwarded)));
  }

  private Path file(ForwardedEvent forwarded) {
    return folder.resolve(forwarded.serial() + ".json");
  }
}
