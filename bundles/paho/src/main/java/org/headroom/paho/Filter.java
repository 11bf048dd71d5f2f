package org.headroom.paho;

/**
 * A subscription.
 *
 * @param qos 1 to have the broker keep messages while the client is away, otherwise 0
 * @param retained whether the broker sends what it has retained
 */
public record Filter(String topic, int qos, boolean retained) {
  /** New messages only, each at least once. */
  public static Filter events(String topic) {
    return new Filter(topic, 1, false);
  }

  /** What is retained, then each change at least once. */
  public static Filter state(String topic) {
    return new Filter(topic, 1, true);
  }
}
