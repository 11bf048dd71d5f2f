package org.headroom.formulation.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.headroom.api.model.Block;
import org.headroom.api.model.DemandResponse;
import org.headroom.api.model.Grid;
import org.headroom.api.model.Study;
import org.headroom.api.model.Trait;
import org.headroom.api.model.TransmissionLine;
import org.headroom.tables.Amounts;
import org.headroom.tables.Names;
import org.headroom.tables.Phrases;
import org.jspecify.annotations.Nullable;

/** Rules that no plan can meet, where arithmetic alone shows it. */
final class InfeasibilityChecks {
  /** A miss below this share of the largest demand may be round-off. */
  private static final double RELATIVE_TOLERANCE = 1e-8;

  private final Study study;
  private final List<ClusterParameters> plants;
  private final double toleranceMw;
  private final List<String> reasons = new ArrayList<>();

  /** One hour that cannot be balanced, and by how much. */
  private record Miss(Block block, int hour, double mw) {
    double demand() {
      return block.demandMw().at(hour);
    }
  }

  /** What no dispatch can balance of one hour's demand, in MW. */
  private interface Imbalance {
    double at(Block block, int hour);
  }

  private InfeasibilityChecks(Study study) {
    this.study = study;
    plants = ClusterParameters.of(study);
    toleranceMw =
        RELATIVE_TOLERANCE
            * study.blocks().stream()
                .flatMapToDouble(block -> Arrays.stream(block.demandMw().toArray()))
                .map(Math::abs)
                .max()
                .orElse(0);
  }

  /** Where another bundle may add to the balance, the fleet's own range proves nothing. */
  static List<String> of(Study study, boolean otherSupply) {
    InfeasibilityChecks checks = new InfeasibilityChecks(study);
    checks.margin();
    if (!otherSupply) {
      // Losses on lines can take in a surplus, and so can fill a gap between outputs.
      boolean lossless = study.grid().lines().stream().allMatch(line -> line.lossShare() == 0);
      if (study.grid().zones().isEmpty()) {
        checks.surplus();
      }
      if (study.scenario().system().unservedUsdPerMwh() == null) {
        IntStream.range(0, study.grid().zoneCount()).forEach(checks::demand);
        if (lossless
            && study.grid().demandResponse().isEmpty()
            && checks.plants.stream().noneMatch(ClusterParameters::mustRun)) {
          checks.minimumOutput();
        }
      }
    }
    checks.plants.stream().filter(ClusterParameters::maintained).forEach(checks::crews);
    return checks.reasons;
  }

  private double most(ToDoubleFunction<ClusterParameters> mwEach) {
    double total = 0;
    for (ClusterParameters plant : plants) {
      double each = mwEach.applyAsDouble(plant);
      total += each > 0 ? each * plant.mostUnits() : 0;
    }
    return total;
  }

  private double mostChargingMw() {
    return most(plant -> plant.stores() && plant.operates() ? plant.mw(Trait.CHARGE_SHARE) : 0);
  }

  private double mostOutputMw(Predicate<ClusterParameters> which, Block block, int hour) {
    return most(
        plant -> which.test(plant) ? Availability.share(plant, block, hour) * plant.mw() : 0);
  }

  private void margin() {
    double missing = PlanningMargin.requiredMw(study) - most(ClusterParameters::firmMw);
    if (missing > toleranceMw) {
      reasons.add(
          "the planning margin needs "
              + Amounts.power(missing)
              + " more firm capacity than all that can be built");
    }
  }

  private void demand(int zone) {
    Grid grid = study.grid();
    String name = grid.zoneName(zone);
    double firmShare = 1 - grid.demandResponse().stream().mapToDouble(DemandResponse::share).sum();
    double imports = grid.lines().stream().mapToDouble(line -> mostImportMw(line, name)).sum();
    reportWorst(
        (block, hour) ->
            firmShare * Math.max(0, block.demandMw(zone).at(hour))
                - imports
                - mostOutputMw(plant -> plant.zone() == zone, block, hour),
        miss ->
            (name == null
                    ? "demand exceeds all that can be built"
                    : "demand in the zone "
                        + Names.quote(name)
                        + " exceeds all that can be built there or imported")
                + " by "
                + Amounts.power(miss.mw()));
  }

  private double mostImportMw(TransmissionLine line, @Nullable String zone) {
    boolean forward = line.to().equals(zone);
    if (!forward && (line.oneWay() || !line.from().equals(zone))) {
      return 0;
    }
    return (1 - line.lossShare() / 2)
        * ((forward ? line.capacityMw() : line.reverseCapacityMw())
            + LineExpansion.mostNewMw(study.scenario(), line));
  }

  /** Only storage can take in a negative demand. */
  private void surplus() {
    double charging = mostChargingMw();
    reportWorst(
        (block, hour) -> -block.demandMw().at(hour) - charging,
        miss ->
            "demand is "
                + Amounts.power(miss.demand())
                + ", but storage can take in only "
                + Amounts.power(charging)
                + ". Add storage, or give what causes the surplus as a generator with a profile, which can be curtailed");
  }

  private void minimumOutput() {
    List<ClusterParameters> committed =
        plants.stream().filter(plant -> plant.committed() && plant.operates()).toList();
    OutputLevels levels = new OutputLevels(committed);
    double charging = mostChargingMw();
    BiFunction<Block, Integer, Optional<OutputLevels.Gap>> gap =
        (block, hour) ->
            levels.gapAround(
                block.demandMw().at(hour)
                    - mostOutputMw(plant -> !plant.committed(), block, hour)
                    - toleranceMw,
                block.demandMw().at(hour) + charging);
    String units =
        Phrases.some(
            committed.stream()
                .filter(plant -> plant.minMw() > 0 && plant.integerCommitment())
                .sorted(Comparator.comparingDouble(ClusterParameters::minMw))
                .map(
                    plant ->
                        Amounts.power(plant.minMw())
                            + " for a unit of "
                            + Names.quote(plant.name()))
                .toList());
    reportWorst(
        (block, hour) ->
            gap.apply(block, hour)
                .map(found -> found.above() - block.demandMw().at(hour) - charging)
                .orElse(0.0),
        miss -> {
          OutputLevels.Gap found = gap.apply(miss.block(), miss.hour()).orElseThrow();
          return "no integer number of units can meet the demand of "
              + Amounts.power(miss.demand())
              + ", as the minimum output is "
              + units
              + ", so they can give nothing between "
              + Amounts.power(found.below())
              + " and "
              + Amounts.power(found.above());
        });
  }

  private void reportWorst(Imbalance imbalance, Function<Miss, String> why) {
    List<Miss> misses =
        study.blocks().stream()
            .flatMap(
                block ->
                    IntStream.range(0, block.hours())
                        .mapToObj(hour -> new Miss(block, hour, imbalance.at(block, hour))))
            .filter(miss -> miss.mw() > toleranceMw)
            .toList();
    misses.stream()
        .max(Comparator.comparingDouble(Miss::mw))
        .ifPresent(
            worst ->
                reasons.add(
                    say(
                        "%s %d, hour %d: %s%s",
                        worst.block().hours() == 168 ? "week" : "block",
                        worst.block().number(),
                        worst.hour() + 1,
                        why.apply(worst),
                        misses.size() > 1
                            ? say(" (the worst of %,d such hours)", misses.size())
                            : "")));
  }

  /** Crews grow with the fleet in steps, so a few sizes above the least are tried. */
  private void crews(ClusterParameters plant) {
    double weeks =
        study.years().stream()
            .mapToDouble(
                year -> year.blocks().stream().mapToDouble(MaintenanceCalendar::weeks).sum())
            .min()
            .orElse(0);
    double share = plant.scenario().maintenance().crewShare();
    for (double units = plant.fewestUnits(); units <= plant.mostUnits(); units++) {
      if (plant.maintenanceWeeks() * units
          <= weeks * Math.min(units, MaintenanceCalendar.mostOut(plant, units)) + 1e-9) {
        return;
      }
      if (plant.maintenanceWeeks() * units > weeks * Math.min(units, 1 + share * units)) {
        break;
      }
    }
    double units = plant.fewestUnits();
    double atOnce = Math.min(units, MaintenanceCalendar.mostOut(plant, units));
    reasons.add(
        say(
            "crews cannot finish %s's maintenance: its %s units need %s unit-weeks, and %s at a time give %s",
            plant.name(),
            Amounts.number(units),
            Amounts.number(plant.maintenanceWeeks() * units),
            Amounts.number(atOnce),
            Amounts.number(weeks * atOnce)));
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static String say(String format, Object... arguments) {
    return String.format(Locale.ROOT, format, arguments);
  }
}
