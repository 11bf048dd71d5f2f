package org.headroom.planner.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.headroom.api.solver.Solution;

/**
 * Best-first branch and bound over a few integer columns of a loaded LP. For the master's builds,
 * warm-started re-solves beat a MILP solver. New cuts only raise a node's bound, so the tree is
 * kept from one search to the next.
 */
final class BranchAndBound {
  private static final double INTEGRALITY_TOLERANCE = 1e-6;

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

  /** Branches first on the columns of most weight. */
  BranchAndBound(Lp lp, int[] integerColumns, double[] weights) {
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
  Solution search(double gap, double targetBound, int nodes) {
    List<Node> leaves = new ArrayList<>();
    Solution best = Solution.none(Solution.Status.STOPPED, Double.NEGATIVE_INFINITY);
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
      int pick = solution.hasValues() ? mostFractional(solution.values()) : -1;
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

  private void applyBounds(Node node) {
    for (int i = 0; i < integerColumns.length; i++) {
      lp.bound(integerColumns[i], node.lower()[i], node.upper()[i]);
    }
  }

  private int mostFractional(double[] values) {
    int pick = -1;
    double score = 0;
    for (int i = 0; i < integerColumns.length; i++) {
      double fraction = Vectors.fraction(values[integerColumns[i]]);
      if (fraction > INTEGRALITY_TOLERANCE && weights[i] * Math.sqrt(fraction) > score) {
        pick = i;
        score = weights[i] * Math.sqrt(fraction);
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
    boolean upFirst =
        possible && weights[pick] < MasterLp.AUXILIARY_WEIGHT && Math.rint(value) > value;
    if (possible) {
      open.add(upFirst ? down : up);
    }
    return upFirst ? up : down;
  }
}
