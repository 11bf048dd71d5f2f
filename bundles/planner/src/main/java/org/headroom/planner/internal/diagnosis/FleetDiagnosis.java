package org.headroom.planner.internal.diagnosis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.api.formulation.Requirement;
import org.headroom.api.formulation.Span;
import org.headroom.api.plan.Periods;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Search;
import org.headroom.api.solver.Solution;
import org.headroom.planner.internal.lp.Backend;
import org.headroom.planner.internal.lp.ProgramBuilder;
import org.headroom.tables.Phrases;

/**
 * Says which requirements no fleet can meet, whatever its hours: capacity policies, and what
 * periods leave to each other.
 */
final class FleetDiagnosis {

  private static final double TOLERANCE = 1e-6;
  private static final int MOST_NODES = 2000;

  private final Backend backend;
  private final Part fleet;
  private final List<Requirement> requirements;

  private FleetDiagnosis(Backend backend, Model model) {
    this.backend = backend;
    fleet = model.fleet();
    requirements = model.requirements();
  }

  /** There is no reason if some fleet meets them all, or if none does even without them. */
  static List<String> of(Backend backend, Model model) {
    return model.requirements().isEmpty()
        ? List.of()
        : new FleetDiagnosis(backend, model).reasons();
  }

  private List<String> reasons() {
    Solution nearest = leastMiss(requirements);
    if (!nearest.hasValues() || nearest.bound() <= TOLERANCE) {
      return List.of();
    }
    // A deletion filter leaves a set that conflicts, and that would not without any one of them.
    List<Requirement> conflict = new ArrayList<>(requirements);
    for (Requirement requirement : requirements) {
      conflict.remove(requirement);
      if (leastMiss(conflict).bound() <= TOLERANCE) {
        conflict.add(requirement);
      }
    }
    Solution least = leastMiss(conflict);
    int period = conflict.get(0).period();
    boolean onePeriod = conflict.stream().allMatch(each -> each.period() == period);
    String prefix = onePeriod && period > 0 ? Periods.prefix(period) : "";
    Function<Requirement, String> name =
        each -> each.name() + (onePeriod ? "" : " in " + each.period());
    Requirement worst =
        Collections.max(conflict, Comparator.comparingDouble(each -> miss(least, each)));
    if (conflict.size() == 1) {
      return List.of(
          prefix + Diagnosis.missed(worst.name(), least.bound() * worst.scale(), worst.unit()));
    }
    return List.of(
        prefix
            + Phrases.all(conflict.stream().map(name).toList())
            + " cannot be met together: the nearest fleet misses "
            + name.apply(worst)
            + " by "
            + Diagnosis.amount(miss(least, worst), worst.unit()));
  }

  private double miss(Solution solution, Requirement requirement) {
    return requirement.scale()
        * solution.values()[fleet.program().columns() + requirements.indexOf(requirement)];
  }

  /** The integer fleet that misses these by the least, with the other requirements left out. */
  private Solution leastMiss(List<Requirement> counted) {
    LinearProgram program = fleet.program();
    ProgramBuilder builder = new ProgramBuilder();
    IntStream.range(0, program.columns())
        .forEach(j -> builder.column(0, program.lower()[j], program.upper()[j]));
    Map<Integer, Integer> slacks = new HashMap<>();
    requirements.forEach(
        each ->
            slacks.put(
                each.row(),
                builder.column(counted.contains(each) ? 1 : 0, 0, Double.POSITIVE_INFINITY)));
    for (int r = 0; r < program.rows().count(); r++) {
      Integer slack = slacks.get(r);
      if (slack != null) {
        builder.term(slack, 1);
      }
      builder.copy(program.rows(), r, 0);
    }
    return backend.searchOrStop(
        builder.program(),
        new Search(fleet.columns(Span.Role.WHOLE), 0, TOLERANCE / 2, MOST_NODES, new double[0]));
  }
}
