package org.headroom.report.internal;

import java.util.List;
import org.headroom.api.model.NamedPolicy;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Schedule;
import org.jspecify.annotations.Nullable;

/**
 * What the page of a grid shows beyond {@code plan.json} and the hours.
 *
 * @param policies which say whom each applies to
 */
record GridDetails(List<NamedPolicy> policies, List<SeasonalLevels> seasons) {
  /** Whether a study uses anything that a case of one zone and one period could not. */
  static boolean applyTo(Study study) {
    return study.inheritance() != null
        || study.features().stream().anyMatch(feature -> !feature.startsWith("families."));
  }

  static @Nullable GridDetails of(Study study, Schedule schedule) {
    return applyTo(study)
        ? new GridDetails(study.grid().policies(), SeasonalLevels.of(study, schedule))
        : null;
  }
}
