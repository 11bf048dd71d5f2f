package org.headroom.planner;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Span;
import org.headroom.api.solver.Solution;

/** Multi-cut Benders on the linear relaxation, kept near its best fleet by a trust region. */
final class RelaxedStage {
  private static final int MOST_PASSES = 200;
  private static final int PATIENCE = 15;

  private final Benders benders;
  private final String phase;
  private Trial centre;
  private Trial last;
  private double radius;

  /** Starts with a pass at the fleet given. The radius is in the model's unit of power. */
  RelaxedStage(Benders benders, String phase, double[] start, double radius) {
    this.benders = benders;
    this.phase = phase;
    this.radius = radius;
    centre = benders.attempt(phase, start);
    last = centre;
  }

  double[] fleet() {
    return centre.fleet();
  }

  double radius() {
    return radius;
  }

  /**
   * Goes on until the best fleet's estimate is within this share of the bound, or nothing moves.
   */
  void converge(double share, double least) {
    double closest = Double.POSITIVE_INFINITY;
    int idle = 0;
    for (int pass = 0; pass < MOST_PASSES && idle < PATIENCE && !benders.hurried(); pass++) {
      double t0 = System.nanoTime();
      Benders.Proposal proposal = propose();
      Solution next = proposal.solution();
      if (!next.hasValues()) {
        return;
      }
      double tolerance = Math.max(least, share * Math.abs(benders.master.cost(next.objective())));
      double[] wanted = proposal.prices();
      double distance = benders.cost(centre, benders.prices.nearby()) - benders.bound();
      if (Boolean.getBoolean("x.log")) {
        System.err.printf(
            "   est %.2f pred %.2f bound %.2f r %.3f master %.2fs price %s %s..%s%n",
            benders.cost(centre, benders.prices.nearby()) * 1.024e-3,
            benders.master.cost(next.objective()) * 1.024e-3,
            benders.bound() * 1.024e-3,
            radius,
            (System.nanoTime() - t0) / 1e9,
            Arrays.toString(wanted),
            Arrays.toString(benders.prices.nearby().low()),
            Arrays.toString(benders.prices.nearby().high()));
      }
      if (distance <= tolerance && !unpriced()) {
        return;
      }
      idle = distance < 0.98 * closest || distance > 1.5 * closest ? 0 : idle + 1;
      closest = idle == 0 ? distance : closest;
      benders.reprice(wanted, last, Math.max(tolerance, distance / 10), 2);
      step(next);
    }
  }

  /** Whether the best fleet passes a limit that has not been given a price near what it needs. */
  private boolean unpriced() {
    Mix.Market nearby = benders.prices.nearby();
    Mix.Market real = benders.prices.real();
    double[] excess = benders.mix(centre, nearby).excess();
    return IntStream.range(0, excess.length)
        .anyMatch(k -> excess[k] > 1e-7 && nearby.high()[k] == 0 && real.high()[k] > 0);
  }

  private Benders.Proposal propose() {
    benders.guide.release();
    if (centre.works()) {
      benders.guide.keepNear(
          centre.fleet(),
          Span.Role.WHOLE,
          radius * Double.parseDouble(System.getProperty("x.rn", "2")));
      benders.guide.keepNear(centre.fleet(), Span.Role.CALENDAR, radius);
    }
    return benders.guideAndProve();
  }

  private void step(Solution next) {
    double[] proposed = benders.master.fleet(next);
    double a = Double.parseDouble(System.getProperty("x.inout", "1"));
    double[] from = centre.fleet();
    last =
        benders.attempt(
            phase,
            centre.works()
                ? Vectors.of(proposed.length, j -> a * proposed[j] + (1 - a) * from[j])
                : proposed);
    double before = benders.cost(centre, benders.prices.nearby());
    double after = benders.cost(last, benders.prices.nearby());
    double promised = a * (before - benders.master.cost(next.objective()));
    if (centre.works() && after > before) {
      radius *= after - before > promised ? 0.6 : 0.85;
    } else if (centre.works() && before - after > 0.5 * promised) {
      radius *= 1.5;
    }
    if (after <= before) {
      centre = last;
    }
  }
}
