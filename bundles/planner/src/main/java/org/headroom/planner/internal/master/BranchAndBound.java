package org.headroom.planner.internal.master;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.headroom.api.formulation.Part;
import org.headroom.api.formulation.Span;
import org.headroom.api.solver.Solution;
import org.headroom.planner.internal.lp.Lp;
import org.headroom.planner.internal.lp.Vectors;

/**
 * Best-first branch and bound over a few integer columns of a loaded LP. For the master's builds,
 * warm-started re-solves beat a MILP solver. New cuts only raise a node's bound, so the tree is
 * kept from one search to the next.
 */
public final class BranchAndBound {
  private static final double INTEGRALITY_TOLERANCE = 1e-6;

  /** The branching weight of an auxiliary integer column, which has no size of its own. */
  private static final double AUXILIARY_WEIGHT = 1e3;

  private static final Solution NONE =
      Solution.none(Solution.Status.STOPPED, Double.NEGATIVE_INFINITY);

  private final Lp lp;
  private final int[] integerColumns;
  private final double[] weights;
  private final Node root;
  private final PriorityQueue<Node> open =
      new PriorityQueue<>(
          Comparator.comparingDouble(Node::bound).thenComparingInt(node -> -node.serial()));
  private int serial;

  @SuppressWarnings("ArrayRecordComponent")
  private record Node(double bound, double[] lower, double[] upper, int serial) {}

  /**
   * It branches on the auxiliary columns first, since they decide the most, and then on large
   * units.
   */
  public static BranchAndBound overBuilds(Lp master, Part fleet) {
    double[] weights =
        fleet.spans().stream()
            .filter(span -> span.role() == Span.Role.WHOLE)
            .flatMapToDouble(
                span ->
                    span.columns()
                        .mapToDouble(j -> span.size() > 0 ? span.size() : AUXILIARY_WEIGHT))
            .toArray();
    return new BranchAndBound(master, fleet.columns(Span.Role.WHOLE), weights);
  }

  private BranchAndBound(Lp lp, int[] integerColumns, double[] weights) {
    this.lp = lp;
    this.integerColumns = integerColumns;
    this.weights = weights;
    root =
        new Node(
            Double.NEGATIVE_INFINITY,
            Vectors.of(integerColumns.length, i -> lp.lower(integerColumns[i])),
            Vectors.of(integerColumns.length, i -> lp.upper(integerColumns[i])),
            0);
    open.add(root);
  }

  /**
   * Searches until an integer solution is within {@code gap} of the bound, or the bound reaches
   * {@code targetBound}, or it has a solution and has reached the node limit.
   */
  public Solution search(double gap, double targetBound, int nodes) {
    List<Node> leaves = new ArrayList<>();
    Solution best = dive();
    Node next = null;
    for (int count = 0; count < (best.hasValues() ? nodes : 20 * nodes); count++) {
      double cutoff = Math.min(targetBound, best.objective() - gap);
      if (next == null && (open.isEmpty() || open.element().bound() >= cutoff)) {
        break;
      }
      Node node = next != null ? next : open.remove();
      applyBounds(node);
      Solution solution = lp.solve();
      Node solved =
          new Node(
              Math.max(node.bound(), solution.bound()), node.lower(), node.upper(), node.serial());
      int pick = mostFractional(solution, weights);
      next =
          pick >= 0 && solved.bound() < cutoff
              ? branch(solved, pick, solution.values()[integerColumns[pick]])
              : null;
      if (next == null && solution.status() != Solution.Status.INFEASIBLE) {
        leaves.add(solved);
      }
      best = pick < 0 && solution.objective() < best.objective() ? solution : best;
    }
    if (next != null) {
      open.add(next);
    }
    open.addAll(leaves);
    applyBounds(root);
    return open.isEmpty()
        ? Solution.none(Solution.Status.INFEASIBLE, Double.POSITIVE_INFINITY)
        : new Solution(
            Solution.Status.STOPPED,
            best.objective(),
            open.element().bound(),
            best.values(),
            new double[0],
            new double[0],
            0);
  }

  /**
   * Rounds the most promising node to a first solution, largest units first. The auxiliary columns
   * come last, since they follow the builds.
   */
  private Solution dive() {
    Solution now = NONE;
    if (!open.isEmpty()) {
      applyBounds(open.element());
      now = lp.solve();
    }
    double[] order =
        Vectors.of(weights.length, i -> weights[i] < AUXILIARY_WEIGHT ? weights[i] : 1e-9);
    for (int pick = mostFractional(now, order); pick >= 0; pick = mostFractional(now, order)) {
      int j = integerColumns[pick];
      double value = now.values()[j];
      double other = Math.rint(value) > value ? Math.floor(value) : Math.ceil(value);
      double lower = lp.lower(j);
      double upper = lp.upper(j);
      order[pick] = 0;
      now = NONE;
      for (double integer : new double[] {Math.rint(value), other}) {
        if (!now.hasValues() && integer >= lower && integer <= upper) {
          lp.fix(j, integer);
          now = lp.solve();
        }
      }
    }
    return now;
  }

  private void applyBounds(Node node) {
    for (int i = 0; i < integerColumns.length; i++) {
      lp.bound(integerColumns[i], node.lower()[i], node.upper()[i]);
    }
  }

  /** It is -1 where there is no solution, or an integer one. */
  private int mostFractional(Solution solution, double[] priorities) {
    int pick = -1;
    double score = 0;
    for (int i = 0; solution.hasValues() && i < integerColumns.length; i++) {
      double fraction = Vectors.fraction(solution.values()[integerColumns[i]]);
      if (fraction > INTEGRALITY_TOLERANCE && priorities[i] * Math.sqrt(fraction) > score) {
        pick = i;
        score = priorities[i] * Math.sqrt(fraction);
      }
    }
    return pick;
  }

  /** Queues the farther child, and returns the nearer one to plunge into. */
  private Node branch(Node node, int pick, double value) {
    Node down = new Node(node.bound(), node.lower(), node.upper().clone(), ++serial);
    Node up = new Node(node.bound(), node.lower().clone(), node.upper(), ++serial);
    down.upper()[pick] = Math.min(Math.floor(value), node.upper()[pick]);
    up.lower()[pick] = Math.max(Math.ceil(value), node.lower()[pick]);
    boolean possible = up.lower()[pick] <= up.upper()[pick];
    boolean upFirst = possible && weights[pick] < AUXILIARY_WEIGHT && Math.rint(value) > value;
    if (possible) {
      open.add(upFirst ? down : up);
    }
    return upFirst ? up : down;
  }
}
