package org.headroom.mqtt.internal;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.headroom.api.run.RunRequest;
import org.headroom.api.run.RunStatus;
import org.headroom.api.run.Runs;
import org.headroom.paho.Message;
import org.headroom.protocol.Presence;
import org.jspecify.annotations.Nullable;

/**
 * Tracks the other workers, and keeps this worker's presence on {@code workers/{name}} up to date.
 *
 * <p>Presence messages also balance the load. A worker with queued runs repeats its presence every
 * two seconds. An idle worker responds by repeating its own, and is handed one run for each
 * response.
 */
final class WorkerPool {
  private static final Duration REPEAT_INTERVAL = Duration.ofSeconds(2);

  /** Artemis may give nothing to a client that subscribes just as a retained message comes. */
  private static final Duration REFRESH_INTERVAL = Duration.ofSeconds(5);

  /** How long a worker may be unable to receive, as at its start, before it says so. */
  private static final Duration OFFLINE_AFTER = Duration.ofSeconds(2);

  /** A peer, and since when it has been online or offline. */
  record Peer(Presence presence, Instant since) {}

  private final Bus bus;
  private final Runs runs;
  private final RunSessions sessions;
  private final Heartbeats heartbeats;
  private final LoadSharing sharing;
  private final EventIntake intake;
  private final Supplier<Inventory> inventory;
  private final InstantSource clock;
  private final Map<String, Peer> peers = new ConcurrentHashMap<>();
  private final AtomicBoolean mustPublish = new AtomicBoolean();
  private volatile @Nullable Session events;
  private volatile @Nullable Presence published;
  private Instant publishedAt = Instant.EPOCH;
  private @Nullable Instant notReceivingSince;
  private volatile boolean saidOffline;

  WorkerPool(WorkerContext context, EventIntake intake, LoadSharing sharing) {
    this.intake = intake;
    this.sharing = sharing;
    bus = context.bus();
    runs = context.runs();
    sessions = context.sessions();
    heartbeats = context.heartbeats();
    inventory = context.inventory();
    clock = context.clock();
  }

  void reconnected() {
    peers.replaceAll((name, peer) -> new Peer(Presence.offline(name), clock.instant()));
    mustPublish.set(true);
    saidOffline = false;
  }

  /** The worker reports itself online only while it receives the scenarios. */
  void listeningOn(Session session) {
    events = session;
  }

  void receive(String name, Message message) throws IOException {
    if (message.payload().length == 0 || !RunRequest.isId(name)) {
      peers.remove(name);
      return;
    }
    Presence presence = Presence.FORMAT.parse(message.payload());
    if (name.equals(bus.name())) {
      if (!presence.online()) { // The will of an earlier connection came late.
        mustPublish.set(true);
      }
      return;
    }
    peers.merge(
        name,
        new Peer(presence, clock.instant()),
        (old, now) ->
            old.presence().online() == presence.online() ? new Peer(presence, old.since()) : now);
    heartbeats.presence(name, presence.online(), message.retained());
    Presence own = published;
    if (own == null || !presence.online() || message.retained()) {
      return;
    }
    if (own.idle() && presence.queued() > 0 && !presence.idle()) {
      mustPublish.set(true);
    } else if (presence.idle()
        && presence.failoverSeconds() != null
        && !presence.solvers().isEmpty()
        && presence.solvers().containsAll(own.solvers())
        && presence.families().equals(own.families())) {
      sharing.request(name);
    }
  }

  List<String> onlinePeers() {
    return peers.entrySet().stream()
        .filter(peer -> peer.getValue().presence().online())
        .map(Map.Entry::getKey)
        .toList();
  }

  Map<String, Peer> peers() {
    return Map.copyOf(peers);
  }

  /** The other workers that are online and take over runs. */
  List<Presence> failoverPeers() {
    return peers.values().stream()
        .map(Peer::presence)
        .filter(peer -> peer.failoverSeconds() != null)
        .toList();
  }

  Message heartbeat(boolean stopping) {
    return heartbeats.next(new Heartbeats.Heartbeat(intake.isBusy(), stopping));
  }

  /** Publishes the heartbeat and the presence, where either is due. */
  void tick() throws InterruptedException {
    if (heartbeats.isDue()) {
      bus.send(heartbeat(false));
      correctStalePresences();
    }
    publishPresence();
  }

  /**
   * A broker is slow to notice a silent worker, and misses one that goes while it is down itself.
   */
  private void correctStalePresences() throws InterruptedException {
    for (Presence peer : failoverPeers()) {
      if (heartbeats.isOffline(peer.name(), Duration.ZERO)) {
        bus.send(
            Message.retained(
                bus.topics().worker(peer.name()),
                Presence.FORMAT.bytes(Presence.offline(peer.name()))));
      }
    }
  }

  private void publishPresence() throws InterruptedException {
    Session listening = events;
    if (listening == null || listening.isLost() || sessions.isFailing()) {
      publishOffline();
      return;
    }
    notReceivingSince = null;
    saidOffline = false;
    Presence now = describe();
    boolean offeringRuns = now.queued() > 0 && !onlinePeers().isEmpty();
    boolean due =
        publishedAt
            .plus(offeringRuns ? REPEAT_INTERVAL : REFRESH_INTERVAL)
            .isBefore(clock.instant());
    if (mustPublish.getAndSet(false) || due || !now.equals(published)) {
      published = now;
      publishedAt = clock.instant();
      bus.send(Message.retained(bus.topics().worker(bus.name()), Presence.FORMAT.bytes(now)));
    }
  }

  private void publishOffline() throws InterruptedException {
    if (notReceivingSince == null) {
      notReceivingSince = clock.instant();
    }
    if (!saidOffline && notReceivingSince.plus(OFFLINE_AFTER).isBefore(clock.instant())) {
      saidOffline = true;
      published = null;
      bus.send(bus.settings().offlineMessage());
    }
  }

  private Presence describe() {
    List<RunStatus> all = runs.list();
    int running = (int) all.stream().filter(run -> run.state() == RunStatus.State.RUNNING).count();
    int queued = (int) all.stream().filter(run -> run.state() == RunStatus.State.QUEUED).count();
    Inventory deployed = inventory.get();
    return new Presence(
        bus.name(),
        true,
        deployed.solvers(),
        runs.idle(),
        running,
        queued,
        deployed.configurationErrors(),
        deployed.families(),
        runs.transfers().isPresent() ? (int) bus.settings().failoverAfter().toSeconds() : null);
  }
}
