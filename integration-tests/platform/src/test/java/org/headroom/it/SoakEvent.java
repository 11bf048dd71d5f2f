package org.headroom.it;

import org.jspecify.annotations.Nullable;

/**
 * One event of the soak, and what must come of it.
 *
 * @param serial its place in the stream, which also names its response topic
 * @param id null if it has no usable one
 * @param expected the plan that it must get, or null if it must be rejected
 * @param correlation null if it has no response topic
 * @param userProperty the value of its one user property, if it has one
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody changes the arrays.
record SoakEvent(
    int serial,
    Kind kind,
    @Nullable String id,
    byte[] payload,
    @Nullable Expected expected,
    byte @Nullable [] correlation,
    @Nullable String userProperty) {

  /** What is special about an event. Those from {@code NEWLINE_IN_PROPERTY} on are the odd ones. */
  enum Kind {
    NAMED_CASE,
    INLINE_TABLES,
    REPLAN,
    REPEAT,
    NEWLINE_IN_PROPERTY,
    NOT_JSON,
    LONG_CORRELATION,
    CONFLICTING_ID,
    EMOJI_IN_PROPERTY,
    BAD_ID,
    LONG_PROPERTY,
    UNKNOWN_CASE,
    PADDED,
    EMPTY,
    RANDOM_BYTES,
    DEEP_NESTING,
    BAD_SCENARIO,
    UNKNOWN_BASE
  }

  /** What a plan's cost follows from. */
  record Expected(int demandMw, double carbonUsdPerTonne, boolean hasBase) {
    double costUsd() {
      return Tiny.costUsd(demandMw, carbonUsdPerTonne);
    }
  }

  String describe() {
    return (id == null ? "event " + serial : id) + " (" + kind + ")";
  }
}
