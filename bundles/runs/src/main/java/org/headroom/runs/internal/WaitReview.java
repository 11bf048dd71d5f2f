package org.headroom.runs.internal;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Brings up to date what each queued run waits for. */
record WaitReview(RunRegistry registry, Prerequisites prerequisites) {
  /** Checks all that can be seen without reading a case. */
  void quick() {
    for (Run run : registry.open()) {
      Wait wait = run.wait;
      if (run.queued() && (wait == null || !wait.slow())) {
        update(run, wait, wait != null && wait.lasts().getAsBoolean());
      }
    }
  }

  /** Checks the waits that take a reading of the case. One run answers for all that wait alike. */
  void slow() {
    Map<String, Boolean> lasts = new HashMap<>();
    for (Run run : registry.open()) {
      Wait wait = run.wait;
      if (wait != null && wait.slow()) {
        update(
            run, wait, lasts.computeIfAbsent(wait.phase(), phase -> wait.lasts().getAsBoolean()));
      }
    }
  }

  private void update(Run run, @Nullable Wait wait, boolean lasts) {
    registry.await(run, wait, lasts ? wait : prerequisites.missing(run).orElse(null));
  }
}
