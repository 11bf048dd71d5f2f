package org.headroom.formulation.internal;

import static java.util.Objects.requireNonNullElse;
import static org.headroom.formulation.internal.RowLabels.label;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Expression;
import org.headroom.api.formulation.Hourly;
import org.headroom.api.model.Grid;
import org.headroom.api.plan.CostComponent;
import org.headroom.tables.Names;

/**
 * Supply meets demand, in every zone and hour. Each family adds its own terms, and the rows are
 * written once all have.
 *
 * <pre>
 * Σ P − Σ C + net imports + other supply + response + unserved = demand
 * </pre>
 */
final class EnergyBalance {

  private final BlockProgram week;
  private final Grid grid;
  // By cluster, so that the matrix does not depend on the order of the families.
  private final Map<Integer, Hourly> generation = new TreeMap<>();
  private final Map<Integer, Hourly> charging = new TreeMap<>();
  private final Map<Slot, List<Expression>> otherSupply = new HashMap<>();
  private final List<Hourly> unserved = new ArrayList<>();
  private final List<List<Hourly>> response = new ArrayList<>();

  private record Slot(int zone, int hour) {}

  EnergyBalance(BlockProgram week) {
    this.week = week;
    grid = week.study().grid();
  }

  void addGeneration(ClusterParameters plant, Hourly mw) {
    generation.put(plant.index(), mw);
  }

  void addCharging(ClusterParameters plant, Hourly mw) {
    charging.put(plant.index(), mw);
  }

  /**
   * Adds supply that no cluster generates, such as an import from outside the system. A load is
   * negative.
   */
  void addOtherSupply(int zone, int hour, Expression mw) {
    otherSupply.computeIfAbsent(new Slot(zone, hour), key -> new ArrayList<>()).add(mw);
  }

  Hourly unserved(int zone) {
    return unserved.get(zone);
  }

  /** In the order of the grid's steps. */
  List<Hourly> response(int zone) {
    return response.get(zone);
  }

  /** The demand that a zone goes without: response and unserved energy. */
  Expression givenUp(int zone, int hour) {
    return DemandSteps.givenUp(unserved(zone), response(zone), hour);
  }

  /**
   * The demand of all zones that no cluster has to meet: other supply, response and unserved
   * energy.
   */
  Expression notGenerated(int hour) {
    return Expression.sum(
        IntStream.range(0, grid.zoneCount()).mapToObj(zone -> notGenerated(zone, hour)).toList());
  }

  private Expression notGenerated(int zone, int hour) {
    return Expression.sum(otherSupply.getOrDefault(new Slot(zone, hour), List.of()))
        .plus(givenUp(zone, hour));
  }

  static void write(BlockProgram week) {
    IntStream.range(0, week.study().grid().zoneCount()).forEach(week.balance::writeRows);
  }

  private void writeRows(int zone) {
    String name = requireNonNullElse(grid.zoneName(zone), "");
    String where = name.isEmpty() ? "" : " in the zone " + Names.quote(name);
    unserved.add(
        week.slack(
            "unserved energy" + where,
            CostComponent.UNSERVED,
            week.scenario().system().unservedUsdPerMwh()));
    response.add(DemandSteps.write(week, zone, unserved(zone)));
    Hourly surplus =
        mayHaveSurplus(zone)
            ? week.forbidden("a surplus" + where, week.hours())
            : week.each(t -> Expression.ZERO);
    List<Hourly> generators = inZone(generation, zone);
    List<Hourly> chargers = inZone(charging, zone);
    for (int t = 0; t < week.hours(); t++) {
      Expression net =
          sum(generators, t)
              .minus(sum(chargers, t))
              .plus(week.network.netImports(zone, t))
              .minus(surplus.at(t));
      week.pricedRows.balance(
          zone,
          net.plus(notGenerated(zone, t)),
          Expression.constant(week.block().demandMw(zone).at(t)));
      week.builder.labelLastRow(label("balance", name, t));
    }
  }

  /**
   * With one zone and no must-run plant, {@link InfeasibilityChecks} finds a surplus by arithmetic.
   */
  private boolean mayHaveSurplus(int zone) {
    return !week.plants(plant -> plant.zone() == zone && plant.mustRun()).isEmpty()
        || (!grid.zones().isEmpty()
            && Arrays.stream(week.block().demandMw(zone).toArray()).anyMatch(mw -> mw < 0));
  }

  private List<Hourly> inZone(Map<Integer, Hourly> terms, int zone) {
    return terms.entrySet().stream()
        .filter(term -> week.fleet.plants().get(term.getKey()).zone() == zone)
        .map(Map.Entry::getValue)
        .toList();
  }

  private static Expression sum(List<Hourly> terms, int hour) {
    return Expression.sum(terms.stream().map(term -> term.at(hour)).toList());
  }
}
