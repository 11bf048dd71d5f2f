package org.headroom.paho.internal;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What a {@link PacketFilter} has kept from Paho, until the connection asks for it. */
public final class Inbound {
  /** MQTT's own limit. */
  private static final long LARGEST_PACKET = 268_435_460;

  /**
   * All of a PUBLISH but its payload.
   *
   * @param fault why the message cannot be read in full, or null
   */
  @SuppressWarnings("ArrayRecordComponent") // Nobody changes it.
  public record Header(
      String topic,
      @Nullable String responseTopic,
      byte @Nullable [] correlation,
      @Nullable String fault) {}

  private final int largestPayload;
  private final Runnable receiverDied;
  private final Map<String, Header> headers = new ConcurrentHashMap<>();
  private final Map<Integer, Reason> refusals = new ConcurrentHashMap<>();
  private long serial;
  private volatile long largestPacket = LARGEST_PACKET;
  private volatile @Nullable Reason disconnection;

  /**
   * One connection's.
   *
   * @param largestPayload the most bytes of one message that may be held in memory
   * @param receiverDied run if Paho's receiving thread ends on an exception
   */
  public Inbound(int largestPayload, Runnable receiverDied) {
    this.largestPayload = largestPayload;
    this.receiverDied = receiverDied;
  }

  /** The header of the message that Paho knows under this topic. */
  public Header takeHeader(String key) {
    return Objects.requireNonNull(headers.remove(key));
  }

  /** Why the broker refused the packet with this identifier, if it did. */
  public Optional<Reason> takeRefusal(int packetId) {
    return Optional.ofNullable(refusals.remove(packetId));
  }

  /** The size of the largest packet that the broker says it takes. */
  public long largestPacket() {
    return largestPacket;
  }

  /** Why the broker ended the connection, if it said. */
  public Optional<Reason> disconnection() {
    return Optional.ofNullable(disconnection);
  }

  int largestPayload() {
    return largestPayload;
  }

  void receiverDied() {
    receiverDied.run();
  }

  /** Keeps a header, and returns the key that takes the topic's place. */
  String keep(Header header) {
    String key = Long.toString(serial++);
    headers.put(key, header);
    return key;
  }

  void refused(int packetId, Reason reason) {
    refusals.put(packetId, reason);
  }

  void limitPackets(long bytes) {
    largestPacket = bytes;
  }

  void disconnected(Reason reason) {
    disconnection = reason;
  }
}
