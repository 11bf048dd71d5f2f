package org.headroom.planner.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.api.solver.Search;
import org.headroom.api.solver.Solution;

/**
 * The state that the stages of the Benders decomposition share: the master problem, a subproblem
 * for each block, the prices of the annual limits, and the lower bound.
 */
final class Benders implements AutoCloseable {
  /**
   * The first penalty on forbidden slack, in dollars for each MW in one hour. It is above the
   * yearly cost of any MW of plant.
   */
  static final double INITIAL_PENALTY = 1e6;

  /** What a loaded block was measured to take in HiGHS, for each row and each column. */
  private static final double SOLVER_BYTES_EACH = 900;

  /** What the planner itself keeps of each: the model, its working copies and the plans found. */
  private static final double HEAP_BYTES_EACH = 240;

  private static final int BOUND_NODES = 300;
  private static final int MAX_REPRICINGS = 12;

  /** The factor by which a price rises when its last rise did little to meet the limit. */
  private static final double PRICE_SHIFT_FACTOR = 2.5;

  /** At or below this step factor, the sampled prices are too far apart to trust a cost. */
  private static final double MIN_STEP_FACTOR = 0.35;

  /** How many widths of the price range the extrapolated master's cuts reach. */
  private static final double EXTRAPOLATION_FACTOR = 12;

  final Backend backend;
  final Model model;
  final Master master;
  final double memoryGb;

  /** Proposes fleets. The stages restrict it with trust regions and fixed columns. */
  final MasterLp candidateMaster;

  final PriceSearch prices;
  final List<BlockSolver> blocks = new ArrayList<>();

  /** Restricted only by branch and bound, so that it gives a valid lower bound. */
  private final MasterLp boundMaster;

  private final BranchAndBound tree;
  private final Listener listener;
  private double penalty = INITIAL_PENALTY;
  private double bound = Double.NEGATIVE_INFINITY;
  private int passes;
  private double[] bestFleet = new double[0];

  /** Hears of each pass and each better bound. */
  interface Listener {
    void step(String phase, String detail);

    default void bound(double cost) {}

    default void passEnded(double seconds) {}

    /** Whether the run has what it was asked for. */
    default boolean finished() {
      return false;
    }

    /** Whether time is so short that the stage should end with what it has. */
    default boolean shortOfTime() {
      return false;
    }
  }

  Benders(Backend backend, Model model, double memoryGb, Listener listener) {
    this.backend = backend;
    this.model = model;
    this.listener = listener;
    master = new Master(model);
    candidateMaster = new MasterLp(backend, model, master);
    boundMaster = new MasterLp(backend, model, master);
    tree = boundMaster.tree();
    prices = new PriceSearch(model);
    this.memoryGb = memoryGb;
    int resident = residentBlocks(model, memoryGb);
    for (int b = 0; b < model.blocks().size(); b++) {
      blocks.add(new BlockSolver(backend, model, b, b < resident));
    }
    penalise(INITIAL_PENALTY);
  }

  /** How many of the first blocks can stay loaded in the solver. */
  static int residentBlocks(Model model, double memoryGb) {
    double bytesLeft =
        0.88e9 * memoryGb
            - HEAP_BYTES_EACH * model.blocks().stream().mapToDouble(Benders::rowsAndColumns).sum();
    int count = 0;
    for (Part part : model.blocks()) {
      bytesLeft -= SOLVER_BYTES_EACH * rowsAndColumns(part);
      count += bytesLeft > 0 ? 1 : 0;
    }
    return count;
  }

  private static double rowsAndColumns(Part block) {
    return block.program().columns() + block.program().rows().count();
  }

  /** The next penalty to try. */
  static double raised(double penalty) {
    return Math.min(30 * penalty, 1e9);
  }

  void penalise(double next) {
    penalty = next;
    blocks.forEach(block -> block.penalise(next));
  }

  /** The fleet that a run would best resume from, or nothing before the first pass. */
  double[] bestFleet() {
    return bestFleet;
  }

  void setBestFleet(double[] fleet) {
    bestFleet = fleet;
  }

  double penalty() {
    return penalty;
  }

  /** Infinite once the model is proven infeasible. */
  double bound() {
    return bound;
  }

  boolean finished() {
    return listener.finished();
  }

  boolean shortOfTime() {
    return listener.shortOfTime();
  }

  void step(String phase, String detail) {
    listener.step(phase, detail);
  }

  /** Reports a pass that was made on other copies of the blocks. */
  void passEnded(String phase, double seconds) {
    listener.step(phase, "pass " + ++passes);
    listener.passEnded(seconds);
  }

  /** Takes the lower bound from a solve of the master with no trust region or fixed columns. */
  void updateBound(Solution unrestricted) {
    double proven = master.cost(unrestricted.bound());
    if (proven > bound) {
      bound = proven;
      listener.bound(bound);
    }
  }

  /** Solves the candidate master for the next fleet and, in parallel, the bound master. */
  Proposal solveMasters() {
    List<Solution> both = backend.map(List.of(candidateMaster, boundMaster), MasterLp::solve);
    updateBound(both.get(1));
    Solution candidate = both.get(0);
    if (!candidate.hasValues()) {
      return new Proposal(candidate, prices.centre());
    }
    double[] wanted = master.prices(candidate);
    double[] unrestricted = both.get(1).hasValues() ? master.prices(both.get(1)) : wanted;
    double[] now = prices.centre();
    // A trust region that stops the fleet from meeting a limit inflates that limit's price, so a
    // price moves only as far as both masters agree.
    return new Proposal(
        candidate,
        Vectors.of(
            now.length,
            k ->
                Vectors.clamp(
                    now[k],
                    Math.min(wanted[k], unrestricted[k]),
                    Math.max(wanted[k], unrestricted[k]))));
  }

  /**
   * A master for proposing fleets only. The valid cuts let a fleet exceed a limit at the highest
   * price tried, even where no dispatch could do so. This master also has cuts extrapolated to far
   * higher prices, so it treats an excess as much more expensive. It gives no bound.
   */
  MasterLp extrapolatedMaster() {
    MasterLp extrapolatedMaster = new MasterLp(backend, model, master);
    extrapolatedMaster.update();
    extrapolatedMaster.lp.add(
        master.rows(
            blocks.stream()
                .flatMap(
                    block ->
                        block
                            .extrapolate(prices.vertices(block.part), EXTRAPOLATION_FACTOR)
                            .stream())
                .toList()));
    return extrapolatedMaster;
  }

  /** The next fleet to try, and the prices to try it at. */
  @SuppressWarnings("ArrayRecordComponent")
  record Proposal(Solution solution, double[] prices) {}

  /**
   * Runs branch and bound on the bound master for integer builds, which also raises the lower
   * bound. {@code gap} and {@code targetBound} are in the model's unit of cost.
   */
  Solution searchBuilds(double gap, double targetBound, int nodes) {
    boundMaster.update();
    Solution search = tree.search(gap / Master.UNIT, master.objective(targetBound), nodes);
    updateBound(search);
    return search;
  }

  /**
   * Hands the master to the MILP solver, with these columns integer. That also raises the lower
   * bound.
   */
  Solution searchInSolver(int[] integerColumns, double gap, int nodes, double[] start) {
    Solution search =
        backend.searchOrStop(
            master.program(master.cuts()),
            new Search(integerColumns, 0, gap / Master.UNIT, nodes, start, true));
    updateBound(search);
    return search;
  }

  /** Continues branch and bound, with no new cuts, towards this bound. */
  void raiseBound(double targetBound) {
    searchBuilds(0, targetBound, BOUND_NODES);
  }

  /** One pass: solves every block for the fleet at the present prices, and keeps the cuts. */
  Iterate evaluate(String phase, double[] fleet) {
    listener.step(phase, "pass " + ++passes);
    long began = System.nanoTime();

    List<BlockSolver> slowestFirst =
        blocks.stream().sorted(Comparator.comparingLong(block -> -block.pivots())).toList();
    backend
        .map(slowestFirst, block -> block.relax(fleet, prices.samples(block.part)))
        .forEach(master::add);
    if (bestFleet.length == 0) {
      bestFleet = fleet;
    }
    listener.passEnded((System.nanoTime() - began) / 1e9);
    return new Iterate(
        fleet, fleetCost(fleet), blocks.stream().map(BlockSolver::dispatches).toList());
  }

  double fleetCost(double[] fleet) {
    return model.fleet().offset() + Vectors.dot(model.fleet().program().cost(), fleet);
  }

  ConvexCombination combine(Iterate iterate, ConvexCombination.PriceRange range) {
    return ConvexCombination.of(backend, model, iterate.dispatches(), range);
  }

  double cost(Iterate iterate, ConvexCombination.PriceRange range) {
    return iterate.feasible()
        ? iterate.fleetCost() + combine(iterate, range).cost()
        : Double.POSITIVE_INFINITY;
  }

  /** Whether even the blocks' LP relaxations need forbidden slack, or exceed a hard limit. */
  boolean violatesHardConstraints(Iterate iterate) {
    ConvexCombination combination = combine(iterate, prices.fullRange());
    return iterate.forbidden(combination) > 1e-7 || !combination.meetsHardLimits(model);
  }

  /** Moves the prices towards a target, after a pass at the present ones. */
  void reprice(double[] target, Iterate last, double tolerance, double growth) {
    if (!last.feasible() || target.length == 0) {
      return;
    }
    prices.move(target, combine(last, prices.currentRange()), stepFactors(tolerance), growth);
  }

  /**
   * For each limit, the factor by which to scale its price range so that the cuts' error is about
   * the tolerance. Between two vertices, that error is at most a quarter of the range times the
   * change in use.
   */
  private double[] stepFactors(double tolerance) {
    ConvexCombination.PriceRange range = prices.currentRange();
    double[] spread = spread();
    return Vectors.of(
        spread.length,
        k ->
            Math.sqrt(
                tolerance
                    / spread.length
                    / Math.max(1e-12, (range.high()[k] - range.low()[k]) * spread[k] / 4)));
  }

  /** How much the use of each limit differed between the last pass's price vertices. */
  private double[] spread() {
    double[] spread = new double[model.limits().size()];
    for (BlockSolver block : blocks) {
      List<Dispatch> dispatches = block.dispatches(prices.vertices(block.part));
      for (int u = 0; u < block.part.uses().size() && !dispatches.isEmpty(); u++) {
        int position = u;
        var amounts =
            dispatches.stream()
                .mapToDouble(dispatch -> dispatch.use()[position])
                .summaryStatistics();
        spread[block.part.uses().get(u).limit()] += amounts.getMax() - amounts.getMin();
      }
    }
    return spread;
  }

  /**
   * Evaluates a fleet, then adjusts the prices and evaluates it again until its cost is known to
   * the tolerance, is at most {@code target}, or is estimated above {@code cutoff}. Unless {@code
   * thorough} or short of time, the prices move at most once.
   */
  Iterate evaluateAndReprice(
      String phase,
      double[] fleet,
      double tolerance,
      double cutoff,
      double target,
      boolean thorough) {
    Iterate iterate = evaluate(phase, fleet);
    double[] lastExcess = new double[model.limits().size()];
    for (int tries = 0;
        tries < MAX_REPRICINGS && iterate.feasible() && !model.limits().isEmpty();
        tries++) {
      ConvexCombination combination = combine(iterate, prices.currentRange());
      double estimate = iterate.fleetCost() + combination.cost();
      // Where the excess is more than the entire price range can remove, sample higher prices.
      double[] spread = spread();
      int[] outOfRange =
          IntStream.range(0, spread.length)
              .filter(k -> combination.excess()[k] > spread[k] + 1e-7)
              .toArray();
      if (outOfRange.length > 0 && !thorough && shortOfTime()) {
        // Trying another fleet is quicker than repricing this one.
        break;
      }
      Arrays.stream(outOfRange).forEach(prices::addHighSample);
      // If the sampled prices are far apart, a convex combination overstates the fleet's cost.
      double actualCost = cost(iterate, prices.fullRange());
      boolean converged =
          actualCost - estimate <= tolerance / 2
              && Arrays.stream(stepFactors(tolerance)).allMatch(factor -> factor > MIN_STEP_FACTOR);
      // When time is short, any fleet that is seen to meet the limits will do.
      if (shortOfTime()
          ? !violatesHardConstraints(iterate) || tries > 1
          : converged || actualCost <= target || estimate > cutoff || (!thorough && tries > 0)) {
        break;
      }
      if (!raiseStalledPrices(combination, lastExcess)) {
        reprice(combination.prices(), iterate, tolerance, 4);
      }
      lastExcess = combination.excess();
      iterate = evaluate(phase, fleet);
    }
    return iterate;
  }

  /**
   * Shifts up the price range of each limit whose excess the last rise in price failed to halve.
   * Returns whether any range moved.
   */
  private boolean raiseStalledPrices(ConvexCombination combination, double[] lastExcess) {
    boolean shifted = false;
    for (int k = 0; k < lastExcess.length; k++) {
      shifted |=
          lastExcess[k] > 1e-7
              && combination.excess()[k] > lastExcess[k] / 2
              && prices.shiftUp(k, PRICE_SHIFT_FACTOR);
    }
    return shifted;
  }

  @Override
  public void close() {
    blocks.forEach(BlockSolver::close);
    candidateMaster.close();
    boundMaster.close();
  }
}
