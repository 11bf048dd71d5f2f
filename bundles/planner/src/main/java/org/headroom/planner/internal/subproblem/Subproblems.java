package org.headroom.planner.internal.subproblem;

import java.util.List;

/** Answers requests about a model's blocks. The method does not depend on where that happens. */
public interface Subproblems {
  /** The replies are in the order of the requests, of which no two may be for one block. */
  <R> List<R> solve(List<? extends Request<R>> requests);
}
