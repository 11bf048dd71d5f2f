package org.headroom.api.formulation;

import java.util.List;
import java.util.Set;
import org.headroom.api.input.BadInputException;
import org.headroom.api.model.FamilyId;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Schedule;
import org.osgi.annotation.versioning.ConsumerType;

/** Writes a study as a solver-neutral model. */
@ConsumerType
public interface Formulator {
  /** How a model is written. The fleet's program has the same columns in all three. */
  enum Form {
    /** Column for column as documented. */
    PLAIN,
    /** The same optimum and the same relaxation, with fewer columns and rows. */
    COMPACT,
    /**
     * The coarse model: a few typical hours, or runs of hours, for each block. It guides the
     * search, and proves nothing.
     */
    SKETCH
  }

  Model formulate(Study study, Form form);

  /** Infeasibility checks: reasons, found by arithmetic alone, why the study can have no plan. */
  List<String> obstacles(Study study);

  /** A sentence for each input that the model cannot take just as it was given. */
  default List<String> warnings(Study study) {
    return List.of();
  }

  /** A sentence for each way in which a schedule keeps the rules, but as no real system would. */
  default List<String> warnings(Study study, Schedule schedule) {
    return List.of();
  }

  /** False only if arithmetic shows that no amount of building can lower the cost without limit. */
  default boolean mayBeUnbounded(Study study) {
    return true;
  }

  /**
   * Those of a study's {@link org.headroom.api.model.Features} that its model takes into account. A
   * verdict of infeasible counts only if that is all of them.
   */
  default Set<String> features(Study study) {
    return Set.of();
  }

  /** The constraint families from other bundles that are deployed now, by name. */
  default List<FamilyId> families() {
    return List.of();
  }

  /**
   * Binds a study to the families that are deployed now, and checks their settings. Its model then
   * has just these, whatever is deployed later.
   */
  default Study bind(Study study) throws BadInputException {
    return study;
  }
}
