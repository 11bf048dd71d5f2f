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
import org.headroom.support.Documents;
import org.headroom.support.Durable;

/** Parcels for other workers. Each stays on disk, and is sent again, until its receipt comes. */
final class Outbox {
  static final String PARCELS = "parcels";
  static final String RECEIPTS = "receipts";
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private final Bus bus;
  private final Owners owners;
  private final Path folder;
  private final Map<String, Parcel> waiting = new ConcurrentHashMap<>();
  private final Map<String, Instant> sent = new ConcurrentHashMap<>();

  Outbox(Bus bus, Owners owners, Runs runs, Path folder) throws IOException {
    this.bus = bus;
    this.owners = owners;
    this.folder = folder;
    for (Path file : Durable.recover(folder)) {
      Parcel parcel = Documents.parse(Files.readAllBytes(file), Parcel.class);
      if (parcel.moves() && runs.status(parcel.run()).isPresent()) {
        Files.delete(file); // The crash came before the run was given up, so it was never sent.
      } else {
        waiting.put(parcel.serial(), parcel);
      }
    }
  }

  /** Stores a parcel. Nothing is sent until it is {@linkplain #post posted}, or after a restart. */
  Parcel pack(String to, String run, boolean moves, int hops, byte[] event, List<Reply> replies)
      throws IOException {
    Parcel parcel =
        new Parcel(UUID.randomUUID().toString(), bus.name(), to, run, moves, hops, event, replies);
    Documents.write(file(parcel), parcel);
    return parcel;
  }

  void post(Parcel parcel) throws InterruptedException {
    sent.put(parcel.serial(), Instant.now());
    waiting.put(parcel.serial(), parcel);
    send(parcel);
  }

  void discard(Parcel parcel) throws IOException {
    Files.deleteIfExists(file(parcel));
  }

  void confirmed(String serial) throws IOException {
    Parcel parcel = waiting.remove(serial);
    sent.remove(serial);
    if (parcel != null) {
      discard(parcel);
    }
  }

  /** The worker to which a run is on its way. */
  Optional<String> destinationOf(String run) {
    return waiting.values().stream()
        .filter(parcel -> parcel.moves() && parcel.run().equals(run))
        .map(Parcel::to)
        .findAny();
  }

  boolean awaits(String worker) {
    return waiting.values().stream().anyMatch(parcel -> parcel.to().equals(worker));
  }

  /** Sends again what a worker that is online has not confirmed in time. */
  void remind(Predicate<String> online) throws InterruptedException {
    sent.keySet().retainAll(waiting.keySet());
    for (Parcel parcel : waiting.values()) {
      Instant last = sent.getOrDefault(parcel.serial(), Instant.EPOCH);
      if (online.test(parcel.to()) && last.plus(PATIENCE).isBefore(Instant.now())) {
        sent.put(parcel.serial(), Instant.now());
        send(parcel);
      }
    }
  }

  private void send(Parcel parcel) throws InterruptedException {
    if (parcel.moves() && owners.find(parcel.run()).orElse(bus.name()).equals(bus.name())) {
      owners.assign(parcel.run(), parcel.to());
    }
    bus.send(Message.of(bus.topics().pool(PARCELS, parcel.to()), Documents.bytes(parcel)));
  }

  private Path file(Parcel parcel) {
    return folder.resolve(parcel.serial() + ".json");
  }
}
