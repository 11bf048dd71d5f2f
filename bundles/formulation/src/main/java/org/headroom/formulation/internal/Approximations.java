package org.headroom.formulation.internal;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.input.Text;
import org.headroom.api.model.Block;
import org.headroom.api.model.Reserve;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Study;
import org.headroom.api.model.Trait;
import org.headroom.api.model.Year;
import org.headroom.tables.Amounts;
import org.headroom.tables.Figures;
import org.headroom.tables.Names;
import org.headroom.tables.Phrases;

/**
 * Says where the model's blocks, hours and integer units cannot take an input just as it was given.
 */
final class Approximations {
  /**
   * An outage that is longer by less than this share is not reported. 52 weekly blocks add 0.3%.
   */
  private static final double STRETCH_TOLERANCE = 0.05;

  /** The share of a cluster by which rounding may miss {@code retire_share} unreported. */
  private static final double RETIREMENT_TOLERANCE = 0.1;

  private final Study study;
  private final List<ClusterParameters> plants;
  private final List<String> warnings = new ArrayList<>();

  private Approximations(Study study) {
    this.study = study;
    plants = ClusterParameters.of(study);
  }

  static List<String> of(Study study) {
    Approximations found = new Approximations(study);
    found.stretchedOutages();
    found.minimumTimes();
    found.longStorage();
    found.repeatedSeasons();
    found.roundedRetirements();
    found.freeShortfalls();
    return found.warnings;
  }

  private void warn(String before, List<String> items, String after) {
    if (!items.isEmpty()) {
      warnings.add(Text.printable(before + Phrases.some(items) + after));
    }
  }

  private void stretchedOutages() {
    List<String> stretched = new ArrayList<>();
    for (ClusterParameters plant :
        plants.stream().filter(each -> each.maintained() && each.operates()).toList()) {
      double asked = plant.maintenanceWeeks();
      DoubleSummaryStatistics weeks =
          study.years().stream()
              .flatMapToDouble(year -> outageLengths(year, asked))
              .summaryStatistics();
      if (weeks.getMax() > (1 + STRETCH_TOLERANCE) * asked) {
        String least = Amounts.number(weeks.getMin());
        String most = Amounts.number(weeks.getMax());
        stretched.add(
            Names.quote(plant.name())
                + " from "
                + Amounts.number(asked)
                + " to "
                + (least.equals(most) ? most : "between " + least + " and " + most)
                + " weeks");
      }
    }
    warn(
        "Maintenance takes entire blocks, so outages are stretched, and billed for that long: ",
        stretched,
        ". Use more blocks of less weight, so that maintenance_weeks is a multiple of what one stands for, or set maintenance.enabled to false.");
  }

  /** For each block in which an outage can begin, the least weeks that it then takes. */
  private static DoubleStream outageLengths(Year year, double asked) {
    double[] lengths = year.blocks().stream().mapToDouble(MaintenanceCalendar::weeks).toArray();
    return IntStream.range(0, lengths.length)
        .mapToDouble(
            first -> {
              // As the calendar has it: the first block, and each next one until they would reach
              // the weeks asked for.
              double after = 0;
              for (int k = 1;
                  k < lengths.length
                      && after + lengths[(first + k) % lengths.length] < asked - 1e-9;
                  k++) {
                after += lengths[(first + k) % lengths.length];
              }
              return Math.max(asked, lengths[first] + after);
            });
  }

  private void minimumTimes() {
    if (!study.scenario().commitment().minUpDown()) {
      return;
    }
    int shortest = study.blocks().stream().mapToInt(Block::hours).min().orElse(0);
    List<String> cut = new ArrayList<>();
    List<String> rounded = new ArrayList<>();
    for (ClusterParameters plant :
        plants.stream().filter(each -> each.cycles() && each.operates()).toList()) {
      for (Trait trait : List.of(Trait.MIN_UP_HOURS, Trait.MIN_DOWN_HOURS)) {
        double hours = plant.get(trait);
        String named =
            Names.quote(plant.name()) + " (" + trait.column() + " " + Amounts.number(hours) + ")";
        if (hours > shortest) {
          cut.add(named);
        } else if (hours > 1 && Math.abs(hours - Math.rint(hours)) > 1e-9) {
          rounded.add(named);
        }
      }
    }
    warn(
        "Minimum times are cut to the length of a block, which is "
            + Figures.count(shortest, "hour")
            + " at the shortest, for ",
        cut,
        ". Use longer blocks, or units may restart sooner than they really can.");
    warn("Minimum times are rounded up to the next hour for ", rounded, ".");
  }

  /** With one block a year, there is no other to which a store could carry its energy. */
  private void longStorage() {
    if (study.years().stream().allMatch(year -> year.blocks().size() == 1)) {
      return;
    }
    int longest = study.blocks().stream().mapToInt(Block::hours).max().orElse(0);
    warn(
        "No energy is carried from one block to the next, and a block is "
            + Figures.count(longest, "hour")
            + " at the longest, so these stores cannot use all their storage_hours: ",
        plants.stream()
            .filter(
                plant ->
                    plant.operates()
                        && !plant.seasonal()
                        && plant.unit().maxStorageHours() > longest)
            .map(
                plant ->
                    Names.quote(plant.name())
                        + " ("
                        + Amounts.number(plant.unit().maxStorageHours())
                        + ")")
            .toList(),
        ". Set seasonal to true, or use longer blocks, to see their full value.");
  }

  private void repeatedSeasons() {
    study.blocks().stream()
        .mapToDouble(Block::weight)
        .filter(weight -> Math.abs(weight - 1) > STRETCH_TOLERANCE)
        .max()
        .ifPresent(
            weight ->
                warn(
                    "Blocks have weights far from 1, up to "
                        + Amounts.number(weight)
                        + ", and only each block's first copy is checked hour by hour. In the other copies these seasonal stores may run empty or overflow: ",
                    plants.stream()
                        .filter(plant -> plant.seasonal() && plant.operates())
                        .map(plant -> Names.quote(plant.name()))
                        .toList(),
                    ". Use more blocks of less weight."));
  }

  private void roundedRetirements() {
    double share = study.scenario().system().retireShare();
    warn(
        "retire_share is "
            + Amounts.number(share)
            + ", but only entire units retire, so it closes ",
        plants.stream()
            .filter(
                plant ->
                    plant.roundedOffUnits() > RETIREMENT_TOLERANCE * plant.unit().existingUnits())
            .map(
                plant ->
                    Math.round(plant.unit().existingUnits() - plant.keptUnits())
                        + " of the "
                        + Figures.count((int) plant.unit().existingUnits(), "unit")
                        + " of "
                        + Names.quote(plant.name()))
            .toList(),
        ". To choose which close, set their units.");
  }

  /** A block of weight 0 binds only through the shortfalls that are forbidden. */
  private void freeShortfalls() {
    Scenario scenario = study.scenario();
    List<String> keys = new ArrayList<>();
    if (scenario.system().unservedUsdPerMwh() != null) {
      keys.add("system.unserved_usd_per_mwh");
    }
    if (scenario.reserves().shortfallUsdPerMwh() != null
        && Stream.of(Reserve.values()).anyMatch(product -> Reserves.wanted(scenario, product))) {
      keys.add("reserves.shortfall_usd_per_mwh");
    }
    if (!keys.isEmpty()) {
      warn(
          "Falling short costs nothing in a block of weight 0, so nothing is built for ",
          study.blocks().stream()
              .filter(block -> block.weight() == 0)
              .map(block -> "block " + block.number())
              .toList(),
          ". To make it a stress test, set " + Phrases.all(keys) + " to null.");
    }
  }
}
