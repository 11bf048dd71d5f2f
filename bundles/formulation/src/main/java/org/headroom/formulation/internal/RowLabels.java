package org.headroom.formulation.internal;

import org.headroom.api.formulation.RowLabel;

/** The labels of the built-in rows. Hours are given as the families count them, from 0. */
final class RowLabels {
  private RowLabels() {}

  static RowLabel label(String rule) {
    return new RowLabel(rule, "", 0, 0, 0);
  }

  static RowLabel label(String rule, int hour) {
    return new RowLabel(rule, "", 0, 0, hour + 1);
  }

  static RowLabel label(String rule, ClusterParameters plant) {
    return new RowLabel(rule, plant.name(), 0, 0, 0);
  }

  static RowLabel label(String rule, ClusterParameters plant, int hour) {
    return new RowLabel(rule, plant.name(), 0, 0, hour + 1);
  }

  static RowLabel label(String rule, String subject) {
    return new RowLabel(rule, subject, 0, 0, 0);
  }

  static RowLabel label(String rule, String subject, int hour) {
    return new RowLabel(rule, subject, 0, 0, hour + 1);
  }
}
