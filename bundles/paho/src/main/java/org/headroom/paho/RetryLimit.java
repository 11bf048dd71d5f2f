package org.headroom.paho;

/**
 * Counts the failures of one request to a broker that is over a quota, or that disconnects over it,
 * and says when to give up.
 */
public final class RetryLimit {
  private static final int TRIES = 5;

  private int failures;

  /** Returns if the request should be sent again, and otherwise throws the refusal. */
  public void refused(RefusedException refusal) throws RefusedException {
    if (refusal.kind() != RefusedException.Kind.QUOTA || ++failures >= TRIES) {
      throw refusal;
    }
  }

  /**
   * Some brokers refuse a message by closing the connection, so one that is in flight at several
   * losses counts as refused.
   */
  public void lostInFlight(Message message) throws RefusedException {
    if (++failures >= TRIES) {
      throw new RefusedException(
          RefusedException.Kind.DISCONNECTION,
          "message for " + message.topic(),
          "It closed the connection each time");
    }
  }

  int failures() {
    return failures;
  }
}
