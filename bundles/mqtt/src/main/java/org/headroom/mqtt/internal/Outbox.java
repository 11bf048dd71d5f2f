package org.headroom.mqtt.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.headroom.api.input.Fault;
import org.headroom.api.run.RunStatus;
import org.headroom.api.run.Runs;
import org.headroom.paho.Message;
import org.headroom.paho.RefusedException;
import org.headroom.protocol.Status;
import org.headroom.storage.DurableFiles;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Events for other workers. Each stays on disk, and is sent again, until its receipt comes. */
final class Outbox {
  /** The level under {@code pool/} for forwarded events. Workers of every release share it. */
  static final String EVENTS_TOPIC = "parcels";

  /** The level under {@code pool/} for the parts of an event that is over the broker's limit. */
  static final String PARTS_TOPIC = "parts";

  static final String RECEIPTS_TOPIC = "receipts";
  private static final Logger LOG = LoggerFactory.getLogger(Outbox.class);
  private static final Duration RESEND_AFTER = Duration.ofSeconds(10);
  private static final int REFUSED_ATTEMPTS = 3;

  private final Bus bus;
  private final RunOwners owners;
  private final Path folder;
  private final InstantSource clock;
  private final Map<String, ForwardedEvent> unconfirmed = new ConcurrentHashMap<>();
  private final Map<String, Instant> lastSent = new ConcurrentHashMap<>();
  private final Map<String, Integer> refusedAttempts = new ConcurrentHashMap<>();
  private final PartSender sender;

  Outbox(Bus bus, RunOwners owners, Runs runs, Path folder, InstantSource clock)
      throws IOException {
    this.bus = bus;
    this.owners = owners;
    this.folder = folder;
    this.clock = clock;
    sender = new PartSender(bus, clock);
    for (Path file : DurableFiles.recover(folder)) {
      ForwardedEvent forwarded;
      try {
        forwarded = ForwardedEvent.FORMAT.parse(Files.readAllBytes(file));
      } catch (IOException e) {
        LOG.error(
            "Cannot read the forwarded event in {}, and leave it as it is: {}", file, e.toString());
        continue;
      }
      if (forwarded.moves() && runs.status(forwarded.run()).isPresent()) {
        Files.delete(file); // A crash came before the run was withdrawn, so this was never sent.
      } else {
        unconfirmed.put(forwarded.serial(), forwarded);
      }
    }
  }

  /** Writes an event to disk. It goes out only on {@link #send}, or after a restart. */
  ForwardedEvent store(
      String to, String run, boolean moves, int hops, byte[] event, List<ReplyAddress> replies)
      throws IOException {
    ForwardedEvent forwarded =
        new ForwardedEvent(
            UUID.randomUUID().toString(), bus.name(), to, run, moves, hops, event, replies);
    ForwardedEvent.FORMAT.write(file(forwarded), forwarded);
    return forwarded;
  }

  void send(ForwardedEvent forwarded) throws InterruptedException {
    lastSent.put(forwarded.serial(), clock.instant());
    unconfirmed.put(forwarded.serial(), forwarded);
    publish(forwarded);
  }

  void discard(ForwardedEvent forwarded) throws IOException {
    Files.deleteIfExists(file(forwarded));
  }

  void confirmed(String serial) throws IOException {
    ForwardedEvent forwarded = unconfirmed.remove(serial);
    lastSent.remove(serial);
    refusedAttempts.remove(serial);
    if (forwarded != null) {
      discard(forwarded);
    }
  }

  /** The worker to which a run is on its way. */
  Optional<String> destinationOf(String run) {
    return unconfirmed.values().stream()
        .filter(forwarded -> forwarded.moves() && forwarded.run().equals(run))
        .map(ForwardedEvent::to)
        .findAny();
  }

  boolean hasUnconfirmedFor(String worker) {
    return unconfirmed.values().stream().anyMatch(forwarded -> forwarded.to().equals(worker));
  }

  /** Sends again what a worker that is online has not confirmed in time. */
  void resendUnconfirmed(Predicate<String> online) throws InterruptedException {
    lastSent.keySet().retainAll(unconfirmed.keySet());
    for (ForwardedEvent forwarded : unconfirmed.values()) {
      Instant last = lastSent.getOrDefault(forwarded.serial(), Instant.EPOCH);
      if (online.test(forwarded.to())
          && refusedAttempts.getOrDefault(forwarded.serial(), 0) < REFUSED_ATTEMPTS
          && last.plus(RESEND_AFTER).isBefore(clock.instant())) {
        lastSent.put(forwarded.serial(), clock.instant());
        publish(forwarded);
      }
    }
  }

  /** A run that moves is first assigned to its receiver, unless it has another owner by now. */
  private void publish(ForwardedEvent forwarded) throws InterruptedException {
    if (forwarded.moves() && owners.find(forwarded.run()).orElse(bus.name()).equals(bus.name())) {
      owners.assign(forwarded.run(), forwarded.to());
    }
    try {
      sender.send(
          Message.of(
              bus.topics().pool(EVENTS_TOPIC, forwarded.to()),
              ForwardedEvent.FORMAT.bytes(forwarded)),
          part -> bus.topics().pool(PARTS_TOPIC, forwarded.to()),
          count -> {});
    } catch (RefusedException e) {
      LOG.error("Cannot forward run {}. {}", forwarded.run(), e.getMessage());
      if (refusedAttempts.merge(forwarded.serial(), 1, Integer::sum) == REFUSED_ATTEMPTS) {
        giveUp(forwarded, e.reason());
      }
    }
  }

  /** A run that moves stays on disk until the next start. A repeat of one is rejected. */
  private void giveUp(ForwardedEvent forwarded, String reason) throws InterruptedException {
    String topic = bus.topics().pool(EVENTS_TOPIC, forwarded.to());
    String id = forwarded.run();
    List<Fault> faults =
        List.of(
            new Fault(
                "broker",
                0,
                "",
                "It refused the message for " + topic + ": " + reason + ".",
                "Change its access rules or limits, and "
                    + (forwarded.moves()
                        ? "restart " + bus.name() + "."
                        : "send the event again.")));
    if (forwarded.moves()) {
      RunStatus queued = new RunStatus(id, RunStatus.State.QUEUED, null, null, null, null);
      bus.status(
          id,
          Status.of(queued, bus.name()).withDelivery(List.of(), List.of(), List.of(topic), faults));
      return;
    }
    Status rejection = Status.rejected(id, faults, bus.name());
    bus.rejected(rejection);
    bus.answer(forwarded.replies(), rejection);
    try {
      confirmed(forwarded.serial());
    } catch (IOException e) {
      LOG.warn("Cannot delete a forwarded event: {}", e.toString());
    }
  }

  private Path file(ForwardedEvent forwarded) {
    return folder.resolve(forwarded.serial() + ".json");
  }
}
