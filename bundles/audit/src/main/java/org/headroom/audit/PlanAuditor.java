package org.headroom.audit;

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
    Ledger ledger = new Ledger();
    ShapeRules.check(study, schedule, ledger);
    if (!ledger.isClean()) {
      return ledger.violations();
    }
    Scenario scenario = study.scenario();
    Costs costs = new Costs(scenario);
    List<Plant> plants = new ArrayList<>();
    for (Cluster cluster : study.clusters()) {
      Plant plant = new Plant(cluster.merged(), schedule.fleet().get(plants.size()), scenario);
      plants.add(plant);
      FleetRules.check(plant, ledger);
      costs.addFleet(plant);
    }
    FleetRules.checkMargin(study, plants, ledger);
    int next = 0;
    for (int y = 0; y < study.years().size(); y++) {
      Year year = study.years().get(y);
      List<Week> weeks = new ArrayList<>();
      for (Block block : year.blocks()) {
        Week week = Week.of(block, schedule.blocks().get(next++), plants);
        weeks.add(week);
        DispatchRules.check(week, scenario, ledger);
        ReserveRules.check(week, scenario, ledger);
      }
      for (int cluster = 0; cluster < plants.size(); cluster++) {
        MaintenanceRules.check(weeks, cluster, ledger);
      }
      double shortfall = schedule.rpsShortfallMwh().get(y);
      PolicyRules.check(weeks, shortfall, scenario.policy(), Where.of("year " + (y + 1)), ledger);
      costs.addYear(weeks, year.probability(), shortfall);
    }
    costs.check(schedule.costsUsd(), ledger);
    return ledger.violations();
  }
}
