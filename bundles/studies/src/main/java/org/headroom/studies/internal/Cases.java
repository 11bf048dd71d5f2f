package org.headroom.studies.internal;

import java.util.ArrayList;
import java.util.List;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.CaseSource;
import org.headroom.api.input.Limits;
import org.headroom.api.input.Provenance;
import org.headroom.api.input.ScenarioLayer;
import org.headroom.api.input.ScenarioReader;
import org.headroom.api.model.Study;
import org.headroom.api.run.StudyLoader;
import org.headroom.api.run.UnavailableException;

/** Reads and clusters the cases of an inquiry's plans. */
final class Cases {
  private final StudyLoader loader;
  private final ScenarioReader scenarios;
  private final boolean local;

  /** A case as it was read, and as the model sees it. */
  record Loaded(Provenance provenance, Study study, Limits limits) {}

  /** Only a local study is bound to the constraint families here. A worker binds its own. */
  Cases(StudyLoader loader, ScenarioReader scenarios, boolean local) {
    this.loader = loader;
    this.scenarios = scenarios;
    this.local = local;
  }

  ScenarioLayer layer(String name, List<String> settings) throws BadInputException {
    return new ScenarioLayer(name, scenarios.merge(List.of(), settings));
  }

  /** The case with more scenarios on top of all that the request has. */
  Loaded load(CaseRequest request, List<ScenarioLayer> more) throws BadInputException {
    List<ScenarioLayer> layers = new ArrayList<>(request.layers());
    layers.add(layer("--set", request.settings()));
    layers.addAll(more);
    CaseRequest changed = new CaseRequest(request.source(), layers, List.of(), request.limits());
    try {
      StudyLoader.Loaded loaded = local ? loader.load(changed) : loader.read(changed);
      return new Loaded(loaded.input().provenance(), loaded.study(), request.limits());
    } catch (UnavailableException e) {
      throw new IllegalStateException(
          "The case cannot be read, as a bundle is missing: " + e.getMessage() + ".", e);
    }
  }

  /** The same tables under other settings, whatever has become of their files. */
  Loaded vary(Loaded base, List<ScenarioLayer> more) throws BadInputException {
    Provenance before = base.provenance();
    Loaded next =
        load(
            new CaseRequest(
                new CaseSource.Inline(before.snapshot()), List.of(), List.of(), base.limits()),
            more);
    Provenance read = next.provenance();
    return new Loaded(
        new Provenance(
            read.scenarioJson(),
            read.digest(),
            read.snapshot(),
            before.notices(),
            before.warnings()),
        next.study(),
        base.limits());
  }
}
