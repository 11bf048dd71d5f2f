package org.headroom.planner.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;

/**
 * The prices at which blocks see the annual limits. A limit as a row would be dense and slow, so it
 * goes into the costs instead. Each pass tries the corners of a simplex around the best guess: cuts
 * at two prices for one fleet tell the master how that fleet changes the amount used.
 */
final class PriceSearch {
  /** Dearer than shedding load to meet a limit, at any usual price of unserved energy. */
  static final double CEILING = 1e8;

  /** The share of itself by which a good guess at a price may be wrong. */
  static final double DOUBT = 0.15;

  private static final double SCOUTING = 3;
  private static final double FIRST_STEP = 10;
  private static final double LEAST_STEP = 1e-6;

  private final Model model;
  private final double[] centre;
  private final double[] step;
  private final double[] direction;
  private final double[] scout;
  private boolean coarse;

  PriceSearch(Model model) {
    this.model = model;
    centre = new double[model.limits().size()];
    step = new double[centre.length];
    direction = new double[centre.length];
    scout = new double[centre.length];
  }

  double[] centre() {
    return centre.clone();
  }

  /** Starts from prices that are thought right to about these steps. */
  void startAt(double[] prices, double[] steps) {
    for (int k = 0; k < centre.length; k++) {
      centre[k] = Math.min(prices[k], most(k));
      step[k] = steps[k];
      direction[k] = 0;
    }
  }

  /**
   * Starts from a good guess. A range that misses the true price lets the fleet run far from a
   * limit, which costs more than a wide one.
   */
  void startNear(double[] prices) {
    startAt(prices, Vectors.of(prices.length, k -> DOUBT * prices[k]));
  }

  /** Moves only the prices that are out of the range being tried, and narrows their range. */
  void cover(double[] prices) {
    for (int k = 0; k < centre.length; k++) {
      if (step[k] > 2 * DOUBT * centre[k]
          || prices[k] < low(k) - LEAST_STEP
          || prices[k] > high(k) + LEAST_STEP) {
        centre[k] = Math.min(prices[k], most(k));
        step[k] =
            step[k] > 0
                ? Vectors.clamp(step[k], DOUBT / 6 * centre[k], DOUBT * centre[k])
                : DOUBT * centre[k];
        direction[k] = 0;
      }
    }
  }

  /** Goes on from the top of a limit's range to this many times that, if it can go higher. */
  boolean leap(int k, double factor) {
    double top = high(k);
    if (top <= 0 || top >= most(k)) {
      return false;
    }
    step[k] = (factor - 1) * top / (1 + together(k));
    centre[k] = Math.min(most(k), top + step[k]);
    direction[k] = 0;
    return true;
  }

  /** Stretches a limit's range at one end, by its width or by {@link #DOUBT}, whichever is less. */
  void stretch(int k, boolean up) {
    double width = high(k) - low(k);
    double more = Math.min(Math.max(width, DOUBT / 5 * centre[k]), DOUBT * centre[k]);
    double from = up ? low(k) : Math.max(0, low(k) - more);
    step[k] = (width + more) / (1 + together(k));
    centre[k] = Math.min(most(k), from + step[k]);
    direction[k] = 0;
  }

  private long together(int k) {
    return IntStream.range(0, step.length)
        .filter(i -> step[i] > 0 && model.limits().get(i).year() == model.limits().get(k).year())
        .count();
  }

  private double most(int k) {
    return Math.min(CEILING, model.limits().get(k).excessCost());
  }

  private double low(int k) {
    return Math.max(0, centre[k] - step[k]);
  }

  private double high(int k) {
    return Math.min(most(k), centre[k] + together(k) * step[k]);
  }

  /** The corners for one block, by its uses. */
  List<double[]> corners(Part block) {
    int[] limits = block.uses().stream().mapToInt(Part.Use::limit).toArray();
    double[] lowest = Vectors.of(limits.length, u -> low(limits[u]));
    List<double[]> corners = new ArrayList<>(List.of(lowest));
    for (int u = 0; u < limits.length; u++) {
      if (high(limits[u]) > lowest[u]) {
        double[] corner = lowest.clone();
        corner[u] = high(limits[u]);
        corners.add(corner);
      }
    }
    // The cost can turn sharply at the right price, and only a cut made there finds the turn.
    if (coarse && corners.size() > 1) {
      corners.add(Vectors.of(limits.length, u -> centre[limits[u]]));
    }
    return corners;
  }

  /** From now on, passes try a far higher price for this limit too. */
  void scout(int k) {
    if (scout[k] < 1.2 * high(k)) {
      scout[k] = Math.min(most(k), SCOUTING * high(k));
    }
  }

  /** All the prices that a pass tries on one block: its corners, and any scouts. */
  List<double[]> probes(Part block) {
    List<double[]> probes = corners(block);
    for (int u = 0; u < block.uses().size(); u++) {
      int k = block.uses().get(u).limit();
      if (scout[k] > high(k)) {
        double[] far = probes.get(0).clone();
        far[u] = scout[k];
        probes.add(far);
      }
    }
    return probes;
  }

  /** The range now being tried. A cost on these terms only estimates a fleet's. */
  ConvexCombination.Market nearby() {
    return new ConvexCombination.Market(
        Vectors.of(centre.length, this::low), Vectors.of(centre.length, this::high), true);
  }

  /** The model's own terms. A cost on these is one that the fleet can really reach. */
  ConvexCombination.Market real() {
    return new ConvexCombination.Market(
        new double[centre.length], Vectors.of(centre.length, this::most), false);
  }

  /**
   * Moves to better prices. Steps grow while a price keeps going one way, since a master never asks
   * for one beyond those tried.
   *
   * @param last the last pass's blend, on the nearby terms
   * @param fineness for each limit, under 1 if the corners are too far apart for the accuracy
   *     wanted
   */
  void move(double[] target, ConvexCombination last, double[] fineness, double growth) {
    coarse = Arrays.stream(fineness).anyMatch(factor -> factor < 0.5);
    for (int k = 0; k < centre.length; k++) {
      double next = Vectors.clamp(target[k], 0, most(k));
      double change = next - centre[k];
      boolean passed = last.excess()[k] > 1e-7;
      if (Math.abs(change) < 0.45 * step[k] && fineness[k] >= 1 && next > 0) {
        // Corners that stay put save a solve in every block.
        direction[k] = 0;
        continue;
      }
      if (step[k] == 0) {
        step[k] = passed || next > 0 ? Math.max(Math.min(FIRST_STEP, most(k)), next / 4) : 0;
      } else if (next <= 0 && centre[k] <= 0 && !passed && last.prices()[k] <= 0) {
        step[k] = 0;
      } else if (Math.abs(change) > 0.45 * step[k] && change * direction[k] > 0) {
        step[k] = Math.min(CEILING, Math.max(growth * step[k], Math.abs(change) / 2));
      } else if (fineness[k] < 1) {
        step[k] = Math.max(LEAST_STEP, step[k] * Vectors.clamp(0.7 * fineness[k], 0.25, 0.6));
      }
      direction[k] = Math.signum(change);
      centre[k] = next;
      // A far lower price reorders the whole dispatch, which is dear to solve and seldom needed.
      if (next > 2 * FIRST_STEP) {
        step[k] = Math.min(step[k], next / 3);
      }
    }
  }
}
