package org.headroom.api.input;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * Reads a case. Of the services that accept a source, the one with the highest {@code
 * service.ranking} reads it. The built-in one accepts every source, at a ranking of -100.
 */
@ConsumerType
public interface CaseImporter {
  /** A quick look, which reads little or nothing. */
  boolean accepts(CaseSource source);

  /** Reads and checks everything, and reports all faults at once. */
  Case read(CaseRequest request) throws BadInputException;
}
