package org.headroom.audit;

/**
 * The place of a check.
 *
 * @param block 0 for none
 * @param hour from 1; 0 for none
 */
record Where(String subject, int block, int hour) {
  static Where of(String subject) {
    return new Where(subject, 0, 0);
  }

  Where about(String detail) {
    return new Where(subject + " " + detail, block, hour);
  }

  String describe() {
    return subject + (block > 0 ? ", block " + block : "") + (hour > 0 ? ", hour " + hour : "");
  }
}
