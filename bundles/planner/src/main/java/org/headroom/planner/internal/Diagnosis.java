package org.headroom.planner.internal;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Limit;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.api.formulation.Span;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Schedule;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Solution;
import org.headroom.tables.Amounts;
import org.jspecify.annotations.Nullable;

/**
 * Proves that a model is infeasible, and says why. It uses the decomposition to minimise a
 * constraint's violation, with every cost set to 0. A lower bound above 0 is the proof.
 */
final class Diagnosis {
  /**
   * In scaled units: far above the solvers' tolerances, and far below what a planner would notice.
   */
  private static final double VIOLATION_TOLERANCE = 1e-4;

  private static final double ACCURACY = 1e-3;

  private final Backend backend;
  private final Study study;
  private final Supplier<Model> model;
  private final IncumbentAndBound incumbent;
  private @Nullable List<String> reasons;

  Diagnosis(Backend backend, Study study, Supplier<Model> model, IncumbentAndBound incumbent) {
    this.backend = backend;
    this.study = study;
    this.model = model;
    this.incumbent = incumbent;
  }

  /**
   * Each reason is proven. There are none if the model is feasible, or infeasible only because of
   * integer commitment.
   */
  List<String> reasons() {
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
                        Benders.INITIAL_PENALTY,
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
            Benders.INITIAL_PENALTY,
            (benders, fleet) -> names + " can each be met, but not together")
        .stream()
        .toList();
  }

  /** Minimises forbidden slack and the excess over some limits, and describes a minimum above 0. */
  private Optional<String> minimiseViolation(
      Set<Integer> limits, double penalty, BiFunction<Benders, double[], String> describe) {
    try (Benders benders =
        new Benders(
            backend,
            new FeasibilityModel(model.get(), limits),
            study.scenario().solve().memoryGb(),
            (phase, detail) -> incumbent.step("diagnosis", detail))) {
      benders.penalise(penalty);
      Optional<double[]> any = StartingPoint.anyFleet(benders);
      if (any.isEmpty()) {
        return Optional.of("no fleet meets the rules on building and maintenance together");
      }
      double[] ones = Vectors.of(model.get().limits().size(), k -> limits.contains(k) ? 1 : 0);
      double[] fleet =
          BudgetStage.appliesTo(benders.model)
              ? byBudgets(benders, any.get(), ones)
              : byPrices(benders, any.get(), ones);
      if (benders.bound() == Double.POSITIVE_INFINITY) {
        return Optional.of(
            "no fleet with integer numbers of units meets all the rules, those of added constraint families included");
      }
      return benders.bound() > VIOLATION_TOLERANCE
          ? Optional.of(describe.apply(benders, fleet))
          : Optional.empty();
    }
  }

  /**
   * Returns the fleet of least violation: in fractions if that is proof enough, and otherwise in
   * integers.
   */
  private static double[] byPrices(Benders benders, double[] start, double[] prices) {
    benders.prices.startAt(prices, prices);
    RelaxedStage relaxed = new RelaxedStage(benders, "diagnosis", start, StartingPoint.WIDE_RADIUS);
    relaxed.converge(ACCURACY, VIOLATION_TOLERANCE / 2);
    if (benders.bound() > VIOLATION_TOLERANCE) {
      return relaxed.fleet();
    }
    IntegerStage integerStage =
        new IntegerStage(benders, "diagnosis", true, relaxed.fleet(), StartingPoint.WIDE_RADIUS);
    integerStage.converge(VIOLATION_TOLERANCE / 2);
    Iterate best = integerStage.best();
    return best == null ? relaxed.fleet() : best.fleet();
  }

  /** The same for a grid. */
  private static double[] byBudgets(Benders benders, double[] start, double[] prices) {
    try (BudgetStage stage =
        new BudgetStage(benders, "diagnosis", prices, StartingPoint.WIDE_RADIUS)) {
      double[] fleet = stage.relax(start, ACCURACY, VIOLATION_TOLERANCE / 2).fleet();
      if (benders.bound() <= VIOLATION_TOLERANCE) {
        stage.builds(new double[prices.length], VIOLATION_TOLERANCE / 2);
        return stage.nearestFleet().orElse(fleet);
      }
      return fleet;
    }
  }

  private String describeSlack(Benders benders, double[] fleet) {
    double worst = 0;
    String where = "";
    for (BlockSolver block : benders.blocks) {
      block.fixFleet(fleet);
      Solution solution = block.lp.solve();
      for (Span span : block.part.spans()) {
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
                    StudyIndex.blocks(study).get(block.index).blockName(),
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

  /** The model with no costs, except for a price of 1 on exceeding the chosen limits. */
  private record FeasibilityModel(Model model, Set<Integer> chosen, Part fleet, List<Part> blocks)
      implements Model {
    FeasibilityModel(Model model, Set<Integer> chosen) {
      this(
          model,
          chosen,
          withoutCosts(model.fleet()),
          model.blocks().stream().map(FeasibilityModel::withoutCosts).toList());
    }

    private static Part withoutCosts(Part part) {
      LinearProgram program = part.program();
      return new Part(
          new LinearProgram(
              new double[program.columns()], program.lower(), program.upper(), program.rows()),
          0,
          part.spans(),
          part.links(),
          part.uses());
    }

    @Override
    public List<Limit> limits() {
      return IntStream.range(0, model.limits().size())
          .mapToObj(
              k -> {
                Limit limit = model.limits().get(k);
                return new Limit(
                    limit.budget(),
                    limit.year(),
                    limit.atMost(),
                    chosen.contains(k) ? 1 : 0,
                    limit.scale());
              })
          .toList();
    }

    @Override
    public double usdPerCost() {
      return model.usdPerCost();
    }

    @Override
    public double mwPerPower() {
      return model.mwPerPower();
    }

    @Override
    public Schedule read(double[] fleetValues, List<double[]> blockValues) {
      return model.read(fleetValues, blockValues);
    }
  }
}
