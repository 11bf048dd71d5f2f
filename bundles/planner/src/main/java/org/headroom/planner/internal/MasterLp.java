package org.headroom.planner.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.api.formulation.Span;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Solution;

/** The master as a linear program that stays loaded, and adds the new cuts before each solve. */
final class MasterLp implements AutoCloseable {
  /** The branching weight of an auxiliary integer column, which has no size of its own. */
  static final double AUXILIARY_WEIGHT = 1e3;

  final Lp lp;

  private final Master master;
  private final Part fleet;
  private int cutsAdded;

  MasterLp(Backend backend, Model model, Master master) {
    this(backend, model, master, master.program(List.of()));
  }

  /** The program is the master's with no cuts, and may have further columns and rows. */
  MasterLp(Backend backend, Model model, Master master, LinearProgram program) {
    this.master = master;
    fleet = model.fleet();
    lp = new Lp(backend, program);
  }

  Solution solve() {
    update();
    return lp.solve();
  }

  void update() {
    List<Cut> cuts = master.cuts();
    if (cutsAdded < cuts.size()) {
      lp.add(master.rows(cuts.subList(cutsAdded, cuts.size())));
    }
    cutsAdded = cuts.size();
  }

  void release() {
    IntStream.range(0, fleet.program().columns()).forEach(lp::release);
  }

  /** Keeps the columns of a role within a distance, in power, of a fleet's. */
  void setTrustRegion(double[] centre, Span.Role role, IntToDoubleFunction radius) {
    restrict(centre, role, radius, false);
  }

  /** The same, but widened to the next integers. */
  void setIntegerTrustRegion(double[] centre, Span.Role role, double radius) {
    restrict(centre, role, j -> radius, true);
  }

  private void restrict(
      double[] centre, Span.Role role, IntToDoubleFunction radius, boolean widened) {
    for (Span span : fleet.spans()) {
      if (span.role() == role && span.size() > 0) {
        span.columns()
            .forEach(
                j -> {
                  double from = centre[j] - radius.applyAsDouble(j) / span.size();
                  double to = centre[j] + radius.applyAsDouble(j) / span.size();
                  double low = fleet.program().lower()[j];
                  double high = fleet.program().upper()[j];
                  lp.bound(
                      j,
                      Vectors.clamp(
                          widened ? Math.min(Math.ceil(from), Math.floor(centre[j] + 1e-6)) : from,
                          low,
                          high),
                      Vectors.clamp(
                          widened ? Math.max(Math.floor(to), Math.ceil(centre[j] - 1e-6)) : to,
                          low,
                          high));
                });
      }
    }
  }

  /** Rounds each of this fleet's builds up and its retirements down, so that it has more plant. */
  void roundBuildsUp(double[] least) {
    builds()
        .map(Span::first)
        .forEach(
            j -> {
              if (fleet.program().cost()[j] < 0) {
                lp.bound(j, lp.lower(j), Math.max(lp.lower(j), Math.floor(least[j] + 1e-6)));
              } else {
                lp.bound(j, Math.min(lp.upper(j), Math.ceil(least[j] - 1e-6)), lp.upper(j));
              }
            });
  }

  /**
   * Widens the trust region, by this much power in integer units, for the build with the best
   * reduced cost.
   */
  void widenTightest(Solution solution, double power) {
    double[] most = fleet.program().upper();
    builds()
        .filter(build -> lp.upper(build.first()) < most[build.first()])
        .min(
            Comparator.comparingDouble(
                build -> solution.reducedCosts()[build.first()] / build.size()))
        .ifPresent(
            build -> {
              int j = build.first();
              lp.bound(
                  j, lp.lower(j), Math.min(most[j], lp.upper(j) + Math.ceil(power / build.size())));
            });
  }

  private Stream<Span> builds() {
    return fleet.spans().stream().filter(span -> span.role() == Span.Role.WHOLE && span.size() > 0);
  }

  void tightenLimits(double[] margins) {
    for (int k = 0; k < margins.length; k++) {
      lp.fix(master.marginColumn(k), margins[k] / Master.UNIT);
    }
  }

  /**
   * Branch and bound for integer builds. It branches on the auxiliary columns first, since they
   * decide the most.
   */
  BranchAndBound tree() {
    double[] sizes = new double[fleet.program().columns()];
    fleet
        .spans()
        .forEach(
            span ->
                span.columns()
                    .forEach(j -> sizes[j] = span.size() > 0 ? span.size() : AUXILIARY_WEIGHT));
    int[] integerColumns = fleet.columns(Span.Role.WHOLE);
    return new BranchAndBound(lp, integerColumns, Lp.pick(sizes, integerColumns));
  }

  void fixRounded(int[] columns, double[] values) {
    Arrays.stream(columns).forEach(j -> lp.fix(j, Math.rint(values[j])));
  }

  @Override
  public void close() {
    lp.close();
  }
}
