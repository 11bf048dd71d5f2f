package org.headroom.formulation.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.headroom.api.formulation.Expression;
import org.headroom.api.formulation.Hourly;
import org.headroom.api.plan.CostComponent;

/**
 * Supply meets demand, every hour. Each family adds its own terms, and the rows are written once
 * all have.
 *
 * <pre>
 * Σ P − Σ C + other supply + unserved = demand
 * </pre>
 */
final class EnergyBalance {
  private final BlockProgram week;

  // By cluster, so that the matrix does not depend on the order of the families.
  private final Map<Integer, Hourly> generation = new TreeMap<>();
  private final Map<Integer, Hourly> charging = new TreeMap<>();
  private final Map<Integer, List<Expression>> otherSupply = new HashMap<>();
  private Hourly unserved;

  EnergyBalance(BlockProgram week, Hourly zero) {
    this.week = week;
    unserved = zero;
  }

  void addGeneration(ClusterParameters plant, Hourly mw) {
    generation.put(plant.index(), mw);
  }

  void addCharging(ClusterParameters plant, Hourly mw) {
    charging.put(plant.index(), mw);
  }

  /** Adds supply that no cluster generates, such as an import. A load is negative. */
  void addOtherSupply(int hour, Expression mw) {
    otherSupply.computeIfAbsent(hour, key -> new ArrayList<>()).add(mw);
  }

  Hourly unserved() {
    return unserved;
  }

  /** Every term but the clusters': other supply, and unserved energy. */
  Expression notGenerated(int hour) {
    return Expression.sum(otherSupply.getOrDefault(hour, List.of())).plus(unserved.at(hour));
  }

  static void write(BlockProgram week) {
    week.balance.writeRows();
  }

  private void writeRows() {
    unserved =
        week.slack(
            "unserved energy",
            CostComponent.UNSERVED,
            week.scenario().system().unservedUsdPerMwh());
    for (int t = 0; t < week.hours(); t++) {
      Expression net = sum(generation, t).minus(sum(charging, t));
      week.pricedRows.balance(net.plus(notGenerated(t)), Expression.constant(week.demand(t)));
      week.builder.labelLastRow(RowLabels.label("balance", t));
    }
  }

  private static Expression sum(Map<Integer, Hourly> terms, int hour) {
    return Expression.sum(terms.values().stream().map(term -> term.at(hour)).toList());
  }
}
