package org.headroom.audit.internal;

/**
 * The place of a check.
 *
 * @param block 0 for none
 * @param hour from 1; 0 for none
 */
record Location(String subject, int block, int hour) {
  static Location of(String subject) {
    return new Location(subject, 0, 0);
  }

  Location about(String detail) {
    return new Location(subject + " " + detail, block, hour);
  }

  String describe() {
    return subject + (block > 0 ? ", block " + block : "") + (hour > 0 ? ", hour " + hour : "");
  }
}
