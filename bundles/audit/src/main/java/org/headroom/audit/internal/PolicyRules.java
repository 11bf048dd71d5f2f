package org.headroom.audit.internal;

import java.util.List;
import org.headroom.api.model.Scenario;
import org.headroom.audit.internal.Rule.Unit;

/** The RPS and the carbon cap, which each year meets by itself. */
final class PolicyRules {
  static final Rule RPS = new Rule("RPS", Unit.MWH);
  static final Rule CARBON_CAP = new Rule("carbon cap", Unit.TONNES);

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
    // Removals cancel emissions, and charging cancels output, but their errors add up.
    double grossCo2 = 0;
    double grossMwh = 0;
    for (SystemHours week : year) {
      double weight = week.block().weight();
      for (ClusterHours run : week.runs()) {
        // A store with no inflow counts its net output on both sides, so its losses come off the
        // renewable total.
        double net = weight * run.netOutputMwh();
        all += net;
        renewable +=
            run.plant().unit().renewable() || run.plant().isStorageWithoutInflow() ? net : 0;
        co2 += weight * run.co2Tonnes();
        grossCo2 += weight * Math.abs(run.co2Tonnes());
        grossMwh += Math.abs(net);
      }
      double lineLosses = weight * week.zones().stream().mapToDouble(ZoneHours::lineLossMwh).sum();
      all -= lineLosses;
      renewable -= lineLosses;
    }
    double annual = violations.tolerances().annual();
    double slack = annual + Tolerances.SHARE_OF_YEAR * grossMwh;
    violations.atLeast(RPS, where.about("shortfall"), shortfallMwh, 0, slack);
    if (policy.rpsShortfallUsdPerMwh() == null) {
      violations.atMost(RPS, where.about("shortfall"), shortfallMwh, 0, slack);
    }
    // An RPS of 0 is no policy, even where a store's losses leave the renewable total negative.
    if (policy.rps() > 0) {
      violations.atLeast(RPS, where, renewable + shortfallMwh, policy.rps() * all, slack);
    }
    Double capMt = policy.carbonCapMt();
    if (capMt != null) {
      double cap = capMt * 1e6;
      violations.atMost(
          CARBON_CAP,
          where,
          co2,
          cap,
          annual + Tolerances.SHARE_OF_YEAR * Math.max(Math.abs(cap), grossCo2));
    }
  }
}
