package org.headroom.planner.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Span;
import org.headroom.api.solver.Solution;

/** Multi-cut Benders on the linear relaxation, kept near its best fleet by a trust region. */
final class RelaxedStage {
  private static final int MAX_PASSES = 200;
  private static final int STALL_LIMIT = 10;

  /** How many times further than the calendar a build may move in one pass. */
  private static final double MIN_RADIUS_SCALE = 2;

  private static final double MAX_RADIUS_SCALE = 5;

  /** For this many passes, the prices of a good starting point are preferred to the master's. */
  private static final int PASSES_AT_START_PRICES = 4;

  private static final double MIN_RADIUS = 0.1;

  /** An excess over a limit is large if it is more than this share of the limit. */
  private static final double LARGE_EXCESS = 0.02;

  private static final double MAX_SHIFT_FACTOR = 8;
  private static final int MAX_WIDENINGS = 8;

  private final Benders benders;
  private final String phase;
  private Iterate centre;
  private Iterate last;
  private final boolean warmStarted;
  private final double[] radiusScale;
  private final double[] lastDirection;
  private final double[] sizes;
  private int shifts;
  private int widenings;
  private double radius;
  private double[] lastWanted;

  /** Starts with a pass at the fleet given. The radius is in the model's unit of power. */
  RelaxedStage(Benders benders, String phase, double[] start, double radius) {
    this.benders = benders;
    this.phase = phase;
    this.radius = radius;
    radiusScale = Vectors.of(start.length, j -> MIN_RADIUS_SCALE);
    lastDirection = new double[start.length];
    sizes = Blocks.limitSizes(benders.model);
    warmStarted = radius < StartingPoint.WIDE_RADIUS;
    lastWanted = benders.prices.centre();
    centre = benders.evaluate(phase, start);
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
   * Iterates until the best fleet's estimated cost is within this share of the bound, or progress
   * stalls.
   */
  void converge(double share, double minTolerance) {
    double closest = Double.POSITIVE_INFINITY;
    int stalls = 0;
    for (int pass = 0;
        pass < MAX_PASSES && stalls < STALL_LIMIT && !benders.shortOfTime();
        pass++) {
      Benders.Proposal proposal = propose();
      Solution next = proposal.solution();
      if (next.status() == Solution.Status.UNBOUNDED
          && !centre.feasible()
          && stepTowardsFeasibility()) {
        continue;
      }
      if (!next.hasValues()) {
        return;
      }
      double tolerance =
          Math.max(minTolerance, share * Math.abs(benders.master.cost(next.objective())));
      double[] wanted = proposal.prices();
      double estimate = benders.cost(centre, benders.prices.currentRange());
      double distance = estimate - benders.bound();
      double[] excessCharges = excessCharges();
      lastWanted = wanted;
      boolean converged =
          distance <= tolerance && !unpriced() && Arrays.stream(excessCharges).sum() == 0;
      if (converged && !widenPriceRanges(tolerance)) {
        return;
      }
      stalls = distance < 0.98 * closest || distance > 1.5 * closest ? 0 : stalls + 1;
      closest = stalls == 0 ? distance : closest;
      if (shiftPricesUp(excessCharges, distance)) {
        stalls = 0;
        closest = Double.POSITIVE_INFINITY;
      } else if (!converged
          && (pass >= PASSES_AT_START_PRICES
              || !warmStarted
              || unpriced()
              || distance < 3 * tolerance)) {
        // The first few cuts say less about prices than a good start does.
        benders.reprice(wanted, last, Math.max(tolerance, distance / 3), 2);
      }
      step(next);
    }
  }

  /**
   * A cost estimate credits the best fleet's slack in a limit, and charges its excess, at the ends
   * of the current price range. Where that amount is large the estimate is unreliable, so the range
   * is widened. Returns whether any was.
   */
  private boolean widenPriceRanges(double tolerance) {
    ConvexCombination.PriceRange range = benders.prices.currentRange();
    ConvexCombination combination = benders.combine(centre, range);
    double[] maxPrices = benders.prices.fullRange().high();
    boolean widened = false;
    for (int k = 0; k < maxPrices.length && widenings < MAX_WIDENINGS; k++) {
      boolean up = combination.excess()[k] > combination.slack()[k];
      double value =
          up
              ? (range.high()[k] < maxPrices[k] ? combination.excess()[k] * range.high()[k] : 0)
              : combination.slack()[k] * range.low()[k];
      if (value > 10 * tolerance) {
        benders.prices.widen(k, up);
        widened = true;
        widenings++;
      }
    }
    return widened;
  }

  /**
   * What the best fleet is charged for each large excess, at the top of the current price range.
   */
  private double[] excessCharges() {
    if (!centre.feasible()) {
      return new double[0];
    }
    ConvexCombination.PriceRange range = benders.prices.currentRange();
    double[] excess = benders.combine(centre, range).excess();
    double[] maxPrices = benders.prices.fullRange().high();
    return Vectors.of(
        excess.length,
        k ->
            range.high()[k] < maxPrices[k] && excess[k] > LARGE_EXCESS * sizes[k] + 1e-7
                ? excess[k] * range.high()[k]
                : 0);
  }

  /**
   * The master has most of its cuts at the old prices, so it asks for only slightly higher ones.
   * Where a higher price would gain more than a better fleet can, the range is shifted up instead.
   * Returns whether any was.
   */
  private boolean shiftPricesUp(double[] excessCharges, double distance) {
    boolean shifted = false;
    for (int k = 0; k < excessCharges.length; k++) {
      // Shifts grow while a better fleet has almost nothing left to gain.
      double factor =
          Math.pow(warmStarted ? 1.5 : 2.5, excessCharges[k] > 5 * distance ? 1 + 2 * shifts : 1);
      shifted |=
          excessCharges[k] > Math.max(0, distance)
              && benders.prices.shiftUp(k, Math.min(MAX_SHIFT_FACTOR, factor));
    }
    shifts = shifted ? shifts + 1 : 0;
    return shifted;
  }

  /** Whether the best fleet exceeds a limit whose price is still 0. */
  private boolean unpriced() {
    if (!centre.feasible()) {
      return false;
    }
    ConvexCombination.PriceRange range = benders.prices.currentRange();
    ConvexCombination.PriceRange fullRange = benders.prices.fullRange();
    double[] excess = benders.combine(centre, range).excess();
    return IntStream.range(0, excess.length)
        .anyMatch(k -> excess[k] > 1e-7 && range.high()[k] == 0 && fullRange.high()[k] > 0);
  }

  private Benders.Proposal propose() {
    benders.candidateMaster.release();
    if (centre.feasible()) {
      benders.candidateMaster.setTrustRegion(
          centre.fleet(), Span.Role.WHOLE, j -> radiusScale[j] * radius);
      benders.candidateMaster.setTrustRegion(centre.fleet(), Span.Role.CALENDAR, j -> radius);
    }
    return benders.solveMasters();
  }

  /**
   * Near-tied technologies make long, flat valleys in the cost, so a build that keeps hitting the
   * same side of the trust region gets a larger radius.
   */
  private void updateRadiusScales(double[] proposed) {
    for (Span span : benders.model.fleet().spans()) {
      if (span.role() == Span.Role.WHOLE && span.size() > 0) {
        int j = span.first();
        double move = (proposed[j] - centre.fleet()[j]) * span.size() / (radiusScale[j] * radius);
        double direction = Math.abs(move) > 0.99 ? Math.signum(move) : 0;
        radiusScale[j] =
            Vectors.clamp(
                radiusScale[j]
                    * (direction * lastDirection[j] > 0
                        ? 1.7
                        : direction * lastDirection[j] < 0 ? 0.4 : 1),
                MIN_RADIUS_SCALE,
                MAX_RADIUS_SCALE);
        lastDirection[j] = direction;
      }
    }
  }

  /**
   * Until a block has been feasible, nothing bounds its negative costs, so the master proposes no
   * fleet. This tries the nearest one that the feasibility cuts allow, and returns whether there
   * was any.
   */
  private boolean stepTowardsFeasibility() {
    Optional<double[]> nearest = StartingPoint.nearest(benders, centre.fleet());
    nearest.ifPresent(
        fleet -> {
          last = benders.evaluate(phase, fleet);
          centre = last;
          benders.setBestFleet(fleet);
        });
    return nearest.isPresent();
  }

  private void step(Solution next) {
    double[] proposed = benders.master.fleet(next);
    updateRadiusScales(proposed);
    last = benders.evaluate(phase, proposed);
    double before = benders.cost(centre, benders.prices.currentRange());
    double after = benders.cost(last, benders.prices.currentRange());
    double predicted = before - benders.master.cost(next.objective());
    if (centre.feasible() && after > before) {
      radius = Math.max(MIN_RADIUS, radius * (after - before > predicted ? 0.6 : 0.85));
    } else if (centre.feasible() && before - after > 0.5 * predicted) {
      radius *= 1.5;
    }
    if (after <= before) {
      centre = last;
      benders.setBestFleet(proposed);
    }
  }
}
