package org.headroom.audit.internal;

import java.util.List;
import org.headroom.api.model.Trait;
import org.headroom.audit.internal.Rule.Unit;

/** One cluster's maintenance over one year's cycle of blocks. */
final class MaintenanceRules {
  static final Rule AVAILABLE_UNITS = new Rule("available units", Unit.UNITS);
  static final Rule ENOUGH_MAINTENANCE = new Rule("enough maintenance", Unit.UNIT_WEEKS);
  static final Rule MAINTENANCE_STATE = new Rule("maintenance state", Unit.UNITS);
  static final Rule CONTIGUOUS_MAINTENANCE = new Rule("contiguous maintenance", Unit.UNITS);
  static final Rule MAINTENANCE_CREWS = new Rule("maintenance crews", Unit.UNITS);

  private MaintenanceRules() {}

  static void check(List<SystemHours> year, int cluster, Violations violations) {
    List<ClusterHours> runs = year.stream().map(week -> week.runs().get(cluster)).toList();
    PlannedCluster plant = runs.get(0).plant();
    if (!plant.isMaintained()) {
      for (ClusterHours run : runs) {
        violations.equal(
            DispatchRules.UNUSED_QUANTITY, run.where().about("units_out"), run.schedule().out(), 0);
        violations.equal(
            DispatchRules.UNUSED_QUANTITY,
            run.where().about("units_beginning"),
            run.schedule().beginning(),
            0);
      }
      return;
    }
    int blocks = runs.size();
    double weeks = plant.get(Trait.MAINTENANCE_WEEKS);
    double done = 0;
    for (int b = 0; b < blocks; b++) {
      Location where = runs.get(b).where();
      double out = runs.get(b).schedule().out();
      double beginning = runs.get(b).schedule().beginning();
      double outBefore = runs.get(Math.floorMod(b - 1, blocks)).schedule().out();
      done += year.get(b).length() * out;
      violations.atLeast(
          DispatchRules.NOT_NEGATIVE, where.about("maintenance"), Math.min(out, beginning), 0);
      FleetRules.checkInteger(plant, where.about("units_out"), out, violations);
      FleetRules.checkInteger(plant, where.about("units_beginning"), beginning, violations);
      violations.atMost(AVAILABLE_UNITS, where, out, plant.installed());
      // B_b ≥ M_b − M_(b−1)
      violations.atLeast(MAINTENANCE_STATE, where, beginning, out - outBefore);
      // M_b ≥ Σ B_(b−k) while l_b + … + l_(b−k+1) < a
      double elapsed = 0;
      double begun = 0;
      for (int k = 0; k < blocks && (k == 0 || elapsed < weeks - 1e-9); k++) {
        int earlier = Math.floorMod(b - k, blocks);
        begun += runs.get(earlier).schedule().beginning();
        elapsed += year.get(earlier).length();
      }
      violations.atLeast(CONTIGUOUS_MAINTENANCE, where, out, begun);
      // M_b ≤ 1 + crew_share·N
      violations.atMost(
          MAINTENANCE_CREWS,
          where,
          out,
          1 + plant.scenario().maintenance().crewShare() * plant.installed());
    }
    // Σ l_b·M_b ≥ a·N
    violations.atLeast(
        ENOUGH_MAINTENANCE, Location.of(plant.name()), done, weeks * plant.installed());
  }
}
