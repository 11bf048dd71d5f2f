package org.headroom.formulation.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.headroom.api.model.Block;
import org.headroom.api.model.Study;
import org.headroom.api.model.Trait;

/** Rules that no plan can meet, where arithmetic alone shows it. */
final class InfeasibilityChecks {
  private InfeasibilityChecks() {}

  /** Where another bundle may add supply, demand above the fleet proves nothing. */
  static List<String> of(Study study, boolean otherSupply) {
    List<String> reasons = new ArrayList<>();
    List<ClusterParameters> plants = ClusterParameters.of(study);
    double missing =
        PlanningMargin.requiredMw(study) - most(plants, plant -> plant.mw(Trait.CAPACITY_CREDIT));
    if (missing > 1e-6) {
      reasons.add(
          say(
              "the planning margin needs %s MW more firm capacity than all that can be built",
              amount(missing)));
    }
    if (study.scenario().system().unservedUsdPerMwh() == null && !otherSupply) {
      demand(study, plants, reasons);
    }
    plants.stream()
        .filter(ClusterParameters::maintained)
        .forEach(plant -> crews(study, plant, reasons));
    return reasons;
  }

  private static double most(
      List<ClusterParameters> plants, ToDoubleFunction<ClusterParameters> mwEach) {
    double total = 0;
    for (ClusterParameters plant : plants) {
      double each = mwEach.applyAsDouble(plant);
      total += each > 0 ? each * plant.mostUnits() : 0;
    }
    return total;
  }

  private static void demand(Study study, List<ClusterParameters> plants, List<String> reasons) {
    double worst = 0;
    int hours = 0;
    String when = "";
    for (Block block : study.blocks()) {
      for (int t = 0; t < block.hours(); t++) {
        int hour = t;
        double excess =
            block.demandMw().at(t)
                - most(plants, plant -> Availability.share(plant, block, hour) * plant.mw());
        hours += excess > 1e-6 ? 1 : 0;
        if (excess > worst) {
          worst = excess;
          when =
              say("%s %d, hour %d", block.hours() == 168 ? "week" : "block", block.number(), t + 1);
        }
      }
    }
    if (hours > 0) {
      reasons.add(
          say(
              "%s: demand exceeds all that can be built by %s MW%s",
              when, amount(worst), hours > 1 ? say(" (the worst of %,d such hours)", hours) : ""));
    }
  }

  /** Crews grow with the fleet in steps, so a few sizes above the least are tried. */
  private static void crews(Study study, ClusterParameters plant, List<String> reasons) {
    double weeks =
        study.years().stream()
            .mapToDouble(
                year -> year.blocks().stream().mapToDouble(MaintenanceCalendar::weeks).sum())
            .min()
            .orElse(0);
    double share = plant.scenario().maintenance().crewShare();
    for (double units = plant.fewestUnits(); units <= plant.mostUnits(); units++) {
      if (plant.maintenanceWeeks() * units
          <= weeks * Math.min(units, ClusterParameters.floor(1 + share * units)) + 1e-9) {
        return;
      }
      if (plant.maintenanceWeeks() * units > weeks * Math.min(units, 1 + share * units)) {
        break;
      }
    }
    double units = plant.fewestUnits();
    double atOnce = Math.min(units, ClusterParameters.floor(1 + share * units));
    reasons.add(
        say(
            "crews cannot finish %s's maintenance: its %.0f units need %s unit-weeks, and %.0f at a time give %s",
            plant.name(),
            units,
            amount(plant.maintenanceWeeks() * units),
            atOnce,
            amount(weeks * atOnce)));
  }

  private static String amount(double value) {
    return value >= 100 ? say("%,.0f", value) : say("%.3g", value);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static String say(String format, Object... arguments) {
    return String.format(Locale.ROOT, format, arguments);
  }
}
