package org.headroom.examples.family;

import org.headroom.api.formulation.ConstraintFamily;
import org.headroom.api.formulation.Expression;
import org.headroom.api.formulation.FleetScope;
import org.headroom.api.model.Cluster;
import org.osgi.service.component.annotations.Component;

/** No cluster may add more than 2,000 MW: {@code s·New ≤ 2000}. */
@Component
public final class BuildLimit implements ConstraintFamily {
  private static final double MOST_NEW_MW = 2000;

  @Override
  public String name() {
    return "build limit";
  }

  @Override
  public void fleet(FleetScope scope) {
    for (Cluster cluster : scope.study().clusters()) {
      Expression newMw = scope.built(cluster).times(cluster.merged().unitMw());
      scope.atMost(newMw, Expression.constant(MOST_NEW_MW));
    }
  }
}
