package org.headroom.formulation.internal;

import static org.headroom.formulation.internal.RowLabels.label;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.formulation.Expression;
import org.headroom.api.formulation.Hourly;
import org.headroom.api.formulation.Measure;
import org.headroom.api.formulation.RowLabel;
import org.headroom.api.model.Reserve;
import org.headroom.api.model.ReserveRule;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Trait;
import org.headroom.api.plan.CostComponent;
import org.headroom.api.plan.Quantity;

/** The system's need for each of the five reserve products. */
final class Reserves {
  static final List<Reserve> UP = List.of(Reserve.PRIMARY_UP, Reserve.SECONDARY_UP);
  static final List<Reserve> DOWN = List.of(Reserve.PRIMARY_DOWN, Reserve.SECONDARY_DOWN);

  private Reserves() {}

  /** What one cluster holds of these products together. */
  static Hourly heldBy(BlockProgram week, ClusterParameters plant, List<Reserve> products) {
    List<Hourly> held =
        products.stream().map(product -> week.of(plant, Quantity.held(product))).toList();
    return week.each(t -> Expression.sum(held.stream().map(each -> each.at(t)).toList()));
  }

  /** The most of a product that one unit holds: nothing where nobody needs it. */
  static double holdingMw(ClusterParameters plant, Reserve product) {
    Trait share =
        switch (product) {
          case PRIMARY_UP, PRIMARY_DOWN -> Trait.PRIMARY_RESERVE_SHARE;
          case SECONDARY_UP, SECONDARY_DOWN -> Trait.SECONDARY_RESERVE_SHARE;
          case TERTIARY -> Trait.QUICK_START_SHARE;
        };
    return wanted(plant.scenario(), product) ? plant.mw(share) : 0;
  }

  /** Secondary up and tertiary share a row, so a need for either makes a use for both. */
  static boolean wanted(Scenario scenario, Reserve product) {
    boolean shared = product == Reserve.SECONDARY_UP || product == Reserve.TERTIARY;
    return scenario.operations() == Scenario.Operations.UNIT_COMMITMENT
        && scenario.reserves().enabled()
        && (shared ? Stream.of(Reserve.SECONDARY_UP, Reserve.TERTIARY) : Stream.of(product))
            .anyMatch(each -> !scenario.reserves().rule(each).equals(ReserveRule.NONE));
  }

  static void write(BlockProgram week) {
    for (Reserve product :
        List.of(Reserve.PRIMARY_UP, Reserve.PRIMARY_DOWN, Reserve.SECONDARY_DOWN)) {
      if (wanted(week.scenario(), product)) {
        Hourly covered = covered(week, product);
        Hourly required = required(week, product);
        // Σ held + shortfall ≥ R
        week.forEachHour(t -> require(week, product, t, covered.at(t), required.at(t)));
        if (product == Reserve.PRIMARY_UP) {
          week.needSpinning(product, required);
        }
      }
    }
    if (wanted(week.scenario(), Reserve.TERTIARY)) {
      Hourly spinning = covered(week, Reserve.SECONDARY_UP);
      Hourly standing = covered(week, Reserve.TERTIARY);
      Hourly secondary = required(week, Reserve.SECONDARY_UP);
      Hourly tertiary = required(week, Reserve.TERTIARY);
      Hourly online =
          week.each(t -> secondary.at(t).times(1 - week.scenario().reserves().offlineShare()));
      week.needSpinning(Reserve.SECONDARY_UP, online);
      for (int t = 0; t < week.hours(); t++) {
        // Σ secondary_up + shortfall ≥ (1 − offline_share)·R_secondary_up
        require(week, Reserve.SECONDARY_UP, t, spinning.at(t), online.at(t));
        // Σ quick_start + Σ secondary_up + both shortfalls ≥ R_secondary_up + R_tertiary
        require(
            week,
            Reserve.TERTIARY,
            t,
            spinning.at(t).plus(standing.at(t)),
            secondary.at(t).plus(tertiary.at(t)));
      }
    }
  }

  private static void require(
      BlockProgram week, Reserve product, int hour, Expression held, Expression need) {
    week.pricedRows.require(product, held, need);
    week.builder.labelLastRow(new RowLabel("reserve", product.key(), 0, 0, hour + 1));
  }

  private static Hourly covered(BlockProgram week, Reserve product) {
    Hourly shortfall =
        week.slack(
            product.key().replace('_', ' ') + " reserve shortfall",
            CostComponent.RESERVE_SHORTFALL,
            week.scenario().reserves().shortfallUsdPerMwh());
    week.shortfalls().put(product, shortfall);
    return week.each(t -> week.total(Quantity.held(product), t).plus(shortfall.at(t)));
  }

  /** R = max(floor_mw, fixed_mw + demand_share·demand + capacity_share·I + output_share·V) */
  private static Hourly required(BlockProgram week, Reserve product) {
    ReserveRule rule = week.scenario().reserves().rule(product);
    List<ClusterParameters> variable = week.plants(ClusterParameters::followsProfile);
    Hourly formula =
        week.each(
            t ->
                Expression.sum(
                        variable.stream()
                            .map(
                                plant -> {
                                  ReserveRule.Shares shares = rule.sharesOf(plant.name());
                                  return week.installed(plant)
                                      .times(shares.capacityShare() * plant.mw())
                                      .plus(
                                          week.of(plant, Quantity.OUTPUT_MW)
                                              .at(t)
                                              .times(shares.outputShare()));
                                })
                            .toList())
                    .plus(rule.fixedMw() + rule.demandShare() * week.demand(t)));
    if (IntStream.range(0, week.hours())
        .allMatch(t -> rule.floorMw() <= rule.fixedMw() + rule.demandShare() * week.demand(t))) {
      return formula;
    }
    Hourly aboveFloor = week.hourly("required " + product.key(), Measure.POWER);
    String name = "required_" + product.key();
    Hourly larger = week.each(t -> aboveFloor.at(t).plus(rule.floorMw()));
    week.forEachHour(t -> week.atLeast(label(name, t), larger.at(t), formula.at(t)));
    return larger;
  }
}
