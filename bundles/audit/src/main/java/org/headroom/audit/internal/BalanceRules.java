package org.headroom.audit.internal;

import java.util.List;
import org.headroom.api.model.DemandResponse;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Contribution;
import org.headroom.api.plan.Quantity;
import org.headroom.api.plan.Schedule;
import org.headroom.audit.internal.Rule.Unit;

/** Each zone's balance, and the demand that it goes without. */
final class BalanceRules {
  static final Rule BALANCE = new Rule("balance", Unit.MW);
  static final Rule UNSERVED_ENERGY = new Rule("unserved energy", Unit.MW);
  static final Rule DEMAND_RESPONSE = new Rule("demand response", Unit.MW);
  static final Rule DEMAND_GIVEN_UP = new Rule("demand given up", Unit.MW);

  private BalanceRules() {}

  static void check(SystemHours week, Study study, Schedule schedule, Violations violations) {
    for (int t = 0; t < week.block().hours(); t++) {
      double contributedToAll = 0;
      double unserved = 0;
      for (int z = 0; z < week.zones().size(); z++) {
        ZoneHours zone = week.zones().get(z);
        double contributed = 0;
        for (Contribution family : schedule.contributions()) {
          contributed += family.supplyMw(study.grid(), z, week.position(), t);
        }
        String subject = zone.name() == null ? "supply" : "zone " + zone.name();
        Location where = new Location(subject, week.block().number(), t + 1);
        checkBalance(zone, t, contributed, where, violations);
        checkDemandGivenUp(zone, t, study, where, violations);
        contributedToAll += contributed;
        unserved += zone.schedule().unservedMw().at(t);
      }
      Location all = new Location("the sum of the zones", week.block().number(), t + 1);
      violations.equal(UNSERVED_ENERGY, all, week.schedule().unservedMw().at(t), unserved);
      violations.equal(
          BALANCE,
          all.about("constraint families"),
          schedule.contributedSupplyMw(week.position(), t),
          contributedToAll);
    }
  }

  /** Σ (P − C) + net imports + other supply + response + unserved = demand. */
  private static void checkBalance(
      ZoneHours zone, int t, double contributedMw, Location where, Violations violations) {
    double supply = zone.netImportMw(t) + contributedMw;
    for (ClusterHours run : zone.runs()) {
      supply += run.at(Quantity.OUTPUT_MW, t) - run.at(Quantity.CHARGE_MW, t);
    }
    violations.equal(
        BALANCE,
        where,
        supply + zone.schedule().responseAt(t) + zone.schedule().unservedMw().at(t),
        zone.demandMw().at(t));
  }

  private static void checkDemandGivenUp(
      ZoneHours zone, int t, Study study, Location where, Violations violations) {
    double demand = Math.max(0, zone.demandMw().at(t));
    double unserved = zone.schedule().unservedMw().at(t);
    violations.atLeast(UNSERVED_ENERGY, where, unserved, 0);
    if (study.scenario().system().unservedUsdPerMwh() == null) {
      violations.atMost(UNSERVED_ENERGY, where, unserved, 0);
    }
    List<DemandResponse> steps = study.grid().demandResponse();
    for (int k = 0; k < steps.size(); k++) {
      // 0 ≤ response ≤ share·demand
      Location step = where.about("step " + (k + 1));
      double response = zone.schedule().responseMw().get(k).at(t);
      violations.atLeast(DEMAND_RESPONSE, step, response, 0);
      violations.atMost(DEMAND_RESPONSE, step, response, steps.get(k).share() * demand);
    }
    if (zone.name() != null || !steps.isEmpty()) {
      // response + unserved ≤ demand
      violations.atMost(DEMAND_GIVEN_UP, where, zone.schedule().responseAt(t) + unserved, demand);
    }
  }
}
