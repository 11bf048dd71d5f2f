package org.headroom.api.results;

import org.headroom.api.input.Provenance;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * A run that ended with a plan, or with the proof that there is none.
 *
 * @param outcome never {@link Outcome.Stopped}, which leaves no result
 * @param base the run that this one replans, if any
 */
public record Result(Provenance provenance, Study study, Outcome outcome, @Nullable Baseline base) {
  public Result {
    if (outcome instanceof Outcome.Stopped) {
      throw new IllegalArgumentException("A run that stopped with no plan has no result");
    }
  }
}
