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
import org.headroom.api.solver.Solution;

/** The master as a linear program that stays loaded, and takes up new cuts before each solve. */
final class MasterLp implements AutoCloseable {
  /** The branching weight of a whole column that has no size of its own. */
  static final double FOLLOWER = 1e3;

  final Lp lp;

  private final Master master;
  private final Part fleet;
  private int known;

  MasterLp(Backend backend, Model model, Master master) {
    this.master = master;
    fleet = model.fleet();
    lp = new Lp(backend, master.program(List.of()));
  }

  Solution solve() {
    update();
    return lp.solve();
  }

  void update() {
    List<Cut> cuts = master.cuts();
    if (known < cuts.size()) {
      lp.add(master.rows(cuts.subList(known, cuts.size())));
    }
    known = cuts.size();
  }

  void release() {
    IntStream.range(0, fleet.program().columns()).forEach(lp::release);
  }

  /** Keeps the columns of a role within a distance, in power, of a fleet's. */
  void keepNear(double[] centre, Span.Role role, IntToDoubleFunction radius) {
    keep(centre, role, radius, false);
  }

  /** The same, but widened to the next whole numbers. */
  void keepAround(double[] centre, Span.Role role, double radius) {
    keep(centre, role, j -> radius, true);
  }

  private void keep(double[] centre, Span.Role role, IntToDoubleFunction radius, boolean widened) {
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

  /** Rounds each of this fleet's choices towards more plant, which is the way that costs more. */
  void keepAmple(double[] least) {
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

  /** Allows this much more power, or one more unit, of the build that a solution wants most. */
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

  void aimInside(double[] margins) {
    for (int k = 0; k < margins.length; k++) {
      lp.fix(master.marginColumn(k), margins[k] / Master.UNIT);
    }
  }

  /**
   * A search for whole builds. Columns that only follow the builds go first, since they settle
   * most.
   */
  BranchAndBound tree() {
    double[] sizes = new double[fleet.program().columns()];
    fleet
        .spans()
        .forEach(
            span ->
                span.columns().forEach(j -> sizes[j] = span.size() > 0 ? span.size() : FOLLOWER));
    int[] whole = fleet.columns(Span.Role.WHOLE);
    return new BranchAndBound(lp, whole, Lp.pick(sizes, whole));
  }

  void fixWhole(int[] columns, double[] values) {
    Arrays.stream(columns).forEach(j -> lp.fix(j, Math.rint(values[j])));
  }

  @Override
  public void close() {
    lp.close();
  }
}
