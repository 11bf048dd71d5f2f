package org.headroom.cli.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Case;
import org.headroom.api.input.CaseImporter;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.Clusterer;
import org.headroom.api.input.Provenance;
import org.headroom.api.input.ScenarioReader;
import org.headroom.cli.CaseLoader;
import org.headroom.cli.CaseOptions;
import org.headroom.cli.Terminal;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicyOption;

/** Loads a case with the importer of highest ranking that accepts it. */
@Component
public final class RankedCaseLoader implements CaseLoader {
  private final List<CaseImporter> importers;
  private final ScenarioReader scenarios;
  private final Clusterer clusterer;

  @Activate
  public RankedCaseLoader(
      @Reference(
              cardinality = ReferenceCardinality.AT_LEAST_ONE,
              policyOption = ReferencePolicyOption.GREEDY)
          List<CaseImporter> importers,
      @Reference ScenarioReader scenarios,
      @Reference Clusterer clusterer) {
    this.importers = new ArrayList<>(importers);
    Collections.reverse(this.importers); // They are injected with the lowest ranking first.
    this.scenarios = scenarios;
    this.clusterer = clusterer;
  }

  @Override
  public Loaded load(CaseOptions options, Terminal terminal) throws BadInputException {
    Loaded loaded = load(options.request(scenarios));
    Provenance provenance = loaded.input().provenance();
    provenance.notices().forEach(notice -> terminal.note("notice: " + notice));
    provenance.warnings().forEach(warning -> terminal.note("warning: " + warning));
    return loaded;
  }

  @Override
  public Loaded load(CaseRequest request) throws BadInputException {
    Case input =
        importers.stream()
            .filter(importer -> importer.accepts(request.source()))
            .findFirst()
            .orElseThrow(() -> new IllegalStateException("No deployed importer reads this case."))
            .read(request);
    return new Loaded(input, clusterer.cluster(input));
  }
}
