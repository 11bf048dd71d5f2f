package org.headroom.mqtt.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;
import org.headroom.paho.Message;
import org.headroom.paho.RefusedException;
import org.headroom.storage.DurableFiles;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Passes events to and from the workers of runs that have only a bare claim, in the way of release
 * 0.1.0. The broker keeps such an event in its receiver's session, and the receiver on its disk.
 */
final class Forwarding {
  /** The level under {@code pool/} for forwarded events. Workers of every release share it. */
  static final String TOPIC = "parcels";

  private static final String RECEIPTS_TOPIC = "receipts";
  private static final int MOST_HOPS = 16;
  private static final Logger LOG = LoggerFactory.getLogger(Forwarding.class);

  private final Bus bus;
  private final Path folder;

  /** Release 0.1.0 kept the events that it was sending in the same folder. */
  Forwarding(Bus bus, Path parent) {
    this.bus = bus;
    folder = parent.resolve("outbox");
  }

  static void send(RunSession session, Event event, String worker)
      throws BadInputException, RefusedException, InterruptedException {
    if (event.hops() >= MOST_HOPS) {
      throw new BadInputException(
          new Fault(
              "event",
              0,
              "id",
              "The workers disagree about which of them has this run.",
              "Use a new id."));
    }
    ForwardedEvent forwarded =
        new ForwardedEvent(
            UUID.randomUUID().toString(),
            session.name(),
            worker,
            session.id(),
            false,
            event.hops() + 1,
            event.payload(),
            event.replies());
    session.publish(
        Message.of(session.topics().pool(TOPIC, worker), ForwardedEvent.FORMAT.bytes(forwarded)));
  }

  /** The events that were left unhandled when the worker last stopped. */
  List<ForwardedEvent> stored() throws IOException {
    List<ForwardedEvent> events = new ArrayList<>();
    for (Path file : DurableFiles.recover(folder)) {
      try {
        events.add(ForwardedEvent.FORMAT.parse(Files.readAllBytes(file)));
      } catch (IOException e) {
        LOG.error(
            "Cannot read the forwarded event in {}, and leave it as it is: {}", file, e.toString());
      }
    }
    return events;
  }

  void store(ForwardedEvent event) {
    try {
      ForwardedEvent.FORMAT.write(file(event), event);
    } catch (IOException e) {
      LOG.warn("Cannot store a forwarded event: {}", e.toString());
    }
  }

  /** Release 0.1.0 sends an event again until it has this receipt. */
  void handled(ForwardedEvent event) throws IOException, InterruptedException {
    bus.send(
        Message.of(
            bus.topics().pool(RECEIPTS_TOPIC, event.from()), event.serial().getBytes(UTF_8)));
    Files.deleteIfExists(file(event));
  }

  private Path file(ForwardedEvent event) {
    return folder.resolve(event.serial() + ".json");
  }
}
