package org.headroom.formulation.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.headroom.api.formulation.Budget;
import org.headroom.api.formulation.ConstraintFamily;
import org.headroom.api.formulation.Expression;
import org.headroom.api.formulation.Hourly;
import org.headroom.api.model.AppliedFamily;
import org.headroom.api.model.Series;
import org.headroom.api.plan.Contribution;

/**
 * One family from another bundle in one model: it writes the family, and reads its results back.
 */
final class ContributedFamily {
  private static final Pattern RESULT_NAME = Pattern.compile("[a-z][a-z0-9_]{0,63}");

  final int index;
  final AppliedFamily applied;
  private final ConstraintFamily family;
  private final Map<String, Expression> figures = new TreeMap<>();

  // Blocks are written on several threads.
  private final Map<BlockProgram, Map<String, Hourly>> columns = new ConcurrentHashMap<>();
  private final Set<Budget> budgets = ConcurrentHashMap.newKeySet();

  ContributedFamily(int index, AppliedFamily applied, ConstraintFamily family) {
    this.index = index;
    this.applied = applied;
    this.family = family;
  }

  void write(FleetProgram fleet) {
    run(() -> family.fleet(new FamilyFleetScope(this, fleet)));
  }

  void write(FleetProgram fleet, BlockProgram week) {
    columns.put(week, new TreeMap<>());
    run(() -> family.block(new FamilyBlockScope(this, fleet, week)));
  }

  private void run(Runnable writing) {
    try {
      writing.run();
    } catch (RuntimeException e) {
      throw new IllegalStateException(
          "The constraint family " + applied.id().name() + " failed: " + e, e);
    }
  }

  void report(String name, Expression value) {
    putOnce(figures, name, value);
  }

  void report(BlockProgram week, String name, Hourly value) {
    putOnce(requireNonNull(columns.get(week)), name, value);
  }

  private static <T> void putOnce(Map<String, T> results, String name, T value) {
    if (!RESULT_NAME.matcher(name).matches()) {
      throw new IllegalArgumentException(
          "The name of a result must be like import_mw, and not " + name);
    }
    if (results.putIfAbsent(name, value) != null) {
      throw new IllegalArgumentException("The result " + name + " is reported twice");
    }
  }

  Expression figure(String name) {
    return requireNonNull(figures.get(name), () -> "The fleet reported no figure " + name);
  }

  void noteUse(Budget budget) {
    budgets.add(budget);
  }

  boolean uses(Budget budget) {
    return budgets.contains(budget);
  }

  /** The headers that its columns get in results. */
  Stream<String> resultColumns() {
    return columns.values().stream()
        .flatMap(block -> block.keySet().stream())
        .distinct()
        .map(applied.id()::resultColumn);
  }

  Contribution read(
      FleetProgram fleet,
      double[] fleetValues,
      List<BlockProgram> weeks,
      List<double[]> values,
      PlanCosts costs) {
    Map<String, Double> read = new TreeMap<>();
    figures.forEach(
        (name, value) -> read.put(name, fleet.builder.value(value, fleetValues, fleetValues)));
    List<Map<String, Series>> hourly = new ArrayList<>();
    for (BlockProgram week : weeks) {
      double[] own = values.get(hourly.size());
      Map<String, Series> block = new TreeMap<>();
      columns
          .getOrDefault(week, Map.of())
          .forEach(
              (name, column) ->
                  block.put(
                      name,
                      Series.of(
                          week.hours(), t -> week.builder.value(column.at(t), fleetValues, own))));
      hourly.add(block);
    }
    return new Contribution(applied, costs.ofFamily(index), read, hourly);
  }
}
