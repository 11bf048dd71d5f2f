package org.headroom.paho;

import org.slf4j.LoggerFactory;

/** Takes a connection's messages, in order, on its own thread. It must not wait for the broker. */
public interface Receiver {
  /** Takes a message, and what acknowledges it. Until that runs, the broker keeps the message. */
  void receive(Message message, Runnable acknowledge);

  /**
   * Takes a message that is malformed, or too large for the memory. By default it is logged and
   * dropped.
   *
   * @param excerpt as much of it as could be read
   * @param fault what is wrong with it, as a sentence
   */
  default void unreadable(Message excerpt, String fault, Runnable acknowledge) {
    LoggerFactory.getLogger(Receiver.class)
        .warn("Dropped a message on {}. {}", excerpt.topic().replaceAll("\\p{C}", "?"), fault);
    acknowledge.run();
  }
}
