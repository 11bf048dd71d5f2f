package org.headroom.paho;

import java.io.IOException;

/** The broker refused a request, so a retry is useless. Other failures may be temporary. */
public final class RefusedException extends IOException {
  private static final long serialVersionUID = 1L;

  /** What the broker objects to. */
  public enum Kind {
    /** The message is too large. */
    SIZE,
    /** It ends the connection over the message, and says that it is too large or says nothing. */
    DISCONNECTION,
    /** A quota or a rate limit is used up. */
    QUOTA,
    /** An access rule, or anything else. */
    OTHER
  }

  private final Kind kind;
  private final String reason;

  /**
   * A refusal.
   *
   * @param what such as "message for a/b"
   * @param reason a phrase with no full stop
   */
  public RefusedException(Kind kind, String what, String reason) {
    super("The broker refused the " + what + ": " + reason + ".");
    this.kind = kind;
    this.reason = reason;
  }

  public Kind kind() {
    return kind;
  }

  public String reason() {
    return reason;
  }

  /** Whether a smaller message might be taken. */
  public boolean mayBeSize() {
    return kind == Kind.SIZE || kind == Kind.DISCONNECTION;
  }
}
