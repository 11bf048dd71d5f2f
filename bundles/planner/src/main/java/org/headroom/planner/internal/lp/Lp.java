package org.headroom.planner.internal.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.headroom.api.solver.Engine;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Rows;
import org.headroom.api.solver.Session;
import org.headroom.api.solver.Solution;
import org.headroom.planner.internal.run.RunStopped;
import org.jspecify.annotations.Nullable;

/**
 * A linear program that is solved again and again. It keeps its own copy, so it outlives a change
 * of solver and can leave the solver's memory between solves. One thread uses it at a time.
 */
public final class Lp implements AutoCloseable {
  private final Backend backend;
  private final LinearProgram base;
  private final double[] cost;
  private final double[] lower;
  private final double[] upper;
  private final BitSet repriced = new BitSet();
  private final BitSet rebounded = new BitSet();
  private final List<Rows> added = new ArrayList<>();
  private final List<Rows> toSend = new ArrayList<>();
  private final LazyConstraints lazy;
  private int sent;
  private @Nullable Loaded loaded;
  private byte[] basis = new byte[0];

  private record Loaded(Engine engine, Session session) {}

  public Lp(Backend backend, LinearProgram base) {
    this(backend, base, new int[0]);
  }

  /**
   * The solver gets a lazy row only once a solution has violated it. The duals are then not in the
   * order of the program's rows.
   */
  public Lp(Backend backend, LinearProgram base, int[] lazyRows) {
    lazy = new LazyConstraints(base.rows(), lazyRows);
    this.backend = backend;
    this.base = base;
    cost = base.cost().clone();
    lower = base.lower().clone();
    upper = base.upper().clone();
  }

  public static Solution solveOnce(Backend backend, LinearProgram program) {
    try (Lp lp = new Lp(backend, program)) {
      return lp.solve();
    }
  }

  public double lower(int column) {
    return lower[column];
  }

  public double upper(int column) {
    return upper[column];
  }

  public void bound(int column, double low, double high) {
    if (lower[column] != low || upper[column] != high) {
      lower[column] = low;
      upper[column] = high;
      rebounded.set(column);
    }
  }

  public void fix(int column, double value) {
    bound(column, value, value);
  }

  /** Restores a column's original bounds. */
  public void release(int column) {
    bound(column, base.lower()[column], base.upper()[column]);
  }

  public void price(double[] costs) {
    for (int j = 0; j < cost.length; j++) {
      if (cost[j] != costs[j]) {
        cost[j] = costs[j];
        repriced.set(j);
      }
    }
  }

  public void add(Rows rows) {
    added.add(rows);
    toSend.add(rows);
  }

  /** The lazy rows that the solver has been given, which a basis depends on. */
  public int[] activeLazyRows() {
    return lazy.activated();
  }

  public void activateLazyRows(int[] lazyRows) {
    toSend.add(lazy.activate(lazyRows));
  }

  /** The program as it now stands. */
  public LinearProgram program() {
    return program(base.rows(), added);
  }

  private LinearProgram program(Rows first, List<Rows> later) {
    Rows rows = first;
    if (!later.isEmpty()) {
      ProgramBuilder all = new ProgramBuilder();
      all.append(rows, 0);
      later.forEach(more -> all.append(more, 0));
      rows = all.rows();
    }
    return new LinearProgram(cost.clone(), lower.clone(), upper.clone(), rows);
  }

  public Solution solve() {
    long pivots = 0;
    while (true) {
      Solution solution = solveWithActiveRows();
      pivots += solution.iterations();
      int[] violated = solution.hasValues() ? lazy.violatedBy(solution.values()) : new int[0];
      if (violated.length == 0) {
        return new Solution(
            solution.status(),
            solution.objective(),
            solution.bound(),
            solution.values(),
            solution.reducedCosts(),
            solution.duals(),
            pivots);
      }
      activateLazyRows(violated);
    }
  }

  /** Solves a relaxation of the program, whose solution may violate lazy rows. */
  public Solution solveWithActiveRows() {
    Solution solution = backend.call(engine -> update(engine).solve());
    if (solution.status() == Solution.Status.STOPPED) {
      throw new RunStopped();
    }
    return solution;
  }

  @SuppressWarnings("ReferenceEquality")
  private Session update(Engine engine) {
    Loaded now = loaded;
    if (now == null || now.engine() != engine) {
      now = new Loaded(engine, engine.load(program(lazy.regularRows(), toSend)));
      loaded = now;
      if (basis.length > 0) {
        now.session().startFrom(basis);
      }
    } else {
      int[] bounds = rebounded.stream().toArray();
      int[] costs = repriced.stream().toArray();
      now.session().setBounds(bounds, pick(lower, bounds), pick(upper, bounds));
      now.session().setCosts(costs, pick(cost, costs));
      toSend.subList(sent, toSend.size()).forEach(now.session()::addRows);
    }
    rebounded.clear();
    repriced.clear();
    sent = toSend.size();
    return now.session();
  }

  public static double[] pick(double[] values, int[] positions) {
    return Arrays.stream(positions).mapToDouble(j -> values[j]).toArray();
  }

  /** Fetches the basis of the last solve from the solver, and keeps it. */
  public byte[] saveBasis() {
    if (loaded != null) {
      byte[] fetched = backend.call(engine -> update(engine).basis());
      basis = fetched.length > 0 ? fetched : basis;
    }
    return basis;
  }

  public byte[] savedBasis() {
    return basis;
  }

  /** Starts the next solve from this basis. */
  public void startFrom(byte[] start) {
    basis = start;
    if (loaded != null && start.length > 0) {
      backend.call(
          engine -> {
            update(engine).startFrom(start);
            return start;
          });
    }
  }

  /** Frees the solver's memory. A later solve loads the program again. */
  @Override
  public void close() {
    Loaded now = loaded;
    loaded = null;
    if (now != null) {
      backend.discard(now.session());
    }
  }
}
