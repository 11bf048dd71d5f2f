package org.headroom.audit.internal;

import java.util.ArrayList;
import java.util.List;
import org.headroom.api.model.Block;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Study;
import org.headroom.api.model.Year;
import org.headroom.api.plan.Auditor;
import org.headroom.api.plan.Schedule;
import org.headroom.api.plan.Violation;
import org.osgi.service.component.annotations.Component;

/** Checks a schedule by plain arithmetic, which shares no code with the formulation. */
@Component
public final class PlanAuditor implements Auditor {
  @Override
  public List<Violation> audit(Study study, Schedule schedule) {
    Violations violations = new Violations();
    ShapeRules.check(study, schedule, violations);
    if (!violations.isClean()) {
      return violations.violations();
    }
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
        SystemHours week = SystemHours.of(block, schedule.blocks().get(next++), plants);
        weeks.add(week);
        DispatchRules.check(week, scenario, violations);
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
    costs.check(schedule.costsUsd(), violations);
    return violations.violations();
  }
}
