package org.headroom.audit.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.headroom.api.model.Block;
import org.headroom.api.model.NamedPolicy;
import org.headroom.api.model.Pathway;
import org.headroom.api.model.Study;
import org.headroom.api.model.Year;
import org.headroom.api.plan.AuditRule;
import org.headroom.api.plan.Auditor;
import org.headroom.api.plan.CostBreakdown;
import org.headroom.api.plan.Schedule;
import org.headroom.api.plan.Violation;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Checks a schedule by plain arithmetic, which shares no code with the formulation. */
@Component
public final class PlanAuditor implements Auditor {
  private final FamilyRules families = new FamilyRules();

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  public void addRule(AuditRule rule) {
    families.add(rule);
  }

  public void removeRule(AuditRule rule) {
    families.remove(rule);
  }

  @Override
  public List<Violation> audit(Study study, Schedule schedule) {
    Pathway<Study> pathway = study.pathway();
    if (pathway != null) {
      return new PathwayAudit(pathway, this).audit(schedule);
    }
    Violations violations = new Violations(Tolerances.of(study));
    ShapeRules.check(study, schedule, violations);
    if (!violations.isClean()) {
      return violations.violations();
    }
    checkRules(study, schedule, violations).check(schedule, violations);
    return Stream.concat(violations.violations().stream(), families.check(study, schedule).stream())
        .toList();
  }

  @Override
  public List<Violation> auditClusters(Study study) {
    Pathway<Study> pathway = study.pathway();
    return pathway == null
        ? ClusterRules.check(study)
        : new PathwayAudit(pathway, this).auditClusters();
  }

  @Override
  public List<String> unchecked(Study study, Schedule schedule) {
    Pathway<Study> pathway = study.pathway();
    return pathway == null
        ? families.unchecked(schedule)
        : new PathwayAudit(pathway, this).unchecked(schedule);
  }

  /** A pathway has no annual cost, so only its periods have a breakdown. */
  @Override
  public Optional<CostBreakdown> breakdown(Study study, Schedule schedule) {
    if (study.pathway() != null) {
      return Optional.empty();
    }
    Violations violations = new Violations(Tolerances.of(study));
    ShapeRules.check(study, schedule, violations);
    return violations.isClean()
        ? Optional.of(checkRules(study, schedule, violations).breakdown(schedule))
        : Optional.empty();
  }

  /** Checks the built-in rules, and adds up the costs on the way. */
  private static CostRules checkRules(Study study, Schedule schedule, Violations violations) {
    CostRules costs = new CostRules(study);
    List<PlannedCluster> plants = PlannedCluster.of(study, schedule);
    for (PlannedCluster plant : plants) {
      FleetRules.check(plant, violations.of(plant));
      costs.addFleet(plant);
    }
    FleetRules.checkMargin(study, plants, violations);
    List<PlannedLine> lines = PlannedLine.of(study, schedule);
    for (PlannedLine line : lines) {
      LineRules.checkExpansion(line, study.scenario(), violations);
      costs.addLine(line);
    }
    DcFlowRules dcFlow = new DcFlowRules(study.grid());
    int next = 0;
    for (int y = 0; y < study.years().size(); y++) {
      Year year = study.years().get(y);
      List<SystemHours> weeks = new ArrayList<>();
      for (Block block : year.blocks()) {
        SystemHours week =
            SystemHours.of(next, block, schedule.blocks().get(next), plants, study.grid());
        next++;
        weeks.add(week);
        DispatchRules.check(week, violations);
        BalanceRules.check(week, study, schedule, violations);
        ReserveRules.check(week, study.scenario(), violations);
        for (int l = 0; l < lines.size(); l++) {
          LineRules.checkFlows(lines.get(l), block, week.schedule().flows().get(l), violations);
        }
        dcFlow.check(week, violations);
      }
      for (int cluster = 0; cluster < plants.size(); cluster++) {
        MaintenanceRules.check(weeks, cluster, violations.of(plants.get(cluster)));
        SeasonalRules.check(weeks, cluster, violations);
      }
      checkPolicies(study, schedule, weeks, y, violations);
      costs.addYear(weeks, year.probability(), schedule, y);
    }
    return costs;
  }

  private static void checkPolicies(
      Study study, Schedule schedule, List<SystemHours> weeks, int year, Violations violations) {
    String name = "year " + (year + 1);
    PolicyRules.check(
        weeks,
        schedule.rpsShortfallMwh().get(year),
        study.scenario().policy(),
        Location.of(name),
        violations);
    for (NamedPolicy policy : study.grid().policies()) {
      Location where = Location.of(policy.name() + (study.years().size() > 1 ? ", " + name : ""));
      new NamedPolicyRules(
              policy,
              study,
              weeks,
              schedule.policyShortfall(policy.name(), year),
              where,
              violations)
          .check();
    }
  }
}
