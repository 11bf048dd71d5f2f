package org.headroom.audit.internal;

import java.util.List;
import org.headroom.api.model.Scenario;
import org.headroom.api.plan.Quantity;

/** The RPS and the carbon cap, which each year meets by itself. */
final class PolicyRules {
  private static final double RELATIVE = 1e-7;

  private PolicyRules() {}

  static void check(
      List<SystemHours> year,
      double shortfallMwh,
      Scenario.Policy policy,
      Location where,
      Violations violations) {
    double renewable = 0;
    double all = 0;
    double co2 = 0;
    for (SystemHours week : year) {
      double weight = week.block().weight();
      for (ClusterHours run : week.runs()) {
        // A store counts its net output on both sides, so its losses come off the renewable total.
        double net = weight * (run.sum(Quantity.OUTPUT_MW) - run.sum(Quantity.CHARGE_MW));
        all += net;
        renewable += run.plant().unit().renewable() || run.plant().isStorage() ? net : 0;
        co2 += weight * run.co2Tonnes();
      }
    }
    double slack = Rule.RPS.tolerance() + RELATIVE * Math.abs(all);
    violations.atLeast(Rule.RPS, where.about("shortfall"), shortfallMwh, 0, slack);
    if (policy.rpsShortfallUsdPerMwh() == null) {
      violations.atMost(Rule.RPS, where.about("shortfall"), shortfallMwh, 0, slack);
    }
    // An RPS of 0 is no policy, even where a store's losses leave the renewable total negative.
    if (policy.rps() > 0) {
      violations.atLeast(Rule.RPS, where, renewable + shortfallMwh, policy.rps() * all, slack);
    }
    Double capMt = policy.carbonCapMt();
    if (capMt != null) {
      double cap = capMt * 1e6;
      violations.atMost(
          Rule.CARBON_CAP, where, co2, cap, Rule.CARBON_CAP.tolerance() + RELATIVE * cap);
    }
  }
}
