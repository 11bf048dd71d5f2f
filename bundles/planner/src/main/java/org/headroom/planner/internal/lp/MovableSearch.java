package org.headroom.planner.internal.lp;

import java.util.Optional;
import org.headroom.api.solver.Engine;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Search;
import org.headroom.api.solver.Solution;
import org.jspecify.annotations.Nullable;

/** A MILP search that keeps its best solution when it has to begin again on another solver. */
final class MovableSearch {
  private final LinearProgram program;
  private final Search search;
  private @Nullable Solution best;

  MovableSearch(LinearProgram program, Search search) {
    this.program = program;
    this.search = search;
  }

  Solution runOn(Engine engine) {
    Solution earlier = best;
    Solution found = engine.search(program, earlier == null ? search : from(earlier));
    if (earlier != null
        && found.status() == Solution.Status.STOPPED
        && earlier.objective() < found.objective()) {
      return earlier;
    }
    if (found.hasValues()) {
      best = found;
    }
    return found;
  }

  private Search from(Solution start) {
    return new Search(
        search.whole(),
        search.relativeGap(),
        search.absoluteGap(),
        search.nodeLimit(),
        start.values(),
        search.lean());
  }

  Optional<Solution> best() {
    return Optional.ofNullable(best);
  }
}
