package org.headroom.clustering.internal;

import java.util.ArrayList;
import java.util.List;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Case;
import org.headroom.api.input.Clusterer;
import org.headroom.api.input.Fault;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Pathway;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Study;
import org.headroom.tables.ByPeriod;
import org.headroom.tables.Findings;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;

/** Merges existing rows by technology, or as their {@code cluster} column asks. */
@Component
public final class FleetClusterer implements Clusterer {
  @Override
  public Study cluster(Case input) throws BadInputException {
    Findings findings = new Findings();
    Pathway<Case> pathway = input.pathway();
    List<Grouping.Group> groups =
        new Grouping(pathway == null ? List.of(input) : pathway.contents(), findings).groups();
    if (pathway == null) {
      Study study = study(input, groups, null, findings);
      findings.throwIfFaults();
      return study;
    }
    findings.throwIfFaults();
    List<Pathway.Period<Study>> periods = new ArrayList<>();
    List<List<Fault>> faults = new ArrayList<>();
    FixedPeriods fixed = new FixedPeriods();
    for (Pathway.Period<Case> period : pathway.periods()) {
      Findings found = new Findings();
      Study study = study(period.content(), groups, period.year(), found);
      fixed.check(study, period.year(), found);
      periods.add(new Pathway.Period<>(period.year(), period.years(), study));
      faults.add(found.faults());
    }
    List<Fault> all = ByPeriod.faults(pathway, faults);
    if (!all.isEmpty()) {
      throw new BadInputException(all);
    }
    Study first = periods.get(0).content();
    // Only the periods are planned, and each has been checked with what it takes from this
    // scenario.
    Scenario own =
        new ClusterReferences(first.clusters(), null, new Findings()).resolve(input.scenario());
    return new Study(
        own,
        first.clusters(),
        List.of(),
        null,
        first.grid(),
        new Pathway<>(pathway.discountRate(), pathway.foresight(), periods),
        null);
  }

  private static Study study(
      Case input, List<Grouping.Group> groups, @Nullable Integer year, Findings findings) {
    double fixedOmShare = input.scenario().maintenance().fixedOmShare();
    List<Cluster> clusters =
        groups.stream()
            .map(
                group ->
                    Merger.merge(
                        group.name(),
                        group.rows().stream().map(input.generators()::get).toList(),
                        fixedOmShare))
            .toList();
    Scenario resolved = new ClusterReferences(clusters, year, findings).resolve(input.scenario());
    return new Study(resolved, clusters, input.years()).withGrid(input.grid());
  }

  @Override
  public List<String> warnings(Study study) {
    Pathway<Study> pathway = study.pathway();
    return pathway == null
        ? MemberSpread.warnings(study)
        : ByPeriod.sentences(pathway, pathway.map(MemberSpread::warnings).contents());
  }
}
