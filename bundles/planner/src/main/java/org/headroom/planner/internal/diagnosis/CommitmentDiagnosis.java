package org.headroom.planner.internal.diagnosis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.api.formulation.Span;
import org.headroom.api.model.Block;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Study;
import org.headroom.api.model.Trait;
import org.headroom.api.plan.ClusterSchedule;
import org.headroom.api.plan.Quantity;
import org.headroom.api.plan.Schedule;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Search;
import org.headroom.api.solver.Solution;
import org.headroom.planner.internal.lp.Backend;
import org.headroom.planner.internal.lp.ExtensiveForm;
import org.headroom.planner.internal.run.StudyIndex;
import org.headroom.planner.internal.subproblem.Blocks;
import org.headroom.tables.Amounts;
import org.headroom.tables.Names;
import org.headroom.tables.Phrases;

/**
 * Says where integer commitment makes a small model infeasible. It solves the entire MILP for the
 * least forbidden slack, and names the worst hour with the units that stand idle in it.
 */
public final class CommitmentDiagnosis {
  private static final int MOST_ROWS = 30_000;
  private static final int MOST_NODES = 2000;
  private static final double GAP = 0.05;

  /** In the model's unit of power, which is far above the solvers' tolerances. */
  private static final double LEAST_SLACK = 1e-5;

  private record Slack(int block, int hour, String name, double amount) {}

  private CommitmentDiagnosis() {}

  /** The model must already be proven infeasible. */
  public static Optional<String> of(Backend backend, Study study, Model model) {
    if (Blocks.rows(model) > MOST_ROWS) {
      return Optional.empty();
    }
    ExtensiveForm extensiveForm = new ExtensiveForm(model);
    LinearProgram program = extensiveForm.program;
    double[] cost = new double[program.columns()];
    double[] upper = program.upper().clone();
    for (int b = 0; b < model.blocks().size(); b++) {
      for (int j : model.blocks().get(b).columns(Span.Role.FORBIDDEN)) {
        cost[extensiveForm.first(b) + j] = 1;
        upper[extensiveForm.first(b) + j] = Double.POSITIVE_INFINITY;
      }
    }
    Solution nearest =
        backend.search(
            new LinearProgram(cost, program.lower(), upper, program.rows()),
            new Search(extensiveForm.integerColumns(), GAP, 0, MOST_NODES, new double[0]));
    if (!nearest.hasValues()) {
      return Optional.empty();
    }
    List<double[]> blocks = extensiveForm.blocks(nearest.values());
    Schedule schedule = model.read(extensiveForm.fleet(nearest.values()), blocks);
    return IntStream.range(0, blocks.size())
        .boxed()
        .flatMap(b -> slacks(model.blocks().get(b), b, blocks.get(b)))
        .filter(slack -> slack.amount() > LEAST_SLACK)
        .max(Comparator.comparingDouble(Slack::amount))
        .map(slack -> describe(study, schedule, slack, slack.amount() * model.mwPerPower()));
  }

  private static Stream<Slack> slacks(Part part, int block, double[] values) {
    return part.spans().stream()
        .filter(span -> span.role() == Span.Role.FORBIDDEN)
        .flatMap(
            span ->
                span.columns()
                    .mapToObj(j -> new Slack(block, j - span.first(), span.name(), values[j])));
  }

  private static String describe(Study all, Schedule entire, Slack slack, double mw) {
    StudyIndex.Place place = StudyIndex.blocks(all).get(slack.block());
    Study study = place.study();
    Schedule schedule = place.of(entire);
    Block block = place.block();
    List<String> idle = new ArrayList<>();
    List<String> running = new ArrayList<>();
    for (int g = 0; g < study.clusters().size(); g++) {
      Generator unit = study.clusters().get(g).merged();
      ClusterSchedule run = schedule.blocks().get(place.position()).clusters().get(g);
      double on = run.at(Quantity.UNITS_ON, slack.hour());
      if (run.hourly().containsKey(Quantity.UNITS_ON) && unit.get(Trait.MIN_OUTPUT_SHARE) > 0) {
        boolean spare =
            schedule.fleet().get(g).installed() - run.out() > on + 0.5
                || schedule.fleet().get(g).built() < unit.newUnitsLimit();
        (spare ? idle : running).add(limits(unit, study.scenario()));
      }
    }
    List<String> named = idle.isEmpty() ? running : idle;
    return place.blockName()
        + ", hour "
        + (slack.hour() + 1)
        + ": with integer numbers of units, the nearest plan found has "
        + slack.name()
        + " of "
        + Amounts.power(mw)
        + ", which is forbidden, at a demand of "
        + Amounts.power(block.demandMw().at(slack.hour()))
        + (named.isEmpty() ? "" : ". Look at " + Phrases.some(named));
  }

  private static String limits(Generator unit, Scenario scenario) {
    List<String> limits =
        new ArrayList<>(
            List.of(
                "minimum output "
                    + Amounts.power(unit.get(Trait.MIN_OUTPUT_SHARE) * unit.unitMw())));
    for (Trait time : List.of(Trait.MIN_UP_HOURS, Trait.MIN_DOWN_HOURS)) {
      if (unit.get(time) > 1 && scenario.commitment().minUpDown()) {
        limits.add(time.column() + " " + Amounts.number(unit.get(time)));
      }
    }
    if (unit.get(Trait.RAMP_SHARE_PER_HOUR) < 1 && scenario.commitment().ramping()) {
      limits.add(
          Trait.RAMP_SHARE_PER_HOUR.column()
              + " "
              + Amounts.number(unit.get(Trait.RAMP_SHARE_PER_HOUR)));
    }
    return Names.quote(unit.name()) + " (" + String.join(", ", limits) + ")";
  }
}
