package org.headroom.importer.folder.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.headroom.api.model.Block;
import org.headroom.tables.Amounts;
import org.headroom.tables.CaseColumn;
import org.headroom.tables.Cell;
import org.headroom.tables.Names;

/**
 * Sets peak demand against the fleet, to catch demand in GW or kW, and megawatts under {@code
 * units}. It goes by ratios, so a system of any size passes.
 */
final class SizeCheck {
  private static final double LARGEST_GRID_MW = 2e6;
  private static final double SPIKE_RATIO = 20;
  private static final String IF_GW = "multiply it by 1,000, or set system.demand_scale to 1000.";

  private final List<Plant> plants;
  private final double peak;
  private final Cell demand;
  private final double existing;
  private final double[] sizes;

  private SizeCheck(List<Plant> plants, double peak, Cell demand) {
    this.plants = plants;
    this.peak = peak;
    this.demand = demand;
    existing = plants.stream().mapToDouble(Plant::existingMw).sum();
    sizes = plants.stream().mapToDouble(plant -> plant.unit().unitMw()).sorted().toArray();
  }

  static void check(List<Plant> fleet, List<Block> blocks, Cell demandHeading) {
    double[] positive =
        blocks.stream()
            .map(Block::demandMw)
            .flatMapToDouble(mw -> IntStream.range(0, mw.length()).mapToDouble(mw::at))
            .filter(mw -> mw > 0)
            .toArray();
    List<Plant> sized = fleet.stream().filter(plant -> plant.unit().unitMw() > 0).toList();
    if (positive.length == 0 || sized.isEmpty()) {
      return;
    }
    new SizeCheck(sized, Arrays.stream(positive).max().orElseThrow(), demandHeading)
        .checkFleetTooLarge();
    // A spike such as 999999 has a warning of its own, and does not make the column kW.
    double ceiling = SPIKE_RATIO * Sums.median(positive);
    double ordinaryPeak = Arrays.stream(positive).filter(mw -> mw <= ceiling).max().orElseThrow();
    new SizeCheck(sized, ordinaryPeak, demandHeading).checkFleetTooSmall();
  }

  private String comparison() {
    return "The peak is %s, against %s installed and units of %s to %s. "
        .formatted(
            Amounts.power(peak),
            Amounts.power(existing),
            Amounts.power(sizes[0]),
            Amounts.power(sizes[sizes.length - 1]));
  }

  private void checkFleetTooLarge() {
    // The size of a divisible unit says nothing about the system.
    boolean divisible = plants.stream().allMatch(plant -> plant.unit().grid().divisible());
    boolean farOff = 100 * peak < existing || (existing == 0 && !divisible && 10 * peak < sizes[0]);
    Optional<Plant> miscounted = mwUnderUnits();
    if (miscounted.isPresent()) {
      Cell units = miscounted.get().cell(CaseColumn.UNITS);
      String problem =
          comparison()
              + "%s has %s units of %s, so units may hold MW."
                  .formatted(
                      Names.quote(miscounted.get().unit().name()),
                      units.text(),
                      Amounts.power(miscounted.get().unit().unitMw()));
      String remedy =
          "Give the number of units under units, and the size of one under unit_mw. If instead "
              + demand.column()
              + " in "
              + demand.file()
              + " is in GW, "
              + IF_GW;
      if (farOff) {
        units.fault(problem, remedy);
      } else {
        units.warn(problem, remedy);
      }
    } else if (farOff) {
      String remedy =
          "If demand is in GW, "
              + IF_GW
              + " If not, check that units counts units, and that unit_mw is in MW.";
      // A microgrid of units that suit its load may have a far larger connection to the grid.
      if (peak < 1 && sizes[(sizes.length - 1) / 2] <= 10 * peak) {
        demand.warn(comparison() + "It may be in GW.", remedy);
      } else {
        demand.fault(comparison() + "It looks like GW.", remedy);
      }
    }
  }

  /** The largest row, if it dwarfs the peak, and its count of units would suit the peak as MW. */
  private Optional<Plant> mwUnderUnits() {
    return plants.stream()
        .max(Comparator.comparingDouble(Plant::existingMw))
        .filter(plant -> plant.existingMw() > 10 * peak)
        .filter(
            plant -> plant.unit().existingUnits() >= 20 && plant.unit().existingUnits() <= 5 * peak)
        // Demand in GW is a thousandth of a fleet that is right. Only long counts outweigh that.
        .filter(plant -> plant.unit().existingUnits() >= 100 || existing < 500 * peak);
  }

  private void checkFleetTooSmall() {
    boolean unlimited = false;
    double bounded = existing;
    for (Plant plant : plants) {
      boolean endless = Double.isInfinite(plant.unit().newUnitsLimit());
      bounded += endless ? 0 : plant.unit().unitMw() * plant.unit().newUnitsLimit();
      unlimited |= endless;
    }
    if (peak <= 100 * bounded
        || (unlimited ? peak <= 300 * sizes[sizes.length - 1] : bounded == 0)) {
      return;
    }
    String remedy =
        "Divide by 1,000, or set system.demand_scale to 0.001. If it is in MW, give a candidate a"
            + " number for max_new_units that could meet it.";
    // With no limit on building, a small fleet may be meant, up to the size of any real grid.
    if (unlimited && peak < LARGEST_GRID_MW) {
      demand.warn(comparison() + "It may be in kW.", remedy);
    } else {
      demand.fault(comparison() + "It looks like kW.", remedy);
    }
  }
}
