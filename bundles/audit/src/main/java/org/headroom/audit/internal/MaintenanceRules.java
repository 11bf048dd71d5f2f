package org.headroom.audit.internal;

import java.util.List;
import org.headroom.api.model.Trait;

/** One cluster's maintenance over one year's cycle of blocks. */
final class MaintenanceRules {
  private MaintenanceRules() {}

  static void check(List<SystemHours> year, int cluster, Violations violations) {
    List<ClusterHours> runs = year.stream().map(week -> week.runs().get(cluster)).toList();
    PlannedCluster plant = runs.get(0).plant();
    if (!plant.isMaintained()) {
      for (ClusterHours run : runs) {
        violations.equal(
            Rule.UNUSED_QUANTITY, run.where().about("units_out"), run.schedule().unitsOut(), 0);
        violations.equal(
            Rule.UNUSED_QUANTITY,
            run.where().about("units_beginning"),
            run.schedule().unitsBeginning(),
            0);
      }
      return;
    }
    int blocks = runs.size();
    double weeks = plant.get(Trait.MAINTENANCE_WEEKS);
    double done = 0;
    for (int b = 0; b < blocks; b++) {
      Location where = runs.get(b).where();
      int out = runs.get(b).schedule().unitsOut();
      int beginning = runs.get(b).schedule().unitsBeginning();
      int outBefore = runs.get(Math.floorMod(b - 1, blocks)).schedule().unitsOut();
      done += year.get(b).length() * out;
      violations.atLeast(
          Rule.NOT_NEGATIVE, where.about("maintenance"), Math.min(out, beginning), 0);
      violations.atMost(Rule.AVAILABLE_UNITS, where, out, plant.installed());
      // B_b ≥ M_b − M_(b−1)
      violations.atLeast(Rule.MAINTENANCE_STATE, where, beginning, out - outBefore);
      // M_b ≥ Σ B_(b−k) while l_b + … + l_(b−k+1) < a
      double elapsed = 0;
      double begun = 0;
      for (int k = 0; k < blocks && (k == 0 || elapsed < weeks - 1e-9); k++) {
        int earlier = Math.floorMod(b - k, blocks);
        begun += runs.get(earlier).schedule().unitsBeginning();
        elapsed += year.get(earlier).length();
      }
      violations.atLeast(Rule.CONTIGUOUS_MAINTENANCE, where, out, begun);
      // M_b ≤ 1 + crew_share·N
      violations.atMost(
          Rule.MAINTENANCE_CREWS,
          where,
          out,
          1 + plant.scenario().maintenance().crewShare() * plant.installed());
    }
    // Σ l_b·M_b ≥ a·N
    violations.atLeast(
        Rule.ENOUGH_MAINTENANCE, Location.of(plant.name()), done, weeks * plant.installed());
  }
}
