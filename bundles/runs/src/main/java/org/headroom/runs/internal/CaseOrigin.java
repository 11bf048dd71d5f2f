package org.headroom.runs.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import org.headroom.api.input.ScenarioLayer;
import org.headroom.storage.JsonFormat;
import org.jspecify.annotations.Nullable;

/**
 * What another worker needs to replan a run: its case's name, and its scenarios from the oldest.
 */
record CaseOrigin(String caseName, List<String> scenarios) {
  private static final JsonFormat<CaseOrigin> FORMAT =
      JsonFormat.of("run's origin", CaseOrigin.class);
  private static final int MOST_BYTES = 8192;

  CaseOrigin {
    requireNonNull(caseName, "case_name");
    scenarios = List.copyOf(scenarios);
  }

  /** Null if the case came as tables, or if the text would be long. */
  static @Nullable String textOf(StoredRequest stored) {
    List<String> scenarios = stored.layers().stream().map(ScenarioLayer::json).toList();
    if (stored.caseName() == null
        || scenarios.stream().mapToLong(String::length).sum() > MOST_BYTES) {
      return null;
    }
    byte[] text = FORMAT.bytes(new CaseOrigin(stored.caseName(), scenarios));
    return text.length > MOST_BYTES ? null : new String(text, UTF_8);
  }

  static CaseOrigin parse(String text) throws IOException {
    return FORMAT.parse(text.getBytes(UTF_8));
  }
}
