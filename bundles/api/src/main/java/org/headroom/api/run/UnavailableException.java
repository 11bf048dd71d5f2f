package org.headroom.api.run;

/** A bundle that the request needs is not there for the moment, as during an update. */
public final class UnavailableException extends Exception {
  private static final long serialVersionUID = 1L;

  public UnavailableException(String message) {
    super(message);
  }
}
