package org.headroom.planner.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.api.formulation.Span;
import org.headroom.api.plan.Prices;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Solution;

/**
 * The master problem of {@link ContinuousStage}: the integer decisions are fixed, and it chooses
 * the rest of the fleet and each block's budgets.
 */
final class ContinuousMaster implements AutoCloseable {

  /**
   * The next fleet and budgets to try, the cost that the cuts predict for them, and the limits'
   * duals.
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Step(double[] fleet, List<double[]> budgets, double cost, double[] prices) {}

  private final Model model;
  private final Master master;
  private final MasterLp unrestricted;
  private final Lp near;
  private final LinearProgram nearProgram;

  /** For each limit, the column of its excess in {@link #near}. That of its slack follows. */
  private final int[] excess;

  /** For each cut, the duals of its block's priced rows. */
  private final List<double[]> duals = new ArrayList<>();

  private Solution bound = Solution.none(Solution.Status.STOPPED, Double.NEGATIVE_INFINITY);

  ContinuousMaster(Backend backend, Model model, double[] fleet) {
    this.model = model;
    master = new Master(model);
    int[] integers = model.fleet().columns(Span.Role.WHOLE, Span.Role.CALENDAR);
    unrestricted = new MasterLp(backend, model, master);
    unrestricted.fixRounded(integers, fleet);
    ProgramBuilder builder = ProgramBuilder.of(unrestricted.lp.program());
    excess = new int[model.limits().size()];
    for (int k = 0; k < excess.length; k++) {
      // The limit is tightened by its slack, less its excess, and by a margin that is a fixed
      // column.
      builder.bound(master.marginColumn(k), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
      builder.term(master.marginColumn(k), 1);
      excess[k] = builder.column(0, 0, Double.POSITIVE_INFINITY);
      builder.term(excess[k], 1);
      builder.term(builder.column(0, 0, Double.POSITIVE_INFINITY), -1);
      builder.term(builder.column(0, 0, 0), -1);
      builder.row(0, 0);
    }
    nearProgram = builder.program();
    near = new Lp(backend, nearProgram);
  }

  void add(List<CommittedBlock.Solved> solved) {
    List<Cut> cuts = solved.stream().map(CommittedBlock.Solved::cut).toList();
    master.add(cuts);
    near.add(master.rows(cuts));
    solved.forEach(each -> duals.add(each.duals()));
  }

  /**
   * No plan with these integer decisions costs less than this. It is no bound on any other plan.
   */
  double leastCost() {
    bound = unrestricted.solve();
    return master.cost(bound.bound());
  }

  /**
   * The best point in a trust region, where an excess over a limit costs the top of its range and
   * slack earns the bottom.
   *
   * @param radius in the model's unit of power
   * @param budgetRadii for each limit, how far one block's budget may move
   */
  Optional<Step> step(
      PlanBlend.Point centre,
      double radius,
      double[] budgetRadii,
      ConvexCombination.PriceRange range,
      double[] margins) {
    for (Span span : model.fleet().spans()) {
      if (span.role() == Span.Role.DIVISIBLE || span.role() == Span.Role.LEVEL) {
        span.columns().forEach(j -> restrict(j, centre.fleet()[j], radius / span.size()));
      }
    }
    for (int b = 0; b < model.blocks().size(); b++) {
      List<Part.Use> uses = model.blocks().get(b).uses();
      for (int u = 0; u < uses.size(); u++) {
        restrict(
            master.useColumn(b, u),
            centre.blocks().get(b).use()[u] / Master.UNIT,
            budgetRadii[uses.get(u).limit()] / Master.UNIT);
      }
    }
    double[] costs = nearProgram.cost().clone();
    for (int k = 0; k < excess.length; k++) {
      costs[excess[k]] = range.high()[k];
      costs[excess[k] + 1] = -range.low()[k];
      near.fix(excess[k] + 2, margins[k] / Master.UNIT);
    }
    near.price(costs);
    Solution next = near.solve();
    return next.hasValues()
        ? Optional.of(
            new Step(
                master.fleet(next),
                budgets(next),
                master.cost(next.objective()),
                master.prices(next)))
        : Optional.empty();
  }

  private void restrict(int column, double centre, double radius) {
    double low = nearProgram.lower()[column];
    double high = nearProgram.upper()[column];
    near.bound(
        column,
        Vectors.clamp(centre - radius, low, high),
        Vectors.clamp(centre + radius, low, high));
  }

  private List<double[]> budgets(Solution solution) {
    return IntStream.range(0, model.blocks().size())
        .mapToObj(
            b ->
                Vectors.of(
                    model.blocks().get(b).uses().size(),
                    u -> solution.values()[master.useColumn(b, u)] * Master.UNIT))
        .toList();
  }

  /**
   * The prices behind the last {@link #leastCost}. Each block's duals are those of its cuts,
   * weighted as the master weights them, so together they are a dual solution of the entire linear
   * program.
   */
  Optional<Prices> prices() {
    List<double[]> byBlock =
        IntStream.range(0, model.blocks().size())
            .mapToObj(b -> new double[model.pricedRows(b).length])
            .toList();
    double[] weights = master.cutWeights(bound);
    for (int i = 0; i < weights.length; i++) {
      Vectors.addTo(byBlock.get(master.cuts().get(i).block()), weights[i], duals.get(i));
    }
    return model.prices(
        byBlock,
        master.prices(bound),
        Vectors.of(model.fleet().program().rows().count(), r -> bound.duals()[r] * Master.UNIT));
  }

  @Override
  public void close() {
    unrestricted.close();
    near.close();
  }
}
