package org.headroom.runs.internal;

import org.headroom.storage.JsonFormat;

/**
 * The first entry of a run's copy, which is a zip archive. Its version stands for the archive. The
 * other entries have the names that they have in the run's folder.
 *
 * @param basePending whether the run's base had yet to end
 * @param files the number of entries after the request, the follow state and any end. It shows an
 *     archive that was cut short between two entries.
 */
record CopyManifest(boolean cancelled, boolean basePending, int files) {
  static final String NAME = "copy.json";
  static final JsonFormat<CopyManifest> FORMAT = JsonFormat.of("run's copy", CopyManifest.class);
  static final long MOST_UNPACKED_BYTES = 2L << 30;
}
