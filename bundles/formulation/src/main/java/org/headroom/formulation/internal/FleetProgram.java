package org.headroom.formulation.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.headroom.api.formulation.Expression;
import org.headroom.api.formulation.Measure;
import org.headroom.api.formulation.Requirement;
import org.headroom.api.formulation.RowLabel;
import org.headroom.api.formulation.Span;
import org.headroom.api.model.Block;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Study;
import org.headroom.api.model.Trait;

/**
 * One period's part of the fleet's program as it is written, with the expressions that families
 * share.
 */
final class FleetProgram {

  /** How far below 0 the rounded figures of a fixed build may put a requirement. */
  private static final double ROUND_OFF = 1e-6;

  final ProgramBuilder builder;
  final CostAccounts costs;
  final PeriodStudy period;
  final Vintages vintages;

  /** Each store's energy capacity beyond its storage_hours, Y, by cluster index. */
  final Map<Integer, Expression> extraMwh = new HashMap<>();

  /** Each line's new capacity, X. */
  final List<Expression> newLineMw = new ArrayList<>();

  final Map<Slot, SeasonalLevels.Levels> levels = new HashMap<>();
  final Map<String, CapacityPolicies.Written> capacityPolicies = new HashMap<>();
  final List<Requirement> requirements = new ArrayList<>();

  private final Study study;
  private final List<ClusterParameters> plants;
  private final Map<String, ClusterParameters> byName = new HashMap<>();
  private final List<Units> units = new ArrayList<>();
  private final Map<Slot, Outage> outages = new HashMap<>();

  /** A cluster's new, retired and installed units. */
  record Units(Expression built, Expression retired, Expression installed) {}

  /** A cluster's maintenance in one block: M, B and A. */
  record Outage(Expression out, Expression beginning, Expression available) {}

  /** A cluster's index, and a block's number. */
  record Slot(int plant, int block) {
    Slot(ClusterParameters plant, Block block) {
      this(plant.index(), block.number());
    }
  }

  FleetProgram(PeriodStudy period, ProgramBuilder builder, Vintages vintages) {
    this.period = period;
    this.builder = builder;
    this.vintages = vintages;
    study = period.study();
    costs = builder.openAccounts(period.discount());
    plants = ClusterParameters.of(study);
    plants.forEach(plant -> byName.put(plant.name(), plant));
  }

  List<ClusterParameters> plants() {
    return plants;
  }

  ClusterParameters plant(Cluster cluster) {
    return requireNonNull(byName.get(cluster.name()), "not a cluster of this study");
  }

  /** Declares the units of the next plant, in order. */
  void declare(Units next) {
    units.add(next);
  }

  void declare(ClusterParameters plant, Block block, Outage outage) {
    outages.put(new Slot(plant, block), outage);
  }

  Units units(ClusterParameters plant) {
    return units.get(plant.index());
  }

  Outage outage(ClusterParameters plant, Block block) {
    Outage outage = outages.get(new Slot(plant, block));
    return outage != null
        ? outage
        : new Outage(Expression.ZERO, Expression.ZERO, units(plant).installed());
  }

  /** The number of the block that each column of the maintenance calendar is for. */
  Map<Integer, Integer> calendarBlocks() {
    Map<Integer, Integer> blocks = new HashMap<>();
    outages.forEach(
        (slot, outage) -> {
          for (Expression column : List.of(outage.out(), outage.beginning(), outage.available())) {
            blocks.put(builder.terms(column).columns()[0], slot.block());
          }
        });
    return blocks;
  }

  /**
   * An integer column, a step of which moves {@code mw}: 0 for one that only follows other columns.
   */
  Expression count(String what, ClusterParameters plant, double mw, double upper) {
    return column(what + " " + plant.name(), Measure.NUMBER, Span.Role.WHOLE, mw, upper);
  }

  Expression column(String name, Measure measure, Span.Role role, double mw, double upper) {
    return columns(name, 1, measure, role, mw, upper).apply(0);
  }

  /** New columns, named for their period if there are several. */
  IntFunction<Expression> columns(
      String name, int count, Measure measure, Span.Role role, double mw, double upper) {
    return builder.columns(
        period.year() == 0 ? name : name + " in " + period.year(), count, measure, role, mw, upper);
  }

  /** A store's energy capacity: storage_hours·s·N + Y. */
  Expression energyCapacity(ClusterParameters plant) {
    return units(plant)
        .installed()
        .times(plant.mw())
        .times(plant.get(Trait.STORAGE_HOURS))
        .plus(extraMwh.getOrDefault(plant.index(), Expression.ZERO));
  }

  /** {@code surplus ≥ 0}, as a row that has a dual and that a diagnosis can name. */
  ProgramBuilder.Priced require(RowLabel label, String name, String unit, Expression surplus) {
    boolean roundOff = surplus.terms() == 0 && surplus.constantPart() > -ROUND_OFF;
    ProgramBuilder.Priced row =
        builder.meet(roundOff ? Expression.ZERO : surplus, Expression.ZERO, false);
    builder.labelLastRow(label.inPeriod(period.year()));
    requirements.add(new Requirement(row.row(), name, unit, row.scale(), period.year()));
    return row;
  }

  Study study() {
    return study;
  }

  void atMost(RowLabel label, Expression left, Expression right) {
    builder.atMost(label.inPeriod(period.year()), left, right);
  }

  void atLeast(RowLabel label, Expression left, Expression right) {
    builder.atMost(label.inPeriod(period.year()), /* left= */ right, /* right= */ left);
  }

  void equal(RowLabel label, Expression left, Expression right) {
    builder.equal(label.inPeriod(period.year()), left, right);
  }
}
