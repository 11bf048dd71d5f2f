package org.headroom.planner.internal.master;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Solution;
import org.headroom.planner.internal.lp.Backend;
import org.headroom.planner.internal.lp.Lp;
import org.headroom.planner.internal.lp.ProgramBuilder;

/**
 * The master that proposes points. It keeps to a trust region around a centre, and inside it pays a
 * piecewise linear, nearly quadratic, price for each move. So it moves only what gains something,
 * which keeps the cuts accurate and the blocks quick to re-solve. It gives no bound.
 */
public final class StabilisedMaster implements AutoCloseable {
  /** Each piece of that price ends this many times further from the centre than the one before. */
  private static final double RATIO = 4;

  /** Beyond the radius, the price of a move is this many times that just inside it. */
  private static final double OUTSIDE = 3;

  /**
   * A point, the cost that the cuts predict for it, and whether it is near the edge of the trust
   * region.
   */
  public record Proposal(Point point, double cost, boolean far) {}

  private final MasterProblem master;
  private final List<Coordinate> coordinates;

  private final MasterLp loaded;
  private final double[] costs;

  /** For each limit, the column of its excess. Those of its slack and its margin follow. */
  private final int[] excess;

  /** For each coordinate, the column of its centre. The pieces follow, each up and then down. */
  private final int[] centres;

  StabilisedMaster(Backend backend, MasterProblem master, List<Coordinate> coordinates) {
    this.master = master;
    this.coordinates = coordinates;

    ProgramBuilder builder = ProgramBuilder.of(master.program(List.of()));
    excess =
        IntStream.range(0, master.model().limits().size()).map(k -> addBand(builder, k)).toArray();
    centres = coordinates.stream().mapToInt(each -> addPieces(builder, each)).toArray();
    LinearProgram program = builder.program();
    costs = program.cost().clone();
    loaded = new MasterLp(backend, master, program);
  }

  /** The limit is tightened by its slack and its margin, less its excess. */
  private int addBand(ProgramBuilder builder, int k) {
    builder.bound(master.marginColumn(k), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    builder.term(master.marginColumn(k), 1);
    int first = builder.column(0, 0, Double.POSITIVE_INFINITY);
    builder.term(first, 1);
    builder.term(builder.column(0, 0, Double.POSITIVE_INFINITY), -1);
    builder.term(builder.column(0, 0, 0), -1);
    builder.row(0, 0);
    return first;
  }

  /** coordinate = centre + Σ (up − down) */
  private static int addPieces(ProgramBuilder builder, Coordinate coordinate) {
    builder.term(coordinate.column(), 1);
    int centre = builder.column(0, 0, 0);
    builder.term(centre, -1);
    for (int piece = 0; piece <= coordinate.pieces(); piece++) {
      builder.term(builder.column(0, 0, 0), -1);
      builder.term(builder.column(0, 0, 0), 1);
    }
    builder.row(0, 0);
    return centre;
  }

  /** The LP, for heuristics that fix and round its columns. */
  public MasterLp loaded() {
    return loaded;
  }

  /**
   * Sets the trust region.
   *
   * @param margins how far inside each limit to aim
   */
  public void centre(Iterate centre, TrustRegion region, PriceBands bands, double[] margins) {
    Lp lp = loaded.lp();
    // A power of two seldom changes, and a change of costs makes the next solve slower.
    double weight =
        region.weight() * Math.scalb(1.0, Math.getExponent(centre.cost())) / MasterProblem.UNIT;
    for (int i = 0; i < centres.length; i++) {
      Coordinate coordinate = coordinates.get(i);
      lp.fix(centres[i], coordinate.value().applyAsDouble(centre));
      for (int side = 0; side < 2 * coordinate.pieces() + 2; side++) {
        // The first piece lies beyond the radius, and the last begins at the centre.
        int piece = side / 2;
        double to = Math.pow(RATIO, 1 - piece);
        double from = piece == coordinate.pieces() ? 0 : to / RATIO;
        double outside = region.bounded() ? 0 : Double.POSITIVE_INFINITY;
        lp.bound(
            centres[i] + 1 + side,
            0,
            piece == 0 ? outside : (to - from) * region.radius() / coordinate.size());
        costs[centres[i] + 1 + side] =
            weight
                * coordinate.share()
                * coordinate.size()
                * (piece == 0 ? OUTSIDE : (from + to) / 2);
      }
    }
    for (int k = 0; k < excess.length; k++) {
      costs[excess[k]] = bands.high(k);
      costs[excess[k] + 1] = -bands.low(k);
      lp.fix(excess[k] + 2, margins[k] / MasterProblem.UNIT);
    }
    lp.price(costs);
  }

  /**
   * The best point in the trust region, if the fleet's rows allow any there. The credit is taken
   * off its cost.
   */
  public Optional<Proposal> propose(double credit) {
    Solution solution = loaded.lp().solve();
    if (!solution.hasValues()) {
      return Optional.empty();
    }
    double moves = 0;
    for (int j = centres.length == 0 ? costs.length : centres[0]; j < costs.length; j++) {
      moves += costs[j] * solution.values()[j];
    }
    return Optional.of(
        new Proposal(
            master.point(solution),
            master.cost(solution.objective() - moves) - credit,
            Arrays.stream(centres)
                .anyMatch(j -> solution.values()[j + 3] + solution.values()[j + 4] > 0)));
  }

  @Override
  public void close() {
    loaded.close();
  }
}
