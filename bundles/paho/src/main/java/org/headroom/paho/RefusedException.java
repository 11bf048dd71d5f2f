package org.headroom.paho;

import java.io.IOException;

/** The broker said no, and would say so again. Other failures of a connection may pass. */
public final class RefusedException extends IOException {
  private static final long serialVersionUID = 1L;

  RefusedException(String message) {
    super(message);
  }
}
