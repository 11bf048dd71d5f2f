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
import org.headroom.api.input.CaseSource;
import org.headroom.api.input.Clusterer;
import org.headroom.api.input.Limits;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.FamilyId;
import org.headroom.api.model.Features;
import org.headroom.api.model.Pathway;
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
    Set<String> features = input.features();
    Features.requireKept(
        "importer",
        statedFeatures(input, importer, ranked.get(ranked.size() - 1), request.limits()),
        features);
    Study study = deployed.cluster(input);
    Features.requireKept("clusterer", features, study.features());
    requireClustersKeepFeatures(study);
    List<String> warnings = new ArrayList<>(deployed.warnings(study));
    Formulator writer = formulator;
    if (writer != null) {
      warnings.addAll(writer.warnings(study));
    }
    return new Loaded(withWarnings(input, warnings), study);
  }

  /** Every period has the provenance of its case. */
  private static Case withWarnings(Case input, List<String> warnings) {
    Pathway<Case> pathway = input.pathway();
    return new Case(
        input.scenario(),
        input.generators(),
        input.years(),
        input.provenance().withWarnings(warnings),
        input.grid(),
        pathway == null ? null : pathway.map(period -> period.withWarnings(warnings)));
  }

  /**
   * A row that stays alone would hide, from the study's own features, what a merged one has lost.
   */
  private static void requireClustersKeepFeatures(Study study) {
    for (Cluster cluster : study.clusters()) {
      Features.requireKept(
          "clusterer",
          Features.of(study.scenario(), cluster.members()),
          Features.of(study.scenario(), List.of(cluster.merged())));
    }
    Pathway<Study> pathway = study.pathway();
    if (pathway != null) {
      pathway.contents().forEach(RankedLoader::requireClustersKeepFeatures);
    }
  }

  /**
   * The features that a case's provenance shows, which no copy of a record can lose. An importer
   * may have had Headroom's own read the case, and have copied the result. Its snapshot is then in
   * Headroom's format, and only reading that again tells what its tables hold.
   */
  private static Set<String> statedFeatures(
      Case input, CaseImporter importer, CaseImporter fallback, Limits limits) {
    JsonNode scenario;
    try {
      scenario = JSON.readTree(input.provenance().scenarioJson());
    } catch (JsonProcessingException e) {
      throw new IllegalStateException("The importer's resolved scenario is not JSON.", e);
    }
    Set<String> stated = familySettings(scenario);
    CaseSource snapshot = new CaseSource.Inline(input.provenance().snapshot());
    if (importer.equals(fallback)
        || !scenario.path("files").has("zones")
        || !fallback.accepts(snapshot)) {
      return stated;
    }
    try {
      stated.addAll(
          fallback.read(new CaseRequest(snapshot, List.of(), List.of(), limits)).features());
      return stated;
    } catch (BadInputException inAnotherFormat) {
      return stated;
    }
  }

  private static Set<String> familySettings(JsonNode scenario) {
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
