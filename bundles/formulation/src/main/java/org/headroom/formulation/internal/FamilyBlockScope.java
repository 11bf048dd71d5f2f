package org.headroom.formulation.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.headroom.api.formulation.BlockScope;
import org.headroom.api.formulation.Budget;
import org.headroom.api.formulation.Expression;
import org.headroom.api.formulation.Hourly;
import org.headroom.api.formulation.Measure;
import org.headroom.api.model.Block;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Grid;
import org.headroom.api.plan.Contribution;
import org.headroom.api.plan.Quantity;

/** One block's program, as one family from another bundle sees it. */
final class FamilyBlockScope extends FamilyScope implements BlockScope {
  private final BlockProgram week;

  /** By column of the results, and then by hour. */
  private final Map<String, Map<Integer, Expression>> supplied = new HashMap<>();

  FamilyBlockScope(ContributedFamily family, FleetProgram fleet, BlockProgram week) {
    super(family, fleet, week.builder);
    this.week = week;
  }

  @Override
  public Block block() {
    return week.block();
  }

  @Override
  public Expression available(Cluster cluster) {
    return week.available(fleet.plant(cluster));
  }

  @Override
  public Hourly of(Cluster cluster, Quantity quantity) {
    return week.of(fleet.plant(cluster), quantity);
  }

  @Override
  public Hourly hourly(String name, Measure measure) {
    return week.hourly(name, measure);
  }

  @Override
  public void charge(int hour, Expression usd) {
    week.costs.chargeFamily(family.index, week.annual(hour, usd));
  }

  @Override
  public void use(Budget budget, int hour, Expression amount) {
    family.noteUse(budget);
    week.use(budget, hour, amount);
  }

  @Override
  public void supply(int hour, Expression mw) {
    if (grid().zoneCount() > 1) {
      throw new IllegalArgumentException(
          "It supplies energy without naming a zone, but this case has "
              + grid().zoneCount()
              + " zones. Have it call supply(zone, hour, mw), or remove its bundle.");
    }
    supply(0, hour, mw);
  }

  @Override
  public void supply(int zone, int hour, Expression mw) {
    Objects.checkIndex(zone, grid().zoneCount());
    Objects.checkIndex(hour, week.hours());
    addToColumn(Contribution.SUPPLY, hour, mw);
    if (grid().zoneCount() > 1) {
      addToColumn(Contribution.supplyColumn(zone), hour, mw);
    }
    week.balance.addOtherSupply(zone, hour, mw);
  }

  private Grid grid() {
    return week.study().grid();
  }

  private void addToColumn(String column, int hour, Expression mw) {
    Map<Integer, Expression> byHour = supplied.computeIfAbsent(column, first -> new HashMap<>());
    if (byHour.isEmpty()) {
      family.report(week, column, week.each(t -> byHour.getOrDefault(t, Expression.ZERO)));
    }
    byHour.merge(hour, mw, Expression::plus);
  }

  @Override
  public void report(String name, Hourly value) {
    if (name.equals(Contribution.SUPPLY)
        || IntStream.range(0, grid().zones().size())
            .mapToObj(Contribution::supplyColumn)
            .anyMatch(name::equals)) {
      throw new IllegalArgumentException(
          "The column " + name + " is kept for what a family adds to the balance");
    }
    // The family's function is asked now, so that a fault in it names the family.
    List<Expression> byHour = IntStream.range(0, week.hours()).mapToObj(value::at).toList();
    family.report(week, name, week.each(byHour::get));
  }

  @Override
  public Expression figure(String name) {
    return family.figure(name);
  }
}
