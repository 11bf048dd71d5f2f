package org.headroom.planner.internal.master;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.api.solver.Solution;
import org.headroom.planner.internal.lp.Backend;
import org.headroom.planner.internal.lp.Vectors;
import org.headroom.planner.internal.run.Parameters;
import org.headroom.planner.internal.subproblem.Allocation;
import org.headroom.planner.internal.subproblem.Blocks;
import org.headroom.planner.internal.subproblem.Reply;
import org.headroom.planner.internal.subproblem.Request;
import org.headroom.planner.internal.subproblem.Subproblems;

/**
 * Stabilised multi-cut Benders decomposition of a linear program, for any number of limits. It
 * keeps the cuts from one minimisation to the next, so each may fix other columns of the fleet.
 */
public final class Benders implements AutoCloseable {
  /**
   * The first penalty on forbidden slack, in dollars for each MW in one hour. It is above the
   * yearly cost of any MW of plant. It is also the highest price of a hard limit.
   */
  public static final double FIRST_PENALTY = 1e6;

  /** The first trust region around a start that is only a guess, in the model's unit of power. */
  public static final double WIDE_RADIUS = 8;

  /** Solvers fail on higher costs. */
  private static final double LAST_PENALTY = 1e9;

  /** Follows the passes. */
  public interface Listener {
    /** Hears of each pass, and of the blend that includes it. */
    void passed(List<Reply> replies, Point point, Blend blend);

    /** Hears of each better bound on the model's cost, with no column fixed. */
    default void bounded(double cost) {}

    /** Whether minimisations should end with what they have. */
    default boolean enough() {
      return false;
    }
  }

  /** What to ask a block in a pass. */
  public interface Question {
    Request<Reply> of(int block, Allocation allocation);
  }

  public final Backend backend;
  public final Model model;
  public final Parameters parameters;
  public final MasterProblem master;
  public final StabilisedMaster stabilised;
  public final RelaxedMaster relaxed;
  public final Listener listener;
  private final Subproblems subproblems;
  private final Question question;
  private double penalty = FIRST_PENALTY;
  private double bound = Double.NEGATIVE_INFINITY;

  public Benders(
      Backend backend,
      Model model,
      Parameters parameters,
      Subproblems subproblems,
      Question question,
      Listener listener) {
    this.backend = backend;
    this.model = model;
    this.parameters = parameters;
    this.subproblems = subproblems;
    this.question = question;
    this.listener = listener;
    master = new MasterProblem(model);
    List<Coordinate> coordinates = Coordinate.of(master, parameters.budgetRadius());
    stabilised = new StabilisedMaster(backend, master, coordinates);
    relaxed = new RelaxedMaster(backend, master, coordinates);
  }

  /**
   * Prepares the stabilised master to round near a minimum. The fixed columns take these values. A
   * limit is hard there, or has its own price, since a band would sell an excess far too cheaply.
   */
  public void centreForRounding(Minimum near, Restriction restriction, double[] values) {
    stabilised.loaded().fixOnly(restriction.fixed(), values);
    stabilised.centre(
        near.iterate(),
        TrustRegion.forRounding(parameters),
        bandsAround(near.prices()).open(),
        Vectors.of(near.prices().length, restriction::margin));
  }

  /**
   * Minimises from a point, under a restriction, and with a first trust region. There is no result
   * if no such fleet makes every block feasible.
   */
  public Optional<Minimum> minimise(
      Point start, Restriction restriction, double radius, Goal goal) {
    return new Minimisation(this, start, restriction, radius, goal).run();
  }

  /** The best bound proven so far. It is infinite once the model is proven infeasible. */
  public double bound() {
    return bound;
  }

  /** Takes the bound of a solve of the relaxed master that had no column fixed. */
  public void updateBound(Solution unrestricted) {
    double proven = master.cost(unrestricted.bound());
    if (proven > bound) {
      bound = proven;
      listener.bounded(bound);
    }
  }

  public double penalty() {
    return penalty;
  }

  /** A penalty relaxes the model, so the cuts stay valid. Returns false if it can rise no more. */
  public boolean raisePenalty() {
    double before = penalty;
    penalty = Math.min(30 * penalty, LAST_PENALTY);
    return penalty > before;
  }

  public PriceBands bandsAround(double[] prices) {
    return PriceBands.around(model, prices, parameters.bandWidth(), penalty);
  }

  /** Solves each block once, and keeps the cuts. */
  public List<Reply> pass(Point point, PriceBands bands) {
    // One price for all blocks keeps the master from trading their budgets without limit.
    PriceBands used = point.budgets().isEmpty() ? bands.closed() : bands;
    List<Request<Reply>> requests = new ArrayList<>();
    for (int b = 0; b < model.blocks().size(); b++) {
      Part block = model.blocks().get(b);
      requests.add(
          question.of(
              b,
              new Allocation(
                  Blocks.links(block, point.fleet()),
                  point.budgets().isEmpty()
                      ? new double[block.uses().size()]
                      : point.budgets().get(b),
                  block.uses().stream().mapToDouble(use -> used.low(use.limit())).toArray(),
                  block.uses().stream().mapToDouble(use -> used.high(use.limit())).toArray(),
                  penalty)));
    }
    List<Reply> replies = subproblems.solve(requests);
    master.add(replies.stream().map(Reply::cut).toList());
    return replies;
  }

  @Override
  public void close() {
    stabilised.close();
    relaxed.close();
  }
}
