package org.headroom.audit.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.headroom.api.model.Block;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Scenario;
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
    Violations violations = new Violations();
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
    return ClusterRules.check(study);
  }

  @Override
  public List<String> unchecked(Study study, Schedule schedule) {
    return families.unchecked(schedule);
  }

  @Override
  public Optional<CostBreakdown> breakdown(Study study, Schedule schedule) {
    Violations violations = new Violations();
    ShapeRules.check(study, schedule, violations);
    return violations.isClean()
        ? Optional.of(checkRules(study, schedule, violations).breakdown(schedule))
        : Optional.empty();
  }

  /** Checks the built-in rules, and adds up the costs on the way. */
  private static CostRules checkRules(Study study, Schedule schedule, Violations violations) {
    Scenario scenario = study.scenario();
    CostRules costs = new CostRules(scenario);
    List<PlannedCluster> plants = new ArrayList<>();
    for (Cluster cluster : study.clusters()) {
      PlannedCluster plant =
          new PlannedCluster(cluster.merged(), schedule.fleet().get(plants.size()), scenario);
      plants.add(plant);
      FleetRules.check(plant, violations);
      costs.addFleet(plant);
    }
    FleetRules.checkMargin(study, plants, violations);
    int next = 0;
    for (int y = 0; y < study.years().size(); y++) {
      Year year = study.years().get(y);
      List<SystemHours> weeks = new ArrayList<>();
      for (Block block : year.blocks()) {
        SystemHours week = SystemHours.of(next, block, schedule.blocks().get(next), plants);
        next++;
        weeks.add(week);
        DispatchRules.check(week, schedule, scenario, violations);
        ReserveRules.check(week, scenario, violations);
      }
      for (int cluster = 0; cluster < plants.size(); cluster++) {
        MaintenanceRules.check(weeks, cluster, violations);
      }
      double shortfall = schedule.rpsShortfallMwh().get(y);
      PolicyRules.check(
          weeks, shortfall, scenario.policy(), Location.of("year " + (y + 1)), violations);
      costs.addYear(weeks, year.probability(), shortfall);
    }
    return costs;
  }
}
