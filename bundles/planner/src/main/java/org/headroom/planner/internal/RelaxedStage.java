package org.headroom.planner.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Span;
import org.headroom.api.solver.Solution;

/** Multi-cut Benders on the linear relaxation, kept near its best fleet by a trust region. */
final class RelaxedStage {
  private static final int MOST_PASSES = 200;
  private static final int PATIENCE = 10;

  /** How many times further than the calendar a build may move in one pass. */
  private static final double LEAST_STRIDE = 2;

  private static final double MOST_STRIDE = 5;

  private static final int TRUST_START = 4;
  private static final double LEAST_RADIUS = 0.1;

  /** A share of a limit that is far too much to pass it by. */
  private static final double GLARING = 0.02;

  private static final double MOST_LEAP = 8;
  private static final int MOST_STRETCHES = 8;

  private final Benders benders;
  private final String phase;
  private Iterate centre;
  private Iterate last;
  private final boolean informed;
  private final double[] stride;
  private final double[] heading;
  private final double[] sizes;
  private int leaps;
  private int stretches;
  private double radius;
  private double[] lastWanted;

  /** Starts with a pass at the fleet given. The radius is in the model's unit of power. */
  RelaxedStage(Benders benders, String phase, double[] start, double radius) {
    this.benders = benders;
    this.phase = phase;
    this.radius = radius;
    stride = Vectors.of(start.length, j -> LEAST_STRIDE);
    heading = new double[start.length];
    sizes = Blocks.limitSizes(benders.model);
    informed = radius < Start.WIDE;
    lastWanted = benders.prices.centre();
    centre = benders.attempt(phase, start);
    last = centre;
  }

  double[] fleet() {
    return centre.fleet();
  }

  /** The prices that the master last asked for. */
  double[] prices() {
    return lastWanted;
  }

  Iterate last() {
    return last;
  }

  /**
   * Goes on until the best fleet's estimate is within this share of the bound, or nothing moves.
   */
  void converge(double share, double least) {
    double closest = Double.POSITIVE_INFINITY;
    int idle = 0;
    for (int pass = 0; pass < MOST_PASSES && idle < PATIENCE && !benders.hurried(); pass++) {
      Benders.Proposal proposal = propose();
      Solution next = proposal.solution();
      if (!next.hasValues()) {
        return;
      }
      double tolerance = Math.max(least, share * Math.abs(benders.master.cost(next.objective())));
      double[] wanted = proposal.prices();
      double estimate = benders.cost(centre, benders.prices.nearby());
      double distance = estimate - benders.bound();
      double[] owed = owed();
      lastWanted = wanted;
      boolean near = distance <= tolerance && !unpriced() && Arrays.stream(owed).sum() == 0;
      if (near && !stretch(tolerance)) {
        return;
      }
      idle = distance < 0.98 * closest || distance > 1.5 * closest ? 0 : idle + 1;
      closest = idle == 0 ? distance : closest;
      if (leap(owed, distance)) {
        idle = 0;
        closest = Double.POSITIVE_INFINITY;
      } else if (!near
          && (pass >= TRUST_START || !informed || unpriced() || distance < 3 * tolerance)) {
        // The first few cuts say less about prices than a good start does.
        benders.reprice(wanted, last, Math.max(tolerance, distance / 3), 2);
      }
      step(next);
    }
  }

  /**
   * An estimate trades what the best fleet has to spare of a limit, or lacks, at the ends of the
   * range being tried. Where that is worth much, the estimate is not to be trusted until the range
   * is wider.
   */
  private boolean stretch(double tolerance) {
    ConvexCombination.Market nearby = benders.prices.nearby();
    ConvexCombination mix = benders.mix(centre, nearby);
    double[] most = benders.prices.real().high();
    boolean stretched = false;
    for (int k = 0; k < most.length && stretches < MOST_STRETCHES; k++) {
      boolean up = mix.excess()[k] > mix.spare()[k];
      double traded =
          up
              ? (nearby.high()[k] < most[k] ? mix.excess()[k] * nearby.high()[k] : 0)
              : mix.spare()[k] * nearby.low()[k];
      if (traded > 10 * tolerance) {
        benders.prices.stretch(k, up);
        stretched = true;
        stretches++;
      }
    }
    return stretched;
  }

  /**
   * What the best fleet pays for passing each limit by far, at the top of the range being tried.
   */
  private double[] owed() {
    if (!centre.works()) {
      return new double[0];
    }
    ConvexCombination.Market nearby = benders.prices.nearby();
    double[] excess = benders.mix(centre, nearby).excess();
    double[] most = benders.prices.real().high();
    return Vectors.of(
        excess.length,
        k ->
            nearby.high()[k] < most[k] && excess[k] > GLARING * sizes[k] + 1e-7
                ? excess[k] * nearby.high()[k]
                : 0);
  }

  /**
   * The master has most cuts at the old prices, so it asks for little more. Where a higher price
   * would gain far more than a better fleet can, it leaps.
   */
  private boolean leap(double[] owed, double distance) {
    boolean leapt = false;
    for (int k = 0; k < owed.length; k++) {
      // Leaps lengthen while the fleet has next to nothing left to give.
      double factor = Math.pow(informed ? 1.5 : 2.5, owed[k] > 5 * distance ? 1 + 2 * leaps : 1);
      leapt |=
          owed[k] > Math.max(0, distance) && benders.prices.leap(k, Math.min(MOST_LEAP, factor));
    }
    leaps = leapt ? leaps + 1 : 0;
    return leapt;
  }

  /** Whether the best fleet passes a limit that has not been given a price near what it needs. */
  private boolean unpriced() {
    if (!centre.works()) {
      return false;
    }
    ConvexCombination.Market nearby = benders.prices.nearby();
    ConvexCombination.Market real = benders.prices.real();
    double[] excess = benders.mix(centre, nearby).excess();
    return IntStream.range(0, excess.length)
        .anyMatch(k -> excess[k] > 1e-7 && nearby.high()[k] == 0 && real.high()[k] > 0);
  }

  private Benders.Proposal propose() {
    benders.guide.release();
    if (centre.works()) {
      benders.guide.keepNear(centre.fleet(), Span.Role.WHOLE, j -> stride[j] * radius);
      benders.guide.keepNear(centre.fleet(), Span.Role.CALENDAR, j -> radius);
    }
    return benders.guideAndProve();
  }

  /**
   * Near-tied technologies make long, flat valleys, so a build that keeps pressing one way gets
   * more room.
   */
  private void lengthenStrides(double[] proposed) {
    for (Span span : benders.model.fleet().spans()) {
      if (span.role() == Span.Role.WHOLE && span.size() > 0) {
        int j = span.first();
        double move = (proposed[j] - centre.fleet()[j]) * span.size() / (stride[j] * radius);
        double pressing = Math.abs(move) > 0.99 ? Math.signum(move) : 0;
        stride[j] =
            Vectors.clamp(
                stride[j] * (pressing * heading[j] > 0 ? 1.7 : pressing * heading[j] < 0 ? 0.4 : 1),
                LEAST_STRIDE,
                MOST_STRIDE);
        heading[j] = pressing;
      }
    }
  }

  private void step(Solution next) {
    double[] proposed = benders.master.fleet(next);
    lengthenStrides(proposed);
    last = benders.attempt(phase, proposed);
    double before = benders.cost(centre, benders.prices.nearby());
    double after = benders.cost(last, benders.prices.nearby());
    double promised = before - benders.master.cost(next.objective());
    if (centre.works() && after > before) {
      radius = Math.max(LEAST_RADIUS, radius * (after - before > promised ? 0.6 : 0.85));
    } else if (centre.works() && before - after > 0.5 * promised) {
      radius *= 1.5;
    }
    if (after <= before) {
      centre = last;
      benders.favour(proposed);
    }
  }
}
