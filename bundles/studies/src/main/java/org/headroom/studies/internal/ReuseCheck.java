package org.headroom.studies.internal;

import java.nio.file.Path;
import java.util.Optional;
import org.headroom.api.input.BadInputException;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Auditor;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.Planner;
import org.headroom.api.plan.UnboundedException;
import org.headroom.api.results.Results;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a stored plan of the same input still answers it. The input's digest cannot tell,
 * since an earlier release may have read, merged or modelled the same files wrongly.
 */
final class ReuseCheck {
  private final Planner planner;
  private final Results results;
  private final @Nullable Auditor auditor;

  ReuseCheck(Planner planner, Results results, @Nullable Auditor auditor) {
    this.planner = planner;
    this.results = results;
    this.auditor = auditor;
  }

  /** Why the plan in a result folder must be made again, if it must. */
  Optional<String> objection(Path result, StoredPlan stored, Study study) {
    return StudyDifference.between(result, study)
        .or(() -> misusesEmptyStore(result, study))
        .or(() -> unbounded(stored, study));
  }

  /** Release 0.1.0 gave storage of 0 hours the same figures, but ran it as a generator. */
  private Optional<String> misusesEmptyStore(Path result, Study study) {
    if (study.clusters().stream().noneMatch(cluster -> cluster.merged().isEmptyStore())) {
      return Optional.empty();
    }
    try {
      if (results.read(result).result().outcome() instanceof Outcome.Planned planned
          && (auditor == null || !auditor.audit(study, planned.plan().schedule()).isEmpty())) {
        return Optional.of(
            "it has storage of 0 hours, and no audit shows that it leaves that unused");
      }
      return Optional.empty();
    } catch (BadInputException e) {
      return Optional.of("it has storage of 0 hours, and cannot be read for an audit");
    }
  }

  /**
   * Release 0.1.0 called some plan of an unbounded case feasible. A proven bound rules that out.
   */
  private Optional<String> unbounded(StoredPlan stored, Study study) {
    if (!stored.totals().planned() || Double.isFinite(stored.totals().operatingBoundUsd())) {
      return Optional.empty();
    }
    try {
      planner.requireBounded(study);
      return Optional.empty();
    } catch (UnboundedException e) {
      return Optional.of("its case is unbounded");
    }
  }
}
