package org.headroom.formulation.internal;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.headroom.api.input.Text;
import org.headroom.api.model.Block;
import org.headroom.api.model.Study;
import org.headroom.api.model.Trait;
import org.headroom.api.model.Year;
import org.headroom.api.plan.BlockSchedule;
import org.headroom.api.plan.ClusterSchedule;
import org.headroom.api.plan.Quantity;
import org.headroom.api.plan.Schedule;
import org.headroom.tables.Amounts;
import org.headroom.tables.Names;
import org.headroom.tables.Phrases;

/**
 * Finds stores that waste energy on purpose. A discharge serves no demand as far as it only feeds
 * charging in the same zone and hour, or displaces output that would earn a credit. The losses
 * behind it are the waste.
 */
final class StorageWaste {
  /** Needless discharge below this share of a year's demand is the solver's round-off. */
  private static final double NEGLIGIBLE_SHARE = 1e-5;

  private final Schedule schedule;
  private final Collection<List<ClusterParameters>> zones;
  private final Set<String> stores = new LinkedHashSet<>();
  private double demandMwh;
  private double cycledMwh;
  private double lostMwh;
  private double creditUsd;

  private StorageWaste(Study study, Schedule schedule) {
    this.schedule = schedule;
    zones =
        ClusterParameters.of(study).stream()
            .filter(plant -> schedule.fleet().get(plant.index()).installed() > 0)
            .collect(
                Collectors.groupingBy(ClusterParameters::zone, TreeMap::new, Collectors.toList()))
            .values();
  }

  static List<String> warnings(Study study, Schedule schedule) {
    StorageWaste waste = new StorageWaste(study, schedule);
    int position = 0;
    for (Year year : study.years()) {
      for (Block block : year.blocks()) {
        BlockSchedule hours = schedule.blocks().get(position++);
        for (int t = 0; t < block.hours() && block.weight() > 0; t++) {
          waste.demandMwh += year.probability() * block.weight() * Math.abs(block.demandMw().at(t));
          for (List<ClusterParameters> zone : waste.zones) {
            waste.add(zone, block, hours, t, year.probability() * block.weight());
          }
        }
      }
    }
    return waste.cycledMwh > NEGLIGIBLE_SHARE * waste.demandMwh
        ? List.of(Text.printable(waste.describe()))
        : List.of();
  }

  private void add(
      List<ClusterParameters> plants, Block block, BlockSchedule hours, int t, double weight) {
    double surplus = 0;
    double credit = Double.POSITIVE_INFINITY;
    for (ClusterParameters plant : plants) {
      ClusterSchedule run = hours.clusters().get(plant.index());
      if (plant.stores()) {
        double gain = plant.get(Trait.ROUND_TRIP_EFFICIENCY) * run.at(Quantity.CHARGE_MW, t);
        // Another store may well feed a seasonal one, to keep it charging through the night.
        surplus += plant.seasonal() ? Math.min(gain, run.at(Quantity.OUTPUT_MW, t)) : gain;
      } else if (plant.marginalUsdPerMwh(block, t) < 0) {
        double units =
            plant.committed()
                ? run.at(Quantity.UNITS_ON, t)
                : schedule.fleet().get(plant.index()).installed();
        double ready = units * plant.mw() * Availability.share(plant, block, t);
        // A committed unit may hold back for reserves or ramps, so only others count as displaced.
        surplus += plant.committed() ? 0 : Math.max(0, ready - run.at(Quantity.OUTPUT_MW, t));
        // The smallest credit is the one that would be given up first.
        credit = ready > 0 ? Math.min(credit, -plant.marginalUsdPerMwh(block, t)) : credit;
      }
    }
    for (ClusterParameters store : plants) {
      double needless =
          store.storesWithoutInflow()
              ? Math.min(surplus, hours.clusters().get(store.index()).at(Quantity.OUTPUT_MW, t))
              : 0;
      double lost = needless * (1 / store.get(Trait.ROUND_TRIP_EFFICIENCY) - 1);
      double ownCredit = needless * Math.max(0, -store.marginalUsdPerMwh(block, t));
      surplus -= needless;
      // A lossless store with no credit may charge and discharge at once to no effect at all.
      if (needless > NEGLIGIBLE_SHARE * store.mw() && lost + ownCredit > 0) {
        stores.add(Names.quote(store.name()));
        cycledMwh += weight * needless;
        lostMwh += weight * lost;
        creditUsd += weight * (ownCredit + (Double.isFinite(credit) ? credit * lost : 0));
      }
    }
  }

  private String describe() {
    String what =
        "Storage wastes energy on purpose: by charging and discharging at once, or discharging into a surplus, "
            + Phrases.some(stores)
            + (stores.size() == 1 ? " cycles " : " cycle ")
            + Amounts.energy(cycledMwh)
            + " a year that serves no demand, at a loss of "
            + Amounts.energy(lostMwh)
            + ". ";
    return what
        + (creditUsd > 0
            ? "That collects about "
                + Amounts.money(creditUsd)
                + " a year of credits, which lowers the cost and may be why storage is built. Check the negative running costs."
            : "That collects 0 $ of credits. It takes the place of curtailment, or absorbs a surplus that units cannot turn down for, which a real store may not be able to do.");
  }
}
