package org.headroom.runs.internal;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CountDownLatch;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.CaseSource;
import org.headroom.api.input.Limits;
import org.headroom.api.model.FamilyId;
import org.headroom.api.model.Pathway;
import org.headroom.api.model.Study;
import org.headroom.api.run.StudyLoader;
import org.headroom.api.run.UnavailableException;

/**
 * What every part of a run's execution works with.
 *
 * @param stopping reaches 0 when the service stops
 */
record RunContext(
    RunStore store,
    RunRegistry registry,
    CrashCounter crashes,
    Stages stages,
    Settings settings,
    CountDownLatch stopping) {
  /** The limits held when the run was accepted, and a later change of them must not fail it. */
  private static final Limits ACCEPTED = new Limits(1L << 30, 999_999_999, 999_999_999, 64);

  /**
   * Loads a run's stored input. A constraint family that it names was deployed when the run was
   * accepted, so it is waited for.
   */
  StudyLoader.Loaded load(Run run) throws BadInputException, IOException, UnavailableException {
    StudyLoader loader = stages.requireLoader();
    CaseSource input = new CaseSource.Inline(store.input(run.id()));
    StudyLoader.Loaded read = loader.read(new CaseRequest(input, List.of(), List.of(), ACCEPTED));
    run.scenario = read.study().scenario();
    List<String> deployed = loader.families().stream().map(FamilyId::name).toList();
    for (String name : familiesNamedBy(read.study())) {
      if (!deployed.contains(name)) {
        throw new UnavailableException("waiting for the constraint family " + name);
      }
    }
    return new StudyLoader.Loaded(read.input(), loader.bind(read.study()));
  }

  /**
   * A period of a pathway may give settings to a family that the case's own scenario does not name.
   */
  private static Set<String> familiesNamedBy(Study study) {
    Set<String> names = new TreeSet<>(study.scenario().families().keySet());
    Pathway<Study> pathway = study.pathway();
    if (pathway != null) {
      pathway.contents().forEach(period -> names.addAll(familiesNamedBy(period)));
    }
    return names;
  }
}
