package org.headroom.runs.internal;

import java.util.Optional;
import org.headroom.api.inquiry.Inquiries;
import org.headroom.api.plan.Planner;
import org.headroom.api.results.Results;
import org.headroom.api.run.StudyLoader;
import org.headroom.api.run.UnavailableException;

/** The services that a run goes through, as they are deployed at this moment. */
interface Stages {
  Optional<StudyLoader> loader();

  Optional<Planner> planner();

  Optional<Results> results();

  Optional<Inquiries> inquiries();

  default StudyLoader requireLoader() throws UnavailableException {
    return loader().orElseThrow(() -> new UnavailableException("waiting for the loader bundle"));
  }

  default Results requireResults() throws UnavailableException {
    return results().orElseThrow(() -> new UnavailableException("waiting for the results bundle"));
  }
}
