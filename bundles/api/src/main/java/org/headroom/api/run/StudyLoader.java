package org.headroom.api.run;

import java.util.List;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Case;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.model.FamilyId;
import org.headroom.api.model.Study;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * From a request to a study that is ready to plan. It chooses the importer, clusters the case, and
 * checks that neither stage lost any input.
 */
@ConsumerType
public interface StudyLoader {
  /** A case as it was read, and as the model sees it. */
  record Loaded(Case input, Study study) {}

  /** Reads and clusters a case. Its constraint families are left unbound. */
  Loaded read(CaseRequest request) throws BadInputException, UnavailableException;

  /** Binds a study to the families that are deployed now, and checks their settings. */
  Study bind(Study study) throws BadInputException;

  /** The constraint families from other bundles that are deployed now, by name. */
  List<FamilyId> families();

  /** Reads, clusters and binds. */
  default Loaded load(CaseRequest request) throws BadInputException, UnavailableException {
    Loaded read = read(request);
    return new Loaded(read.input(), bind(read.study()));
  }
}
