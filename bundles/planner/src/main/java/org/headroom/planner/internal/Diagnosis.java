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
import org.jspecify.annotations.Nullable;

/**
 * Proves that a model has no plan, and says why. It asks the decomposition for the least that a
 * rule must be broken by, with every cost set aside. A bound above 0 on that is the proof.
 */
final class Diagnosis {
  /**
   * In scaled units: far above the solvers' tolerances, and far below what a planner would notice.
   */
  private static final double NOTICEABLE = 1e-4;

  private static final double ACCURACY = 1e-3;

  private final Backend backend;
  private final Study study;
  private final Supplier<Model> written;
  private final IncumbentAndBound board;
  private @Nullable List<String> reasons;

  Diagnosis(Backend backend, Study study, Supplier<Model> written, IncumbentAndBound board) {
    this.backend = backend;
    this.study = study;
    this.written = written;
    this.board = board;
  }

  /**
   * Each reason is proven. There are none where only whole numbers stand in the way, or nothing
   * does.
   */
  List<String> reasons() {
    if (reasons == null) {
      reasons = find();
    }
    return reasons;
  }

  private List<String> find() {
    Optional<String> hourly = breach(Set.of(), 1, this::describeSlack);
    if (hourly.isPresent()) {
      return List.of(hourly.get());
    }
    List<Integer> hard =
        IntStream.range(0, written.get().limits().size())
            .filter(k -> Double.isInfinite(written.get().limits().get(k).excessCost()))
            .boxed()
            .toList();
    List<String> found =
        hard.stream()
            .flatMap(
                k ->
                    breach(
                        Set.of(k),
                        Benders.FIRST_PENALTY,
                        (benders, fleet) ->
                            describe(written.get().limits().get(k), benders.bound()))
                        .stream())
            .toList();
    if (!found.isEmpty() || hard.size() < 2) {
      return found;
    }
    String names =
        hard.stream()
            .map(k -> written.get().limits().get(k).budget().name())
            .distinct()
            .collect(Collectors.joining(" and "));
    return breach(
            Set.copyOf(hard),
            Benders.FIRST_PENALTY,
            (benders, fleet) -> names + " can each be met, but not together")
        .stream()
        .toList();
  }

  /** Minimises forbidden slack and the excess over some limits, and describes a least above 0. */
  private Optional<String> breach(
      Set<Integer> limits, double penalty, BiFunction<Benders, double[], String> describe) {
    try (Benders benders =
        new Benders(
            backend,
            new Costless(written.get(), limits),
            study.scenario().solve().memoryGb(),
            (phase, detail) -> board.step("diagnosis", detail))) {
      benders.penalise(penalty);
      Optional<double[]> any = Start.anyFleet(benders);
      if (any.isEmpty()) {
        return Optional.of("no fleet meets the rules on building and maintenance together");
      }
      double[] ones = Vectors.of(written.get().limits().size(), k -> limits.contains(k) ? 1 : 0);
      benders.prices.startAt(ones, ones);
      RelaxedStage relaxed = new RelaxedStage(benders, "diagnosis", any.get(), Start.WIDE);
      relaxed.converge(ACCURACY, NOTICEABLE / 2);
      double[] fleet = relaxed.fleet();
      if (benders.bound() <= NOTICEABLE) {
        IntegerStage whole = new IntegerStage(benders, "diagnosis", true, fleet, Start.WIDE);
        whole.converge(NOTICEABLE / 2);
        Iterate best = whole.best();
        fleet = best == null ? fleet : best.fleet();
      }
      if (benders.bound() == Double.POSITIVE_INFINITY) {
        return Optional.of(
            "no fleet of whole units meets all the rules, those of added constraint families included");
      }
      return benders.bound() > NOTICEABLE
          ? Optional.of(describe.apply(benders, fleet))
          : Optional.empty();
    }
  }

  private String describeSlack(Benders benders, double[] fleet) {
    double worst = 0;
    String where = "";
    for (BlockSolver block : benders.blocks) {
      block.place(fleet);
      Solution solution = block.lp.solve();
      for (Span span : block.part.spans()) {
        for (int t = 0;
            span.role() == Span.Role.FORBIDDEN && solution.hasValues() && t < span.count();
            t++) {
          double mw = solution.values()[span.first() + t] * written.get().mwPerPower();
          if (mw > worst) {
            worst = mw;
            where =
                String.format(
                    Locale.ROOT,
                    "%s %d, hour %d: %s of %s MW is forbidden, yet",
                    span.count() == 168 ? "week" : "block",
                    study.blocks().get(block.index).number(),
                    t + 1,
                    span.name(),
                    amount(mw));
          }
        }
      }
    }
    return where
        + " every fleet and maintenance calendar leaves at least "
        + amount(benders.bound() * written.get().mwPerPower())
        + " MWh uncovered over the hours modelled";
  }

  private String describe(Limit limit, double excess) {
    double amount = excess * limit.scale();
    String unit = limit.budget().unit();
    String size =
        amount < 1e5
            ? amount(amount) + " " + unit
            : switch (unit) {
              case "t" -> amount(amount / 1e6) + " Mt";
              case "MWh" -> amount(amount / 1e3) + " GWh";
              default -> amount(amount) + " " + unit;
            };
    String year = study.years().size() > 1 ? "year " + (limit.year() + 1) + ": " : "";
    return year
        + limit.budget().name()
        + " cannot be met: the best that any fleet can do misses it by at least "
        + size;
  }

  private static String amount(double value) {
    return value >= 100
        ? String.format(Locale.ROOT, "%,.0f", value)
        : String.format(Locale.ROOT, "%.3g", value);
  }

  /** The model with no costs, but for a price of 1 on passing the chosen limits. */
  private record Costless(Model model, Set<Integer> chosen, Part fleet, List<Part> blocks)
      implements Model {
    Costless(Model model, Set<Integer> chosen) {
      this(
          model, chosen, free(model.fleet()), model.blocks().stream().map(Costless::free).toList());
    }

    private static Part free(Part part) {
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
