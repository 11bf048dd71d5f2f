package org.headroom.mqtt.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.headroom.api.inquiry.Inquiries;
import org.headroom.api.run.RunListener;
import org.headroom.api.run.RunStatus;
import org.headroom.api.run.Runs;
import org.headroom.paho.Message;
import org.headroom.protocol.Status;
import org.headroom.storage.Zips;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Publishes what becomes of this worker's runs, in order, and catches up after any outage. */
final class ResultPublisher implements Runnable, RunListener {
  private static final Logger LOG = LoggerFactory.getLogger(ResultPublisher.class);

  /** A broker that was killed comes back as it last saved itself: Mosquitto, every half hour. */
  private static final Duration UNSAVED = Duration.ofHours(1);

  private enum Kind {
    QUEUED,
    RUNNING,
    ENDED,
    REPEAT,
    RESTORE,
    ARCHIVE,
    CLEAR
  }

  /** Errands of one kind for one run merge, so the list stays short while the broker is away. */
  private record Publication(String id, Kind kind) {}

  private final Bus bus;
  private final Runs runs;
  private final RunOwners owners;
  private final PendingDeliveries deliveries;
  private final Set<Publication> publications = new LinkedHashSet<>();
  private final Set<String> announced = ConcurrentHashMap.newKeySet();
  private final Object publishing = new Object();
  private volatile String inHand = "";

  ResultPublisher(Bus bus, Runs runs, RunOwners owners, PendingDeliveries deliveries) {
    this.bus = bus;
    this.runs = runs;
    this.owners = owners;
    this.deliveries = deliveries;
  }

  @Override
  public void changed(RunStatus status) {
    add(
        status.id(),
        switch (status.state()) {
          case QUEUED -> Kind.QUEUED;
          case RUNNING -> Kind.RUNNING;
          default -> Kind.ENDED;
        });
  }

  @Override
  public void pruned(String id) {
    deliveries.forget(id);
    add(id, Kind.CLEAR);
  }

  @Override
  public boolean needs(String id) {
    return !deliveries.of(id).delivered() || inHand.equals(id);
  }

  PendingDeliveries deliveries() {
    return deliveries;
  }

  /** Publishes a run's status again, and its traces and plan if it has ended. */
  void repeat(String id) {
    runs.status(id)
        .ifPresent(
            status -> {
              deliveries.owe(id, List.of());
              if (status.end() == null) {
                changed(status);
              } else {
                add(id, Kind.REPEAT);
              }
            });
  }

  void sendArchive(String id) {
    runs.resultFolder(id).ifPresent(folder -> add(id, Kind.ARCHIVE));
  }

  /** Publishes what the broker has never had, and what it may have forgotten. */
  void reconnected(boolean sessionKept) {
    announced.clear();
    Instant saved = sessionKept ? Instant.now().minus(UNSAVED) : Instant.EPOCH;
    for (RunStatus status : runs.list()) {
      if (status.end() == null || !deliveries.of(status.id()).delivered()) {
        changed(status);
      } else if (status.end().at().isAfter(saved) || status.latest() != null) {
        add(status.id(), Kind.RESTORE);
      }
    }
  }

  /** Gives up a queued run. Afterwards nothing of this worker's can overwrite its next status. */
  boolean withdraw(String id) throws IOException {
    synchronized (publishing) {
      if (!runs.withdraw(id)) {
        return false;
      }
      announced.remove(id);
      deliveries.forget(id);
      return true;
    }
  }

  private synchronized void add(String id, Kind kind) {
    publications.add(new Publication(id, kind));
    notifyAll();
  }

  /** News goes before the restoring of old runs, of which there may be thousands. */
  private synchronized Publication next() throws InterruptedException {
    inHand = "";
    while (publications.isEmpty()) {
      wait();
    }
    Publication next =
        publications.stream()
            .filter(publication -> publication.kind() != Kind.RESTORE)
            .findFirst()
            .orElse(publications.iterator().next());
    publications.remove(next);
    inHand = next.id();
    return next;
  }

  @Override
  public void run() {
    Runs.Watch watch = runs.watch(this);
    try (watch) {
      runs.list().stream()
          .filter(status -> !deliveries.of(status.id()).delivered())
          .forEach(this::changed);
      while (true) {
        Publication publication = next();
        try {
          perform(publication);
        } catch (IOException | RuntimeException e) {
          LOG.error("Cannot publish run {}: {}", publication.id(), e.toString());
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void perform(Publication publication) throws IOException, InterruptedException {
    String id = publication.id();
    bus.link().await();
    synchronized (publishing) {
      RunStatus status = runs.status(id).orElse(null);
      if (status == null) {
        if (publication.kind() == Kind.CLEAR) {
          for (String leaf : List.of("plan", "summary", "status")) {
            bus.send(Message.retained(bus.topics().run(id, leaf), new byte[0]));
          }
          owners.release(id);
        }
        return;
      }
      if (announced.add(id)) {
        owners.assign(id, bus.name());
      }
      switch (publication.kind()) {
        case QUEUED -> {
          // A run that has started since is about to be published as running.
          publish(
              new RunStatus(id, RunStatus.State.QUEUED, null, null, status.base(), null), status);
          if (status.state() == RunStatus.State.RUNNING) {
            add(id, Kind.RUNNING);
          }
        }
        case RUNNING -> publish(status, status);
        case ENDED, REPEAT, RESTORE -> deliver(status, publication.kind());
        case ARCHIVE ->
            bus.send(
                Message.of(
                    bus.topics().run(id, "archive"),
                    Zips.pack(runs.resultFolder(id).orElseThrow())));
        case CLEAR -> LOG.debug("Run {} was pruned, and its id is in use again", id);
      }
    }
  }

  /** An end is published only by {@link #deliver}, after its traces and plan. */
  private void publish(RunStatus step, RunStatus now) throws InterruptedException {
    if (now.end() == null) {
      bus.status(step.id(), Status.of(step, bus.name()));
    }
  }

  private void deliver(RunStatus run, Kind kind) throws IOException, InterruptedException {
    String id = run.id();
    PendingDeliveries.PendingDelivery delivery = deliveries.of(id);
    Optional<Path> folder = runs.resultFolder(id);
    Status status = Status.of(run, bus.name());
    ObjectNode answer = Status.FORMAT.tree(status);
    boolean withTraces = kind == Kind.REPEAT || !delivery.delivered();
    if (folder.isPresent() && (withTraces || kind == Kind.RESTORE)) {
      for (int block : withTraces ? status.blocks() : List.<Integer>of()) {
        bus.send(
            Message.of(
                bus.topics().run(id, "trace/" + block), runs.traceJson(id, block).getBytes(UTF_8)));
      }
      String leaf = Files.exists(folder.get().resolve(Inquiries.SUMMARY)) ? "summary" : "plan";
      String json = Files.readString(folder.get().resolve(leaf + ".json"));
      bus.send(Message.retained(bus.topics().run(id, leaf), json.getBytes(UTF_8)));
      answer.putRawValue(leaf, new RawValue(json));
    }
    bus.status(id, status);
    announced.remove(id);
    if (!delivery.delivered()) {
      bus.answer(delivery.replies(), answer.toString().getBytes(UTF_8));
      deliveries.delivered(id, delivery.replies());
    }
  }
}
