package org.headroom.studies.internal;

import java.util.ArrayList;
import java.util.List;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Case;
import org.headroom.api.input.CaseImporter;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.CaseSource;
import org.headroom.api.input.Clusterer;
import org.headroom.api.input.Limits;
import org.headroom.api.input.Provenance;
import org.headroom.api.input.ScenarioLayer;
import org.headroom.api.input.ScenarioReader;
import org.headroom.api.model.Study;

/** Reads and clusters the cases of an inquiry's plans. */
final class Cases {
  private final List<CaseImporter> importers;
  private final ScenarioReader scenarios;
  private final Clusterer clusterer;

  /** A case as it was read, and as the model sees it. */
  record Loaded(Provenance provenance, Study study, Limits limits) {}

  /** The importers come with the lowest ranking first. */
  Cases(List<CaseImporter> importers, ScenarioReader scenarios, Clusterer clusterer) {
    this.importers = List.copyOf(importers);
    this.scenarios = scenarios;
    this.clusterer = clusterer;
  }

  ScenarioLayer layer(String name, List<String> settings) throws BadInputException {
    return new ScenarioLayer(name, scenarios.merge(List.of(), settings));
  }

  /** The case with more scenarios on top of all that the request has. */
  Loaded load(CaseRequest request, List<ScenarioLayer> more) throws BadInputException {
    List<ScenarioLayer> layers = new ArrayList<>(request.layers());
    layers.add(layer("--set", request.settings()));
    layers.addAll(more);
    Case input =
        importers.stream()
            .filter(importer -> importer.accepts(request.source()))
            .reduce((lower, higher) -> higher)
            .orElseThrow(() -> new IllegalStateException("No deployed importer reads this case."))
            .read(new CaseRequest(request.source(), layers, List.of(), request.limits()));
    return new Loaded(input.provenance(), clusterer.cluster(input), request.limits());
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
