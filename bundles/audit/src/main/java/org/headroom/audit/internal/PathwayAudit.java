package org.headroom.audit.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.model.Pathway;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Auditor;
import org.headroom.api.plan.Periods;
import org.headroom.api.plan.Schedule;
import org.headroom.api.plan.Violation;

/** Audits each period of a pathway as an ordinary study, and then what ties them together. */
final class PathwayAudit {
  private final Pathway<Study> pathway;
  private final Auditor auditor;

  PathwayAudit(Pathway<Study> pathway, Auditor auditor) {
    this.pathway = pathway;
    this.auditor = auditor;
  }

  List<Violation> audit(Schedule schedule) {
    List<Violation> misshapen = checkShape(schedule);
    return misshapen.isEmpty()
        ? audit(Periods.studies(pathway, schedule.periods()), schedule)
        : misshapen;
  }

  /** Audits a schedule of the right shape, given each period's study with its inheritance. */
  List<Violation> audit(List<Study> studies, Schedule schedule) {
    List<Violation> all = new ArrayList<>();
    PathwayRules rules = new PathwayRules();
    for (int p = 0; p < studies.size(); p++) {
      Study study = studies.get(p);
      Schedule own = schedule.periods().get(p);
      Violations inherited = new Violations(Tolerances.of(study));
      rules.checkInheritance(pathway.periods().get(p).year(), study, own, inherited);
      all.addAll(inPeriod(p, inherited.violations()));
      all.addAll(inPeriod(p, auditor.audit(study, own)));
    }
    Violations total = new Violations(Tolerances.of(studies.get(0)));
    PathwayRules.checkPresentValue(pathway, schedule, total);
    all.addAll(total.violations());
    return List.copyOf(all);
  }

  private List<Violation> checkShape(Schedule schedule) {
    List<Study> studies = pathway.contents();
    Violations count = new Violations(Tolerances.of(studies.get(0)));
    count.equal(
        ShapeRules.SHAPE, Location.of("periods"), schedule.periods().size(), studies.size());
    List<Violation> all = new ArrayList<>(count.violations());
    for (int p = 0; count.isClean() && p < studies.size(); p++) {
      Violations own = new Violations(count.tolerances());
      ShapeRules.check(studies.get(p), schedule.periods().get(p), own);
      all.addAll(inPeriod(p, own.violations()));
    }
    return List.copyOf(all);
  }

  List<Violation> auditClusters() {
    return IntStream.range(0, pathway.periods().size())
        .mapToObj(p -> inPeriod(p, auditor.auditClusters(pathway.contents().get(p))))
        .flatMap(List::stream)
        .toList();
  }

  /** A sentence that holds for every period is given once, with no prefix. */
  List<String> unchecked(Schedule schedule) {
    List<List<String>> byPeriod =
        IntStream.range(0, Math.min(pathway.periods().size(), schedule.periods().size()))
            .mapToObj(p -> auditor.unchecked(pathway.contents().get(p), schedule.periods().get(p)))
            .toList();
    return Periods.joined(pathway, byPeriod);
  }

  private List<Violation> inPeriod(int period, List<Violation> violations) {
    return violations.stream()
        .map(each -> new Violation(each.rule(), prefix(period) + each.message()))
        .toList();
  }

  private String prefix(int period) {
    return Periods.prefix(pathway.periods().get(period).year());
  }
}
