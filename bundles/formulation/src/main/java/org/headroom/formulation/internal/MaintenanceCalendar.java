package org.headroom.formulation.internal;

import static org.headroom.formulation.internal.RowLabels.label;

import java.util.stream.IntStream;
import org.headroom.api.formulation.Expression;
import org.headroom.api.formulation.Hourly;
import org.headroom.api.formulation.Measure;
import org.headroom.api.formulation.RowLabel;
import org.headroom.api.formulation.Span;
import org.headroom.api.model.Block;
import org.headroom.api.model.Trait;
import org.headroom.api.model.Year;
import org.headroom.api.plan.CostComponent;

/** When one cluster's units are out, over one year. */
final class MaintenanceCalendar {
  private final FleetProgram fleet;
  private final ClusterParameters plant;
  private final int yearIndex;
  private final Year year;
  private final Expression installed;
  private final int blocks;
  private final Hourly out;
  private final Hourly beginning;

  private MaintenanceCalendar(FleetProgram fleet, ClusterParameters plant, int yearIndex) {
    this.fleet = fleet;
    this.plant = plant;
    this.yearIndex = yearIndex;
    year = fleet.study().years().get(yearIndex);
    installed = fleet.units(plant).installed();
    blocks = year.blocks().size();
    out = byBlock("out", plant.divisible() ? Span.Role.DIVISIBLE : Span.Role.CALENDAR);
    beginning = byBlock("beginning", Span.Role.CONTINUOUS);
  }

  static void write(FleetProgram fleet) {
    for (ClusterParameters plant : fleet.plants()) {
      if (plant.maintained() && plant.mostUnits() > 0) {
        Expression crews =
            integerBelow(
                fleet,
                label("round_crews", plant),
                "crews",
                plant,
                fleet
                    .units(plant)
                    .installed()
                    .times(plant.scenario().maintenance().crewShare())
                    .plus(1));
        IntStream.range(0, fleet.study().years().size())
            .forEach(year -> new MaintenanceCalendar(fleet, plant, year).write(crews));
      }
    }
  }

  /** The most of this many units that the crews can have out at once. */
  static double mostOut(ClusterParameters plant, double units) {
    double crews = 1 + plant.scenario().maintenance().crewShare() * units;
    return plant.divisible() ? crews : ClusterParameters.floor(crews);
  }

  /** The length of a block in weeks, l. */
  static double weeks(Block block) {
    return block.weight() * block.hours() / 168;
  }

  /**
   * An integer that is at most this. Saying that it is an integer tightens the bound, and costs no
   * plan. Divisible plant has no such rounding.
   */
  private static Expression integerBelow(
      FleetProgram fleet, RowLabel row, String what, ClusterParameters plant, Expression most) {
    if (plant.divisible()) {
      return most;
    }
    if (most.terms() == 0) {
      return Expression.constant(ClusterParameters.floor(most.constantPart()));
    }
    Expression integer = fleet.count(what, plant, 0, Double.POSITIVE_INFINITY);
    fleet.atMost(row, integer, most);
    return integer;
  }

  /** The year is a cycle of blocks, as a block is one of hours. */
  private Hourly byBlock(String what, Span.Role role) {
    return new Hourly(
        blocks,
        fleet.columns(
            what + " " + plant.name(),
            blocks,
            Measure.NUMBER,
            role,
            plant.mw(),
            Double.POSITIVE_INFINITY));
  }

  private void write(Expression crews) {
    Hourly available = byBlock("available", Span.Role.CONTINUOUS);
    double fewest = plant.fewestUnits() - mostOut(plant, plant.fewestUnits());
    for (int b = 0; b < blocks; b++) {
      // A_b = N − M_b ≥ 0
      fleet.equal(inBlock("available", b), available.at(b), installed.minus(out.at(b)));
      // These follow from the rest. As bounds, they tell a planner what a block can be given.
      fleet.atLeast(inBlock("min_available", b), available.at(b), Expression.constant(fewest));
      if (Double.isFinite(plant.mostUnits())) {
        fleet.atMost(
            inBlock("max_available", b), available.at(b), Expression.constant(plant.mostUnits()));
      }
      // B_b ≥ M_b − M_(b−1)
      fleet.builder.leastAbove(
          inBlock("maintenance_beginning", b).inPeriod(fleet.period.year()),
          beginning.at(b),
          out.at(b).minus(out.at(b - 1)));
      // M_b ≥ Σ_k B_(b−k), over the blocks that a maintenance begun then still covers
      fleet.atLeast(
          inBlock("maintenance_duration", b), out.at(b), beginning.sumOverLast(window(b), b));
      // M_b ≤ 1 + crew_share·N
      fleet.atMost(inBlock("crew_limit", b), out.at(b), crews);
      fleet.declare(
          plant,
          year.blocks().get(b),
          new FleetProgram.Outage(out.at(b), beginning.at(b), available.at(b)));
    }
    Expression unitWeeks =
        Expression.sum(
            IntStream.range(0, blocks).mapToObj(b -> out.at(b).times(length(b))).toList());
    enough(unitWeeks);
    fleet.costs.charge(
        CostComponent.MAINTENANCE,
        new CostAccounts.Account(plant.index(), yearIndex),
        unitWeeks.times(year.probability() * usdPerUnitWeek()));
  }

  /** Σ l_b·M_b ≥ a·N */
  private void enough(Expression unitWeeks) {
    if (plant.divisible() || IntStream.range(0, blocks).anyMatch(b -> length(b) != length(0))) {
      fleet.atLeast(
          inYear("maintenance_weeks"), unitWeeks, installed.times(plant.maintenanceWeeks()));
      return;
    }
    // With equal blocks Σ M_b is at least a·N/l rounded up, and saying so tightens the bound. Only
    // what differs from an integer multiple of N needs an integer column, and that seldom changes
    // with N.
    double each = plant.maintenanceWeeks() / length(0);
    double rest = each - Math.rint(each);
    Expression rounded =
        rest > 0
            ? integerAbove(installed.times(rest))
            : integerBelow(fleet, inYear("round_spared"), "spared", plant, installed.times(-rest))
                .times(-1);
    fleet.atLeast(
        inYear("maintenance_weeks"),
        out.sumOverLast(blocks, 0),
        installed.times(Math.rint(each)).plus(rounded));
  }

  private Expression integerAbove(Expression least) {
    if (least.terms() == 0) {
      return Expression.constant(-ClusterParameters.floor(-least.constantPart()));
    }
    Expression integer = fleet.count("extra", plant, 0, Double.POSITIVE_INFINITY);
    fleet.atLeast(inYear("round_extra"), integer, least);
    return integer;
  }

  private RowLabel inBlock(String rule, int block) {
    return new RowLabel(rule, plant.name(), 0, year.blocks().get(block).number(), 0);
  }

  private RowLabel inYear(String rule) {
    return new RowLabel(rule, plant.name(), yearIndex + 1, 0, 0);
  }

  private double length(int block) {
    return weeks(year.blocks().get(Math.floorMod(block, blocks)));
  }

  private int window(int block) {
    int count = 0;
    for (double covered = 0; count < blocks && covered < plant.maintenanceWeeks() - 1e-9; count++) {
      covered += length(block - count);
    }
    return count;
  }

  private double usdPerUnitWeek() {
    return plant.unit().traits().has(Trait.MAINTENANCE_USD_PER_UNIT_WEEK)
        ? plant.get(Trait.MAINTENANCE_USD_PER_UNIT_WEEK)
        : plant.scenario().maintenance().fixedOmShare()
            * plant.fixedOmUsd()
            / plant.maintenanceWeeks();
  }
}
