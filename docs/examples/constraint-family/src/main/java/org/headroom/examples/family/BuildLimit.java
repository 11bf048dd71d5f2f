package org.headroom.examples.family;

import java.util.ArrayList;
import java.util.List;
import org.headroom.api.formulation.ConstraintFamily;
import org.headroom.api.formulation.Expression;
import org.headroom.api.formulation.FamilySetting;
import org.headroom.api.formulation.FleetScope;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Study;
import org.headroom.api.plan.AuditRule;
import org.headroom.api.plan.Contribution;
import org.headroom.api.plan.Schedule;
import org.headroom.api.plan.Violation;
import org.osgi.service.component.annotations.Component;

/**
 * No cluster may add more than {@code max_new_mw}, which is 2,000 MW unless a scenario says
 * otherwise. In a pathway that limits all that is new and alive in each period. The class is both
 * the constraint family and its audit rule.
 */
@Component
public final class BuildLimit implements ConstraintFamily, AuditRule {
  private static final String MAX_NEW_MW = "max_new_mw";
  private static final double TOLERANCE = 1e-6;

  @Override
  public String name() {
    return "build limit";
  }

  @Override
  public List<FamilySetting> settings() {
    return List.of(new FamilySetting.Numeric(MAX_NEW_MW, 2000, 0, 1e7));
  }

  @Override
  public void fleet(FleetScope scope) {
    Expression limit = Expression.constant(scope.settings().number(MAX_NEW_MW));
    for (Cluster cluster : scope.study().clusters()) {
      // s·New ≤ max_new_mw
      scope.atMost(scope.built(cluster).times(cluster.merged().unitMw()), limit);
    }
  }

  @Override
  public List<Violation> check(Study study, Schedule schedule, Contribution own) {
    double limit = own.family().settings().number(MAX_NEW_MW);
    List<Violation> violations = new ArrayList<>();
    for (int g = 0; g < study.clusters().size(); g++) {
      Cluster cluster = study.clusters().get(g);
      double newMw = schedule.fleet().get(g).built() * cluster.merged().unitMw();
      if (newMw > limit * (1 + TOLERANCE)) {
        violations.add(new Violation(name(), cluster.name() + " adds " + newMw + " MW"));
      }
    }
    if (own.costUsd() != 0) {
      violations.add(new Violation(name(), "it states a cost, but charges nothing"));
    }
    return violations;
  }
}
