package org.headroom.formulation.internal;

import java.util.ArrayList;
import java.util.List;
import org.headroom.api.formulation.Expression;
import org.headroom.api.plan.Quantity;

/**
 * The units on must cover demand and the spinning reserves. This is a sum of other rows, so it
 * changes no answer. But it is the one in which integer units show, and a search that is given it
 * finds far stronger cutting planes.
 */
final class SpinningCapacity {
  private SpinningCapacity() {}

  static void write(BlockProgram week) {
    if (!week.hourly() || week.plants(ClusterParameters::committed).isEmpty()) {
      return;
    }
    // Σ s·U + Σ s·N of storage + Σ P of the rest + other supply + slacks ≥ demand + upward spinning
    // reserves
    for (int t = 0; t < week.hours(); t++) {
      List<Expression> supply = new ArrayList<>(List.of(week.balance.notGenerated(t)));
      for (ClusterParameters plant : week.plants()) {
        supply.add(most(week, plant, t));
      }
      week.builder.implied(week.spinningNeed().at(t).plus(week.demand(t)), Expression.sum(supply));
    }
  }

  private static Expression most(BlockProgram week, ClusterParameters plant, int hour) {
    if (plant.committed()) {
      return week.of(plant, Quantity.UNITS_ON)
          .at(hour)
          .times(plant.availability(week.block(), hour) * plant.mw());
    }
    return plant.stores()
        ? week.installed(plant).times(plant.mw())
        : week.of(plant, Quantity.OUTPUT_MW).at(hour);
  }
}
