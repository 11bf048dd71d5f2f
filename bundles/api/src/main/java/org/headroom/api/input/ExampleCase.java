package org.headroom.api.input;

import org.osgi.annotation.versioning.ConsumerType;

/** The built-in example: a synthetic system from a seeded generator. */
@ConsumerType
public interface ExampleCase {
  /** The few weeks that {@code demo} plans. Every file is UTF-8 text. */
  CaseFiles files();

  /** The same system with 1 to 52 weeks, spread evenly over its year. */
  CaseFiles files(int weeks);
}
