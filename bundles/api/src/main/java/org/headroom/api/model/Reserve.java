package org.headroom.api.model;

import java.util.Locale;

/** The five reserve products. */
public enum Reserve {
  PRIMARY_UP,
  PRIMARY_DOWN,
  SECONDARY_UP,
  SECONDARY_DOWN,
  TERTIARY;

  /** The product's name in scenarios and results. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
