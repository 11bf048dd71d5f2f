package org.headroom.studies.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.CaseSource;
import org.headroom.api.input.Provenance;
import org.headroom.api.input.ScenarioLayer;
import org.headroom.api.input.ScenarioReader;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Study;
import org.headroom.api.run.StudyLoader;
import org.headroom.api.run.UnavailableException;

/** Reads and clusters the cases of an inquiry's plans. */
final class Cases {
  private final StudyLoader loader;
  private final ScenarioReader scenarios;
  private final boolean local;

  /**
   * A case as it was read, and as the model sees it.
   *
   * @param request the user's own files, and every scenario on top of them
   */
  record Loaded(Provenance provenance, Study study, CaseRequest request) {}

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
    return read(layered(layered(request, List.of(layer("--set", request.settings()))), more));
  }

  /** The request's files and scenarios with more on top, and no settings. */
  private static CaseRequest layered(CaseRequest request, List<ScenarioLayer> more) {
    List<ScenarioLayer> layers = new ArrayList<>(request.layers());
    layers.addAll(more);
    return new CaseRequest(request.source(), layers, List.of(), request.limits());
  }

  private Loaded read(CaseRequest request) throws BadInputException {
    try {
      StudyLoader.Loaded loaded = local ? loader.load(request) : loader.read(request);
      return new Loaded(loaded.input().provenance(), loaded.study(), request);
    } catch (UnavailableException e) {
      throw new IllegalStateException(
          "The case cannot be read, as a bundle is missing: " + e.getMessage() + ".", e);
    }
  }

  /** Finds any fault that {@link #vary} would, and returns how that plan would be solved. */
  Scenario.Solve check(Loaded base, List<ScenarioLayer> more) throws BadInputException {
    return fromSnapshot(base, more).study().scenario().solve();
  }

  /**
   * The same tables under other settings, whatever has become of their files. Its warnings and
   * notices are those of the new settings. They come from the user's own files while those still
   * give the same study, since a snapshot has other file names and rows.
   */
  Loaded vary(Loaded base, List<ScenarioLayer> more) throws BadInputException {
    Loaded copy = fromSnapshot(base, more);
    Provenance read = copy.provenance();
    CaseRequest request = layered(base.request(), more);
    Provenance remarks = rereadIfUnchanged(request, copy.study()).orElse(read);
    return new Loaded(
        new Provenance(
            read.scenarioJson(),
            read.digest(),
            read.snapshot(),
            remarks.notices(),
            remarks.warnings()),
        copy.study(),
        request);
  }

  /** The study that {@link #vary} gives, with the warnings and the file names of the snapshot. */
  Loaded fromSnapshot(Loaded base, List<ScenarioLayer> more) throws BadInputException {
    CaseSource snapshot = new CaseSource.Inline(base.provenance().snapshot());
    return load(new CaseRequest(snapshot, List.of(), List.of(), base.request().limits()), more);
  }

  private Optional<Provenance> rereadIfUnchanged(CaseRequest request, Study expected) {
    try {
      Loaded again = read(request);
      return again.study().equals(expected) ? Optional.of(again.provenance()) : Optional.empty();
    } catch (BadInputException editedOrRemoved) {
      return Optional.empty();
    }
  }
}
