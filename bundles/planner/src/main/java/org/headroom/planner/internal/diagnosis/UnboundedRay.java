package org.headroom.planner.internal.diagnosis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Span;
import org.headroom.api.input.Fault;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Schedule;
import org.headroom.api.plan.UnboundedException;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Rows;
import org.headroom.api.solver.Solution;
import org.headroom.planner.internal.lp.Backend;
import org.headroom.planner.internal.lp.ExtensiveForm;
import org.headroom.planner.internal.lp.Lp;
import org.headroom.planner.internal.run.StudyIndex;
import org.headroom.tables.Names;
import org.headroom.tables.Phrases;

/**
 * Looks for a direction in which the cost falls for ever. With every constant of the model set to
 * 0, what remains are the changes that can be repeated without limit, and one LP finds the
 * cheapest.
 */
public final class UnboundedRay {
  /**
   * The most units of a candidate in the direction, enough for its partners to round to one or
   * more.
   */
  private static final double MOST_UNITS = 1000;

  /** A gain below this share of what the direction spends is round-off. */
  private static final double RELATIVE_TOLERANCE = 1e-6;

  private UnboundedRay() {}

  /** Throws {@link UnboundedException} if there is such a direction. */
  public static void requireNone(Backend backend, Study study, Model model) {
    ExtensiveForm extensiveForm = new ExtensiveForm(model);
    LinearProgram program = extensiveForm.program;
    double[] upper = withoutConstants(program.upper());
    model.fleet().spans().stream()
        .filter(
            span ->
                (span.role() == Span.Role.WHOLE || span.role() == Span.Role.DIVISIBLE)
                    && span.size() > 0)
        .flatMapToInt(Span::columns)
        .forEach(j -> upper[j] = Math.min(upper[j], MOST_UNITS));
    Rows rows = program.rows();
    Rows cone =
        new Rows(
            withoutConstants(rows.lower()),
            withoutConstants(rows.upper()),
            rows.start(),
            rows.column(),
            rows.value());
    try (Lp lp =
        new Lp(
            backend,
            new LinearProgram(program.cost(), withoutConstants(program.lower()), upper, cone))) {
      Solution ray = lp.solve();
      if (ray.hasValues()
          && ray.objective() < -RELATIVE_TOLERANCE * Math.max(1, turnover(program, ray))) {
        Schedule schedule =
            model.read(extensiveForm.fleet(ray.values()), extensiveForm.blocks(ray.values()));
        List<StudyIndex.Place> periods = StudyIndex.periods(study);
        throw new UnboundedException(
            describe(
                IntStream.range(0, study.clusters().size())
                    .filter(
                        g ->
                            periods.stream()
                                .anyMatch(
                                    period ->
                                        period.of(schedule).fleet().get(g).built()
                                            > RELATIVE_TOLERANCE))
                    .mapToObj(g -> Names.quote(study.clusters().get(g).name()))
                    .toList()));
      }
    }
  }

  private static double[] withoutConstants(double[] bounds) {
    return Arrays.stream(bounds).map(bound -> Double.isFinite(bound) ? 0 : bound).toArray();
  }

  private static double turnover(LinearProgram program, Solution ray) {
    return IntStream.range(0, program.columns())
        .mapToDouble(j -> Math.abs(program.cost()[j] * ray.values()[j]))
        .sum();
  }

  private static Fault describe(List<String> candidates) {
    return new Fault(
        "generators",
        0,
        "max_new_units",
        "The case is unbounded: building more of "
            + Phrases.all(candidates)
            + (candidates.size() > 1 ? " together" : "")
            + " earns money without limit, since negative running costs pay more than the units cost, even with no demand to serve.",
        "Give a number for max_new_units, or check the negative variable O&M, fuel price or CO2 factor.");
  }
}
