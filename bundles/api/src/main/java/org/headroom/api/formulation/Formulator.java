package org.headroom.api.formulation;

import java.util.List;
import org.headroom.api.model.Study;
import org.osgi.annotation.versioning.ProviderType;

/** Writes a study as a solver-neutral model. */
@ProviderType
public interface Formulator {
  /** How a model is written. The fleet's program has the same columns in all three. */
  enum Form {
    /** Column for column as documented. */
    PLAIN,
    /** The same optimum and the same relaxation, with fewer columns and rows. */
    COMPACT,
    /**
     * A few typical hours for each block, out of order: a guide to the answer that proves nothing.
     */
    SKETCH
  }

  Model formulate(Study study, Form form);

  /** Reasons, found by arithmetic alone, why the study can have no plan. */
  List<String> obstacles(Study study);
}
