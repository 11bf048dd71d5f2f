package org.headroom.runs.internal;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.headroom.api.input.ScenarioLayer;
import org.headroom.api.inquiry.Inquiry;
import org.headroom.storage.JsonFormat;
import org.jspecify.annotations.Nullable;

/**
 * An accepted request, as {@code order.json} holds it. It never changes.
 *
 * @param sequence its place in the queue
 * @param fingerprint tells a repeat of the request from another one; empty for a follower's replan
 * @param caseName null where the case is in {@code tables.zip}
 * @param layers the scenarios of its bases, oldest first, and its own
 * @param digest with the notices and warnings, what the importer said of the original files
 * @param inquiry null for one plan
 */
record StoredRequest(
    String id,
    long sequence,
    String fingerprint,
    @Nullable String caseName,
    @Nullable String base,
    List<ScenarioLayer> layers,
    boolean follow,
    String digest,
    List<String> notices,
    List<String> warnings,
    @Nullable Inquiry inquiry) {
  static final JsonFormat<StoredRequest> FORMAT =
      JsonFormat.of("stored request", StoredRequest.class);

  /** Whether it is a follower's replan, which nobody requested. */
  boolean automatic() {
    return fingerprint.isEmpty();
  }

  /** Whether the document that it was read from had every key that it needs. */
  boolean complete() {
    return Stream.of(id, fingerprint, layers, digest, notices, warnings).allMatch(Objects::nonNull)
        && Stream.of(layers, notices, warnings).flatMap(List::stream).allMatch(Objects::nonNull)
        && !layers.isEmpty()
        && layers.stream().allMatch(layer -> layer.name() != null && layer.json() != null);
  }

  StoredRequest withSequence(long place) {
    return new StoredRequest(
        id, place, fingerprint, caseName, base, layers, follow, digest, notices, warnings, inquiry);
  }
}
