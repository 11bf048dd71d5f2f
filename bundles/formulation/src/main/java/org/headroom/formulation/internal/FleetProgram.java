package org.headroom.formulation.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.headroom.api.formulation.Expression;
import org.headroom.api.formulation.Measure;
import org.headroom.api.formulation.RowLabel;
import org.headroom.api.formulation.Span;
import org.headroom.api.model.Block;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Study;

/** The fleet's program as it is written, with the expressions that families share. */
final class FleetProgram {
  final ProgramBuilder builder;

  private final Study study;
  private final List<ClusterParameters> plants;
  private final Map<String, ClusterParameters> byName = new HashMap<>();
  private final List<Units> units = new ArrayList<>();
  private final Map<Slot, Outage> outages = new HashMap<>();

  /** A cluster's new, retired and installed units. */
  record Units(Expression built, Expression retired, Expression installed) {}

  /** A cluster's maintenance in one block: M, B and A. */
  record Outage(Expression out, Expression beginning, Expression available) {}

  private record Slot(int plant, int block) {}

  FleetProgram(Study study, Scale scale, boolean labelled) {
    this.study = study;
    builder = new ProgramBuilder(scale, labelled);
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
    outages.put(new Slot(plant.index(), block.number()), outage);
  }

  Units units(ClusterParameters plant) {
    return units.get(plant.index());
  }

  Outage outage(ClusterParameters plant, Block block) {
    Outage outage = outages.get(new Slot(plant.index(), block.number()));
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
    return builder
        .columns(what + " " + plant.name(), 1, Measure.NUMBER, Span.Role.WHOLE, mw, upper)
        .apply(0);
  }

  Study study() {
    return study;
  }

  void atMost(RowLabel label, Expression left, Expression right) {
    builder.atMost(label, left, right);
  }

  void atLeast(RowLabel label, Expression left, Expression right) {
    builder.atMost(label, /* left= */ right, /* right= */ left);
  }

  void equal(RowLabel label, Expression left, Expression right) {
    builder.equal(label, left, right);
  }
}
