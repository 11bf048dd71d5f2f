package org.headroom.api.plan;

import java.util.List;

/** How a run of the planner ended. */
public sealed interface Outcome {
  /** There is an audited plan, even if a limit or a cancel stopped the search. */
  record Planned(Plan plan) implements Outcome {}

  /** No plan exists. Each reason is a sentence in the planner's terms. */
  record Infeasible(List<String> reasons) implements Outcome {
    public Infeasible {
      reasons = List.copyOf(reasons);
    }
  }

  /** A limit, a cancel or a stall ended the search before it had a plan. */
  record Stopped(String reason) implements Outcome {}
}
