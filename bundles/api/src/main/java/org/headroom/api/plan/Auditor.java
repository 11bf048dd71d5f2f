package org.headroom.api.plan;

import java.util.List;
import org.headroom.api.model.Study;
import org.osgi.annotation.versioning.ProviderType;

/** Checks a schedule against every rule of the model, and recomputes its cost, with no solver. */
@ProviderType
public interface Auditor {
  /** Returns what the schedule breaks: nothing if it is clean. */
  List<Violation> audit(Study study, Schedule schedule);
}
