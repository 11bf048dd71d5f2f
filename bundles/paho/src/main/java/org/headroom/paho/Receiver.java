package org.headroom.paho;

/** Takes a connection's messages, in order, on its own thread. It must not wait for the broker. */
public interface Receiver {
  /** Takes a message, and what acknowledges it. Until that runs, the broker keeps the message. */
  void receive(Message message, Runnable acknowledge);
}
