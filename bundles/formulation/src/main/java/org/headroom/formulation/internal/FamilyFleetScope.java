package org.headroom.formulation.internal;

import org.headroom.api.formulation.Expression;
import org.headroom.api.formulation.FleetScope;
import org.headroom.api.model.Block;
import org.headroom.api.model.Cluster;

/** The fleet's program, as one family from another bundle sees it. */
final class FamilyFleetScope extends FamilyScope implements FleetScope {
  FamilyFleetScope(ContributedFamily family, FleetProgram fleet) {
    super(family, fleet, fleet.builder);
  }

  @Override
  public Expression built(Cluster cluster) {
    return fleet.units(fleet.plant(cluster)).built();
  }

  @Override
  public Expression available(Cluster cluster, Block block) {
    return fleet.outage(fleet.plant(cluster), block).available();
  }

  @Override
  public void charge(Expression usd) {
    fleet.costs.chargeFamily(family.index, usd);
  }

  @Override
  public void report(String name, Expression value) {
    family.report(name, value);
  }
}
