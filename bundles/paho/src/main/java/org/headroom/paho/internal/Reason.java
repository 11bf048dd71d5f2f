package org.headroom.paho.internal;

import java.util.Map;

/**
 * A reason code from the broker.
 *
 * @param remark the broker's own words, if any
 */
public record Reason(int code, String remark) {
  public static final int PACKET_TOO_LARGE = 0x95;
  public static final int RATE_TOO_HIGH = 0x96;
  public static final int QUOTA_EXCEEDED = 0x97;
  static final int FIRST_ERROR = 0x80;

  private static final int LONGEST_REMARK = 200;
  private static final Map<Integer, String> NAMES =
      Map.ofEntries(
          Map.entry(0x81, "Malformed packet"),
          Map.entry(0x82, "Protocol error"),
          Map.entry(0x84, "Unsupported protocol version"),
          Map.entry(0x85, "Client identifier not valid"),
          Map.entry(0x86, "Bad user name or password"),
          Map.entry(0x87, "Not authorized"),
          Map.entry(0x88, "Server unavailable"),
          Map.entry(0x89, "Server busy"),
          Map.entry(0x8A, "Banned"),
          Map.entry(0x8B, "Server shutting down"),
          Map.entry(0x8D, "Keep alive timeout"),
          Map.entry(0x8E, "Session taken over"),
          Map.entry(0x8F, "Topic filter invalid"),
          Map.entry(0x90, "Topic name invalid"),
          Map.entry(PACKET_TOO_LARGE, "Packet too large"),
          Map.entry(RATE_TOO_HIGH, "Message rate too high"),
          Map.entry(QUOTA_EXCEEDED, "Quota exceeded"),
          Map.entry(0x99, "Payload format invalid"),
          Map.entry(0x9A, "Retain not supported"),
          Map.entry(0x9B, "QoS not supported"),
          Map.entry(0x9E, "Shared subscriptions not supported"),
          Map.entry(0xA2, "Wildcard subscriptions not supported"));

  /** Whether a disconnection for this reason is about what the client has just sent. */
  public boolean blamesThePacket() {
    return switch (code) {
      case 0x81, 0x82, 0x87, 0x90, 0x99, 0x9A, 0x9B -> true;
      default -> code >= PACKET_TOO_LARGE && code <= QUOTA_EXCEEDED;
    };
  }

  /** One line that is safe to print. */
  public String describe() {
    String name = NAMES.getOrDefault(code, "Reason code 0x%02X".formatted(code));
    String words = remark.substring(0, Math.min(remark.length(), LONGEST_REMARK));
    return words.isEmpty() ? name : name + " (" + words.replaceAll("\\p{C}", " ") + ")";
  }
}
