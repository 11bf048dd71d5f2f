package org.headroom.planner.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Span;
import org.headroom.api.solver.Solution;
import org.jspecify.annotations.Nullable;

/**
 * The bound and the integer builds of a grid, by {@link BudgetBenders}. It stands in for {@link
 * RelaxedStage} and {@link IntegerStage} where the fleet has continuous decisions or the limits are
 * many, and adds its cuts to the same master.
 */
final class BudgetStage implements BudgetBenders.Listener, AutoCloseable {

  /** With more limits than this in one block, sampling their prices costs too many solves. */
  private static final int FEW_LIMITS = 2;

  private static final int MAX_BUILDS = 30;
  private static final int STALL_LIMIT = 6;
  private static final int NODES = 200;

  private final Benders benders;
  private final BudgetBenders budgets;
  private final double[] noMargins;
  private String phase;
  private boolean unrestricted = true;
  private double cutoff = Double.POSITIVE_INFINITY;
  private double target = Double.NEGATIVE_INFINITY;
  private @Nullable Iterate best;
  private double bestCost = Double.POSITIVE_INFINITY;
  private double[] bestPrices;
  private int[] integerColumns;
  private boolean calendar;

  /** The radius is in the model's unit of power. */
  BudgetStage(Benders benders, String phase, double[] prices, double radius) {
    this.benders = benders;
    this.phase = phase;
    List<BudgetedBlock> blocks =
        benders.blocks.stream()
            .map(
                block ->
                    BudgetedBlock.relaxed(
                        benders.backend, benders.model, block.index, block.resident))
            .toList();
    budgets =
        new BudgetBenders(
            benders.backend, benders.model, benders.master, blocks, prices, radius, this);
    noMargins = new double[prices.length];
    integerColumns = benders.model.fleet().columns(Span.Role.WHOLE);
    bestPrices = prices;
  }

  static boolean appliesTo(Model model) {
    return model.fleet().columns(Span.Role.DIVISIBLE, Span.Role.LEVEL).length > 0
        || model.blocks().stream().anyMatch(block -> block.uses().size() > FEW_LIMITS);
  }

  /**
   * Solves the linear relaxation to this share of its cost, or to the least tolerance, and returns
   * its fleet and prices.
   */
  StartingPoint relax(double[] start, double accuracy, double leastTolerance) {
    benders.step(phase, "pass 1");
    budgets.penalise(benders.penalty());
    Optional<double[]> fleet = Optional.of(start);
    for (int tries = 0;
        tries < MAX_BUILDS && fleet.isPresent() && budgets.centre().isEmpty();
        tries++) {
      budgets.start(fleet.get());
      fleet = budgets.centre().isEmpty() ? StartingPoint.nearest(benders, start) : fleet;
    }
    budgets.converge(
        least -> Math.max(leastTolerance, Double.isFinite(least) ? accuracy * Math.abs(least) : 0));
    bestPrices = budgets.prices();
    benders.prices.startNear(bestPrices);
    return new StartingPoint(nearestFleet().orElse(start), bestPrices);
  }

  /** From now on the maintenance calendar, if there is one, is integer too. */
  void includeCalendar() {
    calendar = benders.model.fleet().columns(Span.Role.CALENDAR).length > 0;
    if (calendar) {
      integerColumns = benders.model.fleet().columns(Span.Role.WHOLE, Span.Role.CALENDAR);
      best = null;
      bestCost = Double.POSITIVE_INFINITY;
    }
  }

  /**
   * Searches for integer builds until the best is within the tolerance of the bound, or progress
   * stalls. Any margin above 0 tightens its limit, and then only one build is tried.
   */
  Builds builds(double[] margins, double tolerance) {
    phase = "builds";
    unrestricted = false;
    benders.blocks.forEach(BlockSolver::unload);
    budgets.penalise(benders.penalty());
    boolean tightened = Arrays.stream(margins).anyMatch(margin -> margin > 0);
    if (tightened) {
      best = null;
      bestCost = Double.POSITIVE_INFINITY;
    }
    if (budgets.centre().isPresent()) {
      if (bestCost == Double.POSITIVE_INFINITY && !calendar) {
        evaluate(budgets.searchNear(margins, tolerance / 8, NODES), margins, tolerance);
      }
      if (!tightened || bestCost == Double.POSITIVE_INFINITY) {
        searchEverywhere(tolerance);
      }
    }
    budgets.unload();
    benders.prices.startNear(bestPrices);
    return new Builds(best, bestCost, bestPrices);
  }

  /** The fleet of the last point that the search settled on, even if it pays a penalty. */
  Optional<double[]> nearestFleet() {
    return budgets.centre().map(PlanBlend.Point::fleet);
  }

  private void searchEverywhere(double tolerance) {
    double closest = Double.POSITIVE_INFINITY;
    for (int round = 0, stalls = 0;
        round < MAX_BUILDS && stalls < STALL_LIMIT && !done(tolerance);
        round++) {
      Solution search =
          calendar
              ? benders.searchInSolver(integerColumns, tolerance / 4, 10 * NODES, new double[0])
              : benders.searchBuilds(tolerance / 2, bestCost - tolerance, NODES);
      if (!search.hasValues() || done(tolerance)) {
        return;
      }
      evaluate(search, noMargins, tolerance);
      double distance = bestCost - benders.bound();
      stalls = distance < 0.95 * closest ? 0 : stalls + 1;
      closest = Math.min(closest, distance);
    }
  }

  private boolean done(double tolerance) {
    return benders.finished()
        || bestCost - benders.bound() <= tolerance
        || (best != null && benders.shortOfTime());
  }

  /** Fits the continuous decisions to a search's integer builds. */
  private void evaluate(Solution search, double[] margins, double tolerance) {
    if (search.hasValues()) {
      budgets.fix(integerColumns, search.values(), margins);
      cutoff = bestCost - tolerance / 2;
      target = benders.bound() + tolerance / 2;
      budgets.converge(least -> tolerance / 4);
      if (budgets.blend().cost() < bestCost) {
        bestCost = budgets.blend().cost();
        best = budgets.blend().iterate();
        bestPrices = budgets.prices();
        benders.setBestFleet(best.fleet());
      }
    }
  }

  @Override
  public void passed(List<BudgetedBlock.Solved> solved, double seconds) {
    if (best == null) {
      budgets.centre().ifPresent(centre -> benders.setBestFleet(centre.fleet()));
      benders.prices.startNear(budgets.prices());
    }
    benders.passEnded(phase, seconds);
  }

  @Override
  public boolean enough(Solution master, PlanBlend blend) {
    if (unrestricted) {
      benders.updateBound(master);
      return benders.shortOfTime();
    }
    return benders.master.cost(master.bound()) > cutoff
        || blend.cost() <= target
        || (benders.shortOfTime() && Double.isFinite(blend.cost()));
  }

  @Override
  public void close() {
    budgets.close();
  }
}
