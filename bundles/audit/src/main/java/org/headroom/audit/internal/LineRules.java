package org.headroom.audit.internal;

import org.headroom.api.model.Block;
import org.headroom.api.model.FixedBuild;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.TransmissionLine;
import org.headroom.api.plan.LineFlow;
import org.headroom.audit.internal.Rule.Unit;

/** What is added to each line, and the limits of its flows. */
final class LineRules {
  static final Rule LINE_EXPANSION = new Rule("line expansion", Unit.MW);
  static final Rule LINE_LIMIT = new Rule("line limit", Unit.MW);
  static final Rule ONE_WAY = new Rule("one-way line", Unit.MW);

  private LineRules() {}

  /** 0 ≤ X ≤ max_new_mw, and X has all that is inherited. */
  static void checkExpansion(PlannedLine planned, Scenario scenario, Violations violations) {
    Location where = Location.of(planned.subject());
    violations.atLeast(LINE_EXPANSION, where, planned.newMw(), 0);
    violations.atMost(LINE_EXPANSION, where, planned.newMw(), planned.line().maxNewMw());
    if (planned.inherited().amount() > 0) {
      violations.atLeast(
          FleetRules.INHERITED_BUILD.in(Unit.MW),
          where,
          planned.newMw(),
          planned.inherited().amount());
    }
    FixedBuild build = scenario.fixedBuild();
    if (build != null) {
      violations.equal(
          FleetRules.FIXED_BUILD.in(Unit.MW),
          where,
          planned.newMw(),
          build.linesMw().getOrDefault(planned.line().name(), 0.0));
    }
  }

  static void checkFlows(PlannedLine planned, Block block, LineFlow flow, Violations violations) {
    TransmissionLine line = planned.line();
    double forwardLimit = line.capacityMw() + planned.newMw();
    double backwardLimit = line.reverseCapacityMw() + planned.newMw();
    String subject = planned.subject();
    for (int t = 0; t < block.hours(); t++) {
      Location where = new Location(subject, block.number(), t + 1);
      double forward = flow.forwardMw().at(t);
      double backward = flow.backwardMw().at(t);
      violations.atLeast(
          DispatchRules.NOT_NEGATIVE.in(Unit.MW), where, Math.min(forward, backward), 0);
      // F⁺ ≤ capacity + X, F⁻ ≤ reverse + X, and F⁺ + F⁻ is at most the larger
      violations.atMost(LINE_LIMIT, where.about("forward"), forward, forwardLimit);
      if (line.oneWay()) {
        violations.atMost(ONE_WAY, where.about("backward"), backward, 0);
      } else {
        violations.atMost(LINE_LIMIT, where.about("backward"), backward, backwardLimit);
        violations.atMost(
            LINE_LIMIT,
            where.about("both ways"),
            forward + backward,
            Math.max(forwardLimit, backwardLimit));
      }
    }
  }
}
