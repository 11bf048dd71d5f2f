package org.headroom.api.plan;

import java.util.List;
import java.util.Set;

/** How a run of the planner ended. */
public sealed interface Outcome {
  /** There is an audited plan, even if a limit or a cancel stopped the search. */
  record Planned(Plan plan) implements Outcome {}

  /**
   * No plan exists. Each reason is a sentence in the planner's terms.
   *
   * @param features the {@link org.headroom.api.model.Features} of the study that this was proven
   *     for
   */
  record Infeasible(List<String> reasons, Set<String> features) implements Outcome {
    public Infeasible {
      reasons = List.copyOf(reasons);
      features = Set.copyOf(features);
    }

    /** The verdict on a study that release 0.1.0 could express. */
    public Infeasible(List<String> reasons) {
      this(reasons, Set.of());
    }
  }

  /** A limit, a cancel or a stall ended the search before it had a plan. */
  record Stopped(String reason) implements Outcome {}
}
