package org.headroom.loader.internal;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.headroom.api.formulation.Formulator;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Case;
import org.headroom.api.input.CaseImporter;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.Clusterer;
import org.headroom.api.input.Provenance;
import org.headroom.api.model.FamilyId;
import org.headroom.api.model.Features;
import org.headroom.api.model.Study;
import org.headroom.api.run.StudyLoader;
import org.headroom.api.run.UnavailableException;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicyOption;

/**
 * Reads a case with the importer of highest ranking that accepts it, and clusters it. Every stage
 * may come and go.
 */
@Component
public final class RankedLoader implements StudyLoader {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** The lowest ranking comes first. */
  @Reference private volatile List<CaseImporter> importers = List.of();

  @Reference(
      cardinality = ReferenceCardinality.OPTIONAL,
      policyOption = ReferencePolicyOption.GREEDY)
  private volatile @Nullable Clusterer clusterer;

  @Reference(
      cardinality = ReferenceCardinality.OPTIONAL,
      policyOption = ReferencePolicyOption.GREEDY)
  private volatile @Nullable Formulator formulator;

  public RankedLoader() {}

  /** Outside OSGi: with fixed stages, and the importers from the lowest ranking up. */
  public RankedLoader(List<CaseImporter> importers, Clusterer clusterer, Formulator formulator) {
    this.importers = List.copyOf(importers);
    this.clusterer = clusterer;
    this.formulator = formulator;
  }

  @Override
  public Loaded read(CaseRequest request) throws BadInputException, UnavailableException {
    List<CaseImporter> ranked = new ArrayList<>(importers);
    Collections.reverse(ranked);
    CaseImporter importer =
        ranked.stream()
            .filter(each -> each.accepts(request.source()))
            .findFirst()
            .orElseThrow(() -> new UnavailableException("waiting for an importer"));
    Clusterer deployed = clusterer;
    if (deployed == null) {
      throw new UnavailableException("waiting for clustering");
    }
    Case input = importer.read(request);
    Set<String> features = Features.of(input.scenario(), input.generators());
    Features.requireKept("importer", familySettings(input.provenance()), features);
    Study study = deployed.cluster(input);
    Features.requireKept("clusterer", features, study.features());
    List<String> warnings = new ArrayList<>(deployed.warnings(study));
    Formulator writer = formulator;
    if (writer != null) {
      warnings.addAll(writer.warnings(study));
    }
    return new Loaded(input.withWarnings(warnings), study);
  }

  /** The families' settings as the scenario's text has them, which no copy of a record can lose. */
  private static Set<String> familySettings(Provenance provenance) {
    JsonNode scenario;
    try {
      scenario = JSON.readTree(provenance.scenarioJson());
    } catch (JsonProcessingException e) {
      throw new IllegalStateException("The importer's resolved scenario is not JSON.", e);
    }
    Set<String> keys = new TreeSet<>();
    for (Map.Entry<String, JsonNode> family : scenario.path("families").properties()) {
      family
          .getValue()
          .propertyStream()
          .filter(setting -> !setting.getValue().isNull())
          .forEach(setting -> keys.add(Features.familySetting(family.getKey(), setting.getKey())));
    }
    return keys;
  }

  @Override
  public Study bind(Study study) throws BadInputException {
    Formulator deployed = formulator;
    return deployed == null ? study : deployed.bind(study);
  }

  @Override
  public List<FamilyId> families() {
    Formulator deployed = formulator;
    return deployed == null ? List.of() : deployed.families();
  }
}
