package org.headroom.runs.internal;

import java.util.List;
import java.util.Optional;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Case;
import org.headroom.api.input.CaseImporter;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.Clusterer;
import org.headroom.api.inquiry.Inquiries;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Planner;
import org.headroom.api.results.Results;
import org.headroom.api.run.UnavailableException;

/** The services that a run goes through, as they are deployed at this moment. */
interface Stages {
  /** Highest ranking first. */
  List<CaseImporter> importers();

  Optional<Clusterer> clusterer();

  Optional<Planner> planner();

  Optional<Results> results();

  Optional<Inquiries> inquiries();

  default Case read(CaseRequest request) throws BadInputException, UnavailableException {
    return importers().stream()
        .filter(importer -> importer.accepts(request.source()))
        .findFirst()
        .orElseThrow(() -> new UnavailableException("waiting for an importer"))
        .read(request);
  }

  default Study cluster(Case input) throws BadInputException, UnavailableException {
    return clusterer()
        .orElseThrow(() -> new UnavailableException("waiting for clustering"))
        .cluster(input);
  }
}
