package org.headroom.planner.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.api.solver.Solution;

/** The state that the stages of the decomposition share: blocks, cuts, prices and the bound. */
final class Benders implements AutoCloseable {
  /** Above the yearly cost of any MW of plant, in dollars for each MW in one hour. */
  static final double FIRST_PENALTY = 1e6;

  /** What a loaded block was measured to take in HiGHS, for each row and each column. */
  private static final double BYTES_PER_LINE = 900;

  /** What the planner itself keeps of each: the model, its working copies and the plans found. */
  private static final double HEAP_BYTES_PER_LINE = 240;

  private static final int BOUND_NODES = 300;
  private static final int REPRICINGS = 12;
  private static final double LEAP = 2.5;
  private static final double COARSE = 0.35;

  /** How many times the range of prices a wary master looks beyond it. */
  private static final double REACH = 12;

  final Backend backend;
  final Model model;
  final Master master;
  final MasterLp guide;
  final PriceSearch prices;
  final List<BlockSolver> blocks = new ArrayList<>();

  private final MasterLp proof;
  private final BranchAndBound tree;
  private final Listener listener;
  private double penalty = FIRST_PENALTY;
  private double bound = Double.NEGATIVE_INFINITY;
  private int passes;
  private double[] promising = new double[0];

  /** Hears of each pass and each better bound. */
  interface Listener {
    void step(String phase, String detail);

    default void bound(double cost) {}

    default void passed(double seconds) {}

    /** Whether the run has what it was asked for. */
    default boolean finished() {
      return false;
    }

    /** Whether time is so short that the stage should end with what it has. */
    default boolean hurried() {
      return false;
    }
  }

  Benders(Backend backend, Model model, double memoryGb, Listener listener) {
    this.backend = backend;
    this.model = model;
    this.listener = listener;
    master = new Master(model);
    guide = new MasterLp(backend, model, master);
    proof = new MasterLp(backend, model, master);
    tree = proof.tree();
    prices = new PriceSearch(model);
    double room =
        0.88e9 * memoryGb
            - HEAP_BYTES_PER_LINE * model.blocks().stream().mapToDouble(Benders::lines).sum();
    for (Part part : model.blocks()) {
      room -= BYTES_PER_LINE * lines(part);
      blocks.add(new BlockSolver(backend, model, blocks.size(), room > 0));
    }
    penalise(FIRST_PENALTY);
  }

  private static double lines(Part block) {
    return block.program().columns() + block.program().rows().count();
  }

  void penalise(double next) {
    penalty = next;
    blocks.forEach(block -> block.penalise(next));
  }

  /** The fleet that a run would best resume from, or nothing before the first pass. */
  double[] promising() {
    return promising;
  }

  void favour(double[] fleet) {
    promising = fleet;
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

  boolean hurried() {
    return listener.hurried();
  }

  void step(String phase, String detail) {
    listener.step(phase, detail);
  }

  /** Takes the bound of a solve of the master with nothing narrowed. */
  void prove(Solution unrestricted) {
    double proven = master.cost(unrestricted.bound());
    if (proven > bound) {
      bound = proven;
      listener.bound(bound);
    }
  }

  /** Solves the guide as it is narrowed, and beside it the free master for the bound. */
  Proposal guideAndProve() {
    List<Solution> both = backend.map(List.of(guide, proof), MasterLp::solve);
    prove(both.get(1));
    Solution near = both.get(0);
    if (!near.hasValues()) {
      return new Proposal(near, prices.centre());
    }
    double[] wanted = master.prices(near);
    double[] free = both.get(1).hasValues() ? master.prices(both.get(1)) : wanted;
    double[] now = prices.centre();
    // A trust region that keeps the fleet from a limit drives its price up for nothing, so the free
    // master must agree.
    return new Proposal(
        near,
        Vectors.of(
            now.length,
            k ->
                Vectors.clamp(now[k], Math.min(wanted[k], free[k]), Math.max(wanted[k], free[k]))));
  }

  /**
   * A master that only suggests fleets. Cuts let a fleet buy its way past a limit at the highest
   * price tried, which real hours may not allow. This one expects that to be far dearer.
   */
  MasterLp wary() {
    MasterLp wary = new MasterLp(backend, model, master);
    wary.update();
    wary.lp.add(
        master.rows(
            blocks.stream()
                .flatMap(block -> block.extrapolate(prices.corners(block.part), REACH).stream())
                .toList()));
    return wary;
  }

  /** The next fleet to try, and the prices to try it at. */
  @SuppressWarnings("ArrayRecordComponent")
  record Proposal(Solution solution, double[] prices) {}

  /**
   * Searches the free master for whole builds, which also proves a bound. Costs are the model's.
   */
  Solution searchBuilds(double gap, double enough, int nodes) {
    proof.update();
    Solution search = tree.search(gap / Master.UNIT, master.objective(enough), nodes);
    prove(search);
    return search;
  }

  /** Searches the master further, with no new cuts, for a bound of this much. */
  void raiseBound(double enough) {
    searchBuilds(0, enough, BOUND_NODES);
  }

  /** One pass: solves every block for the fleet at the present prices, and keeps the cuts. */
  Iterate attempt(String phase, double[] fleet) {
    listener.step(phase, "pass " + ++passes);
    long began = System.nanoTime();

    List<BlockSolver> dearestFirst =
        blocks.stream().sorted(Comparator.comparingLong(block -> -block.effort())).toList();
    backend
        .map(dearestFirst, block -> block.relax(fleet, prices.probes(block.part)))
        .forEach(master::add);
    if (promising.length == 0) {
      promising = fleet;
    }
    listener.passed((System.nanoTime() - began) / 1e9);
    return new Iterate(
        fleet, fleetCost(fleet), blocks.stream().map(BlockSolver::dispatches).toList());
  }

  double fleetCost(double[] fleet) {
    return model.fleet().offset() + Vectors.dot(model.fleet().program().cost(), fleet);
  }

  ConvexCombination mix(Iterate trial, ConvexCombination.Market market) {
    return ConvexCombination.of(backend, model, trial.ways(), market);
  }

  double cost(Iterate trial, ConvexCombination.Market market) {
    return trial.works() ? trial.fleetCost() + mix(trial, market).cost() : Double.POSITIVE_INFINITY;
  }

  /** Whether even the relaxed blocks need forbidden slack, or miss a hard limit. */
  boolean strained(Iterate trial) {
    ConvexCombination mix = mix(trial, prices.real());
    return trial.forbidden(mix) > 1e-7 || !mix.complies(model);
  }

  /** Moves the prices towards a target, after a trial at the present ones. */
  void reprice(double[] target, Iterate last, double tolerance, double growth) {
    if (!last.works() || target.length == 0) {
      return;
    }
    prices.move(target, mix(last, prices.nearby()), fineness(tolerance), growth);
  }

  /**
   * For each limit, the factor on its price range at which cuts would miss about the tolerance.
   * Between two corners they miss at most a quarter of the range times the change in use.
   */
  private double[] fineness(double tolerance) {
    ConvexCombination.Market nearby = prices.nearby();
    double[] spread = spread();
    return Vectors.of(
        spread.length,
        k ->
            Math.sqrt(
                tolerance
                    / spread.length
                    / Math.max(1e-12, (nearby.high()[k] - nearby.low()[k]) * spread[k] / 4)));
  }

  /** How much the use of each limit differed between the last pass's corners. */
  private double[] spread() {
    double[] spread = new double[model.limits().size()];
    for (BlockSolver block : blocks) {
      List<Dispatch> ways = block.dispatches(prices.corners(block.part));
      for (int u = 0; u < block.part.uses().size() && !ways.isEmpty(); u++) {
        int position = u;
        var amounts = ways.stream().mapToDouble(way -> way.use()[position]).summaryStatistics();
        spread[block.part.uses().get(u).limit()] += amounts.getMax() - amounts.getMin();
      }
    }
    return spread;
  }

  /**
   * Tries a fleet, then follows the prices that it needs until its real cost is known, good enough
   * or hopeless. Only a patient search moves the prices more than once.
   */
  Iterate confirm(
      String phase, double[] fleet, double tolerance, double toBeat, double good, boolean patient) {
    Iterate trial = attempt(phase, fleet);
    double[] before = new double[model.limits().size()];
    for (int tries = 0; tries < REPRICINGS && trial.works() && !model.limits().isEmpty(); tries++) {
      ConvexCombination nearby = mix(trial, prices.nearby());
      double estimate = trial.fleetCost() + nearby.cost();
      // Where the whole range moves less than a fleet lacks, higher prices must be seen.
      double[] spread = spread();
      int[] lacking =
          IntStream.range(0, spread.length)
              .filter(k -> nearby.excess()[k] > spread[k] + 1e-7)
              .toArray();
      if (lacking.length > 0 && !patient && hurried()) {
        // Another fleet is the quicker cure.
        break;
      }
      Arrays.stream(lacking).forEach(prices::scout);
      // Between prices that are far apart, a blend costs much more than the fleet need.
      double real = cost(trial, prices.real());
      boolean known =
          real - estimate <= tolerance / 2
              && Arrays.stream(fineness(tolerance)).allMatch(factor -> factor > COARSE);
      // In a hurry, any fleet will do that is seen to meet the limits.
      if (hurried()
          ? !strained(trial) || tries > 1
          : known || real <= good || estimate > toBeat || (!patient && tries > 0)) {
        break;
      }
      if (!outbid(nearby, before)) {
        reprice(nearby.prices(), trial, tolerance, 4);
      }
      before = nearby.excess();
      trial = attempt(phase, fleet);
    }
    return trial;
  }

  /** Where a higher price has hardly helped a fleet to meet a limit, the price leaps. */
  private boolean outbid(ConvexCombination nearby, double[] before) {
    boolean leapt = false;
    for (int k = 0; k < before.length; k++) {
      leapt |= before[k] > 1e-7 && nearby.excess()[k] > before[k] / 2 && prices.leap(k, LEAP);
    }
    return leapt;
  }

  @Override
  public void close() {
    blocks.forEach(BlockSolver::close);
    guide.close();
    proof.close();
  }
}
