package org.headroom.cli;

import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Case;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.model.Study;
import org.osgi.annotation.versioning.ConsumerType;

/** A service for commands: from their options to a clustered study, by the best importer. */
@ConsumerType
public interface CaseLoader {
  /** A case as it was read, and as the model sees it. */
  record Loaded(Case input, Study study) {}

  /** Reads and clusters the case, and shows the importer's notices and warnings. */
  Loaded load(CaseOptions options, Terminal terminal) throws BadInputException;

  /** Reads and clusters a case, and shows nothing. */
  Loaded load(CaseRequest request) throws BadInputException;
}
