package org.headroom.planner.internal.diagnosis;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Limit;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.api.formulation.Span;
import org.headroom.api.model.Study;
import org.headroom.api.solver.Solution;
import org.headroom.planner.internal.bounds.BoundSearch;
import org.headroom.planner.internal.lp.Backend;
import org.headroom.planner.internal.lp.Lp;
import org.headroom.planner.internal.master.Benders;
import org.headroom.planner.internal.master.Goal;
import org.headroom.planner.internal.master.Minimum;
import org.headroom.planner.internal.master.ModelVariant;
import org.headroom.planner.internal.master.NearestFleet;
import org.headroom.planner.internal.master.Point;
import org.headroom.planner.internal.master.Restriction;
import org.headroom.planner.internal.run.IncumbentAndBound;
import org.headroom.planner.internal.run.Parameters;
import org.headroom.planner.internal.run.StudyIndex;
import org.headroom.planner.internal.subproblem.Blocks;
import org.headroom.planner.internal.subproblem.LocalSubproblems;
import org.headroom.planner.internal.subproblem.Request;
import org.headroom.tables.Amounts;
import org.jspecify.annotations.Nullable;

/**
 * Proves that a model is infeasible, and says why. It uses the decomposition to minimise a
 * constraint's violation, with every cost set to 0. A lower bound above 0 is the proof.
 */
public final class Diagnosis {
  /**
   * In scaled units: far above the solvers' tolerances, and far below what a planner would notice.
   */
  private static final double VIOLATION_TOLERANCE = 1e-4;

  private static final double ACCURACY = 1e-3;

  private final Backend backend;
  private final Study study;
  private final Supplier<Model> model;
  private final Parameters parameters;
  private final IncumbentAndBound incumbent;
  private @Nullable List<String> reasons;

  public Diagnosis(
      Backend backend,
      Study study,
      Supplier<Model> model,
      Parameters parameters,
      IncumbentAndBound incumbent) {
    this.parameters = parameters;
    this.backend = backend;
    this.study = study;
    this.model = model;
    this.incumbent = incumbent;
  }

  /**
   * Each reason is proven. There are none if the model is feasible, or infeasible only because of
   * integer commitment.
   */
  public List<String> reasons() {
    if (reasons == null) {
      reasons = find();
    }
    return reasons;
  }

  private List<String> find() {
    List<String> ofFleet = FleetDiagnosis.of(backend, model.get());
    if (!ofFleet.isEmpty()) {
      return ofFleet;
    }
    Optional<String> hourly = minimiseViolation(Set.of(), 1, this::describeSlack);
    if (hourly.isPresent()) {
      return List.of(hourly.get());
    }
    List<Integer> hard =
        IntStream.range(0, model.get().limits().size())
            .filter(k -> Double.isInfinite(model.get().limits().get(k).excessCost()))
            .boxed()
            .toList();
    List<String> found =
        hard.stream()
            .flatMap(
                k ->
                    minimiseViolation(
                        Set.of(k),
                        Benders.FIRST_PENALTY,
                        (benders, fleet) -> describe(model.get().limits().get(k), benders.bound()))
                        .stream())
            .toList();
    if (!found.isEmpty() || hard.size() < 2) {
      return found;
    }
    String names =
        hard.stream()
            .map(k -> model.get().limits().get(k).budget().name())
            .distinct()
            .collect(Collectors.joining(" and "));
    return minimiseViolation(
            Set.copyOf(hard),
            Benders.FIRST_PENALTY,
            (benders, fleet) -> names + " can each be met, but not together")
        .stream()
        .toList();
  }

  /** Minimises forbidden slack and the excess over some limits, and describes a minimum above 0. */
  private Optional<String> minimiseViolation(
      Set<Integer> limits, double penalty, BiFunction<Benders, double[], String> describe) {
    Model violations = ModelVariant.violations(model.get(), limits, penalty);
    double[] any = NearestFleet.smallest(backend, violations).orElse(null);
    if (any == null) {
      return Optional.of("no fleet meets the rules on building and maintenance together");
    }
    AtomicInteger passes = new AtomicInteger();
    try (LocalSubproblems subproblems =
            new LocalSubproblems(
                backend, violations, parameters, study.scenario().solve().memoryGb());
        Benders benders =
            new Benders(
                backend,
                violations,
                parameters,
                subproblems,
                Request.Relaxation::new,
                (replies, point, blend) ->
                    incumbent.step("diagnosis", "pass " + passes.incrementAndGet()))) {
      double[] prices = violations.limits().stream().mapToDouble(Limit::excessCost).toArray();
      double[] fleet =
          leastViolation(benders, Point.withoutBudgets(any, prices))
              .map(Minimum::fleet)
              .orElse(any);
      if (benders.bound() == Double.POSITIVE_INFINITY) {
        return Optional.of(
            "no fleet with integer numbers of units meets all the rules, those of added constraint families included");
      }
      return benders.bound() > VIOLATION_TOLERANCE
          ? Optional.of(describe.apply(benders, fleet))
          : Optional.empty();
    }
  }

  /** In fractions if that is proof enough, and otherwise in integers. */
  private static Optional<Minimum> leastViolation(Benders benders, Point start) {
    double tolerance = VIOLATION_TOLERANCE / 2;
    Optional<Minimum> relaxed =
        benders.minimise(
            start, Restriction.NONE, Benders.WIDE_RADIUS, Goal.within(ACCURACY, tolerance));

    return relaxed
        .filter(any -> benders.bound() <= VIOLATION_TOLERANCE)
        .flatMap(
            near -> new BoundSearch(benders).raise(near, Double.POSITIVE_INFINITY, tolerance, true))
        .or(() -> relaxed);
  }

  private String describeSlack(Benders benders, double[] fleet) {
    List<StudyIndex.Place> places = StudyIndex.blocks(study);
    double worst = 0;
    String where = "";
    for (int b = 0; b < places.size(); b++) {
      Part block = benders.model.blocks().get(b);
      Solution solution =
          Lp.solveOnce(
              backend, Blocks.withLinks(block, block.program(), Blocks.links(block, fleet)));
      for (Span span : model.get().blocks().get(b).spans()) {
        for (int t = 0;
            span.role() == Span.Role.FORBIDDEN && solution.hasValues() && t < span.count();
            t++) {
          double mw = solution.values()[span.first() + t] * model.get().mwPerPower();
          if (mw > worst) {
            worst = mw;
            where =
                String.format(
                    Locale.ROOT,
                    "%s, hour %d: %s of %s is forbidden, yet",
                    places.get(b).blockName(),
                    t + 1,
                    span.name(),
                    Amounts.power(mw));
          }
        }
      }
    }
    return where
        + " every fleet and maintenance calendar leaves at least "
        + Amounts.energy(benders.bound() * model.get().mwPerPower())
        + " uncovered over the hours modelled";
  }

  private String describe(Limit limit, double excess) {
    StudyIndex.Place year = StudyIndex.years(study).get(limit.year());
    return year.prefix()
        + (year.study().years().size() > 1 ? "year " + (year.position() + 1) + ": " : "")
        + missed(limit.budget().name(), excess * limit.scale(), limit.budget().unit());
  }

  /** The sentence for a rule that no fleet can meet. */
  static String missed(String rule, double amount, String unit) {
    return rule
        + " cannot be met: the best that any fleet can do misses it by at least "
        + amount(amount, unit);
  }

  static String amount(double amount, String unit) {
    return switch (unit) {
      case "t" -> Amounts.co2(amount);
      case "MWh" -> Amounts.energy(amount);
      case "MW" -> Amounts.power(amount);
      case "$" -> Amounts.money(amount);
      default -> Amounts.number(amount) + " " + unit;
    };
  }
}
