package org.headroom.paho;

import java.io.IOException;

/** The broker refused a request, so a retry is useless. Other failures may be temporary. */
public final class RefusedException extends IOException {
  private static final long serialVersionUID = 1L;

  RefusedException(String message) {
    super(message);
  }
}
