package org.headroom.mqtt.internal;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.headroom.paho.Message;
import org.headroom.storage.JsonFormat;

/**
 * Tells for how long each other worker has been silent. Time passes only while this worker hears
 * its own heartbeats, so an outage of the broker or of its own network counts against nobody. A
 * wrong verdict costs work, but never makes a second result.
 */
final class Heartbeats {
  static final String TOPIC = "heartbeats";

  private static final Duration INTERVAL = Duration.ofSeconds(1);

  /** A silence of up to this length may be only the wait for the next heartbeat. */
  private static final Duration USUAL_SILENCE = INTERVAL.multipliedBy(2);

  /** When a worker counts as offline although the broker has not sent its last will. */
  private static final Duration LONGEST_SILENCE = Duration.ofSeconds(10);

  /** How much longer {@link DeadWorkerRecovery} may need. */
  private static final Duration SESSION_EMPTIED_AFTER = Duration.ofSeconds(20);

  /**
   * A worker's sign of life.
   *
   * @param busy whether it has events that it has not yet recorded
   * @param stopping whether this is its last, in an orderly stop
   */
  record Heartbeat(boolean busy, boolean stopping) {
    static final JsonFormat<Heartbeat> FORMAT = JsonFormat.of("heartbeat", Heartbeat.class);
  }

  private record Peer(Duration heardAt, Heartbeat last, boolean left) {}

  private final Settings settings;
  private final InstantSource clock;
  private final Map<String, Peer> peers = new HashMap<>();
  private Duration connected = Duration.ZERO;
  private Instant echoAt;
  private Instant sentAt = Instant.MIN;

  Heartbeats(Settings settings, InstantSource clock) {
    this.settings = settings;
    this.clock = clock;
    echoAt = clock.instant();
  }

  synchronized boolean isDue() {
    return elapsedSince(sentAt).compareTo(INTERVAL) >= 0;
  }

  synchronized Message next(Heartbeat heartbeat) {
    sentAt = clock.instant();
    return Message.of(
        settings.topics().pool(TOPIC, settings.name()), Heartbeat.FORMAT.bytes(heartbeat));
  }

  synchronized void receive(String worker, byte[] payload) throws IOException {
    if (worker.equals(settings.name())) {
      connected = connected.plus(Collections.min(List.of(elapsedSince(echoAt), USUAL_SILENCE)));
      echoAt = clock.instant();
    } else {
      Heartbeat heartbeat = Heartbeat.FORMAT.parse(payload);
      peers.put(worker, new Peer(connected, heartbeat, heartbeat.stopping()));
    }
  }

  /** The system's clock may have been set back. */
  private Duration elapsedSince(Instant then) {
    return Duration.between(then, clock.instant()).abs();
  }

  /** Notes a peer's presence. One that the broker had retained tells only that the peer exists. */
  synchronized void presence(String worker, boolean online, boolean retained) {
    Peer peer = peer(worker);
    if (!retained) {
      peers.put(worker, new Peer(online ? connected : peer.heardAt(), peer.last(), !online));
    }
  }

  /** A broker that stops sends the last wills of workers that are well. */
  synchronized void reconnected() {
    peers.replaceAll((name, peer) -> new Peer(peer.heardAt(), peer.last(), false));
    echoAt = clock.instant();
  }

  /** Whether a worker has been offline for longer than this. */
  synchronized boolean isOffline(String worker, Duration longer) {
    Duration limit =
        peer(worker).left()
            ? USUAL_SILENCE
            : Collections.min(List.of(LONGEST_SILENCE, settings.failoverAfter().minus(INTERVAL)));
    return isSilent(worker, limit.plus(longer));
  }

  /** Whether a worker's runs have been free for others to take for longer than this. */
  synchronized boolean isGone(String worker, Duration longer) {
    return isSilent(worker, settings.failoverAfter().plus(USUAL_SILENCE).plus(longer));
  }

  synchronized boolean stoppedInOrder(String worker) {
    return peer(worker).last().stopping();
  }

  /**
   * The other workers that are there, may soon be back, or may have left events in their sessions.
   */
  synchronized List<String> recentPeers() {
    return peers.keySet().stream()
        .filter(worker -> !isGone(worker, SESSION_EMPTIED_AFTER))
        .toList();
  }

  /** Whether a worker may have been dealt an event that it has not yet recorded. */
  synchronized boolean mayHoldEvents(String worker) {
    return peer(worker).last().busy() || isSilent(worker, USUAL_SILENCE);
  }

  private boolean isSilent(String worker, Duration longer) {
    return connected.minus(peer(worker).heardAt()).compareTo(longer) > 0;
  }

  /** A worker that has never been heard is silent from when its name first comes up. */
  private Peer peer(String worker) {
    return peers.computeIfAbsent(
        worker, name -> new Peer(connected, new Heartbeat(false, false), false));
  }
}
