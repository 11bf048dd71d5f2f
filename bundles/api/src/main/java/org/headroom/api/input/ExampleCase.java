package org.headroom.api.input;

import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/** The built-in example: a synthetic system from a seeded generator. */
@ConsumerType
public interface ExampleCase {
  /** The few weeks that {@code demo} plans. Every file is UTF-8 text. */
  CaseFiles files();

  /** The same system with 1 to 52 weeks, spread evenly over its year. */
  CaseFiles files(int weeks);

  /**
   * The grid that {@code init --grid} writes: a few weeks of zones, lines, storage and policies,
   * with {@code scenarios/pathway.json}. It is empty if this example has none.
   */
  default Optional<CaseFiles> gridFiles() {
    return Optional.empty();
  }

  /** The same grid with 1 to 52 weeks, spread evenly over its year. */
  default Optional<CaseFiles> gridFiles(int weeks) {
    return Optional.empty();
  }
}
