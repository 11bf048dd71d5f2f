package org.headroom.planner.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;

/**
 * The Lagrange multipliers, or prices, of the annual limits. A limit as a row would be dense and
 * slow, so it goes into the blocks' costs instead. Each pass samples the vertices of a simplex
 * around the best estimate: cuts at two prices for one fleet tell the master how that fleet changes
 * the amount used.
 */
final class PriceSearch {
  /** More expensive than shedding load to meet a limit, at any usual price of unserved energy. */
  static final double MAX_PRICE = 1e8;

  /** The step around a good estimate of a price, as a share of it: about its likely error. */
  static final double RELATIVE_STEP = 0.15;

  /** A high sample is at this many times the top of the range. */
  private static final double HIGH_SAMPLE_FACTOR = 3;

  private static final double FIRST_STEP = 10;
  private static final double MIN_STEP = 1e-6;

  private final Model model;
  private final double[] centre;
  private final double[] step;
  private final double[] direction;
  private final double[] highSample;
  private boolean sampleCentre;

  PriceSearch(Model model) {
    this.model = model;
    centre = new double[model.limits().size()];
    step = new double[centre.length];
    direction = new double[centre.length];
    highSample = new double[centre.length];
  }

  double[] centre() {
    return centre.clone();
  }

  /** Starts from prices that are thought right to about these steps. */
  void startAt(double[] prices, double[] steps) {
    for (int k = 0; k < centre.length; k++) {
      centre[k] = Math.min(prices[k], maxPrice(k));
      step[k] = steps[k];
      direction[k] = 0;
    }
  }

  /**
   * Starts from a good estimate. A range that misses the true price lets the fleet move far from a
   * limit, which takes longer to correct than a wide range does.
   */
  void startNear(double[] prices) {
    startAt(prices, Vectors.of(prices.length, k -> RELATIVE_STEP * prices[k]));
  }

  /** Moves only the prices that are out of the range being tried, and narrows their range. */
  void cover(double[] prices) {
    for (int k = 0; k < centre.length; k++) {
      if (step[k] > 2 * RELATIVE_STEP * centre[k]
          || prices[k] < low(k) - MIN_STEP
          || prices[k] > high(k) + MIN_STEP) {
        centre[k] = Math.min(prices[k], maxPrice(k));
        step[k] =
            step[k] > 0
                ? Vectors.clamp(step[k], RELATIVE_STEP / 6 * centre[k], RELATIVE_STEP * centre[k])
                : RELATIVE_STEP * centre[k];
        direction[k] = 0;
      }
    }
  }

  /**
   * Moves a limit's range up, to run from its old top to this many times that. Returns false if it
   * cannot go higher.
   */
  boolean shiftUp(int k, double factor) {
    double top = high(k);
    if (top <= 0 || top >= maxPrice(k)) {
      return false;
    }
    step[k] = (factor - 1) * top / (1 + dimension(k));
    centre[k] = Math.min(maxPrice(k), top + step[k]);
    direction[k] = 0;
    return true;
  }

  /**
   * Widens a limit's range at one end, by its width or by {@link #RELATIVE_STEP} of the price,
   * whichever is less.
   */
  void widen(int k, boolean up) {
    double width = high(k) - low(k);
    double more =
        Math.min(Math.max(width, RELATIVE_STEP / 5 * centre[k]), RELATIVE_STEP * centre[k]);
    double from = up ? low(k) : Math.max(0, low(k) - more);
    step[k] = (width + more) / (1 + dimension(k));
    centre[k] = Math.min(maxPrice(k), from + step[k]);
    direction[k] = 0;
  }

  /** How many of this limit's year's prices have a range: the dimension of their simplex. */
  private long dimension(int k) {
    return IntStream.range(0, step.length)
        .filter(i -> step[i] > 0 && model.limits().get(i).year() == model.limits().get(k).year())
        .count();
  }

  private double maxPrice(int k) {
    return Math.min(MAX_PRICE, model.limits().get(k).excessCost());
  }

  private double low(int k) {
    return Math.max(0, centre[k] - step[k]);
  }

  private double high(int k) {
    return Math.min(maxPrice(k), centre[k] + dimension(k) * step[k]);
  }

  /** The simplex's vertices for one block, indexed by its uses. */
  List<double[]> vertices(Part block) {
    int[] limits = block.uses().stream().mapToInt(Part.Use::limit).toArray();
    double[] lowest = Vectors.of(limits.length, u -> low(limits[u]));
    List<double[]> vertices = new ArrayList<>(List.of(lowest));
    for (int u = 0; u < limits.length; u++) {
      if (high(limits[u]) > lowest[u]) {
        double[] vertex = lowest.clone();
        vertex[u] = high(limits[u]);
        vertices.add(vertex);
      }
    }
    // The cost can have a sharp kink at the optimal price, and only a cut made there finds it.
    if (sampleCentre && vertices.size() > 1) {
      vertices.add(Vectors.of(limits.length, u -> centre[limits[u]]));
    }
    return vertices;
  }

  /** From now on, passes try a far higher price for this limit too. */
  void addHighSample(int k) {
    if (highSample[k] < 1.2 * high(k)) {
      highSample[k] = Math.min(maxPrice(k), HIGH_SAMPLE_FACTOR * high(k));
    }
  }

  /** All the prices that a pass tries on one block: the vertices, and any high samples. */
  List<double[]> samples(Part block) {
    List<double[]> samples = vertices(block);
    for (int u = 0; u < block.uses().size(); u++) {
      int k = block.uses().get(u).limit();
      if (highSample[k] > high(k)) {
        double[] sample = samples.get(0).clone();
        sample[u] = highSample[k];
        samples.add(sample);
      }
    }
    return samples;
  }

  /** The range now being sampled. A cost with these prices only estimates a fleet's. */
  ConvexCombination.PriceRange currentRange() {
    return new ConvexCombination.PriceRange(
        Vectors.of(centre.length, this::low), Vectors.of(centre.length, this::high), true);
  }

  /** From 0 to the model's own price for an excess. A cost with these prices is attainable. */
  ConvexCombination.PriceRange fullRange() {
    return new ConvexCombination.PriceRange(
        new double[centre.length], Vectors.of(centre.length, this::maxPrice), false);
  }

  /**
   * Moves to better prices. Steps grow while a price keeps going one way, since a master never asks
   * for one beyond those tried.
   *
   * @param last the last pass's convex combination, in the current range
   * @param stepFactors for each limit, under 1 if the vertices are too far apart for the accuracy
   *     wanted
   */
  void move(double[] target, ConvexCombination last, double[] stepFactors, double growth) {
    sampleCentre = Arrays.stream(stepFactors).anyMatch(factor -> factor < 0.5);
    for (int k = 0; k < centre.length; k++) {
      double next = Vectors.clamp(target[k], 0, maxPrice(k));
      double change = next - centre[k];
      boolean exceeded = last.excess()[k] > 1e-7;
      if (Math.abs(change) < 0.45 * step[k] && stepFactors[k] >= 1 && next > 0) {
        // Vertices that do not move save a solve in every block.
        direction[k] = 0;
        continue;
      }
      if (step[k] == 0) {
        step[k] = exceeded || next > 0 ? Math.max(Math.min(FIRST_STEP, maxPrice(k)), next / 4) : 0;
      } else if (next <= 0 && centre[k] <= 0 && !exceeded && last.prices()[k] <= 0) {
        step[k] = 0;
      } else if (Math.abs(change) > 0.45 * step[k] && change * direction[k] > 0) {
        step[k] = Math.min(MAX_PRICE, Math.max(growth * step[k], Math.abs(change) / 2));
      } else if (stepFactors[k] < 1) {
        step[k] = Math.max(MIN_STEP, step[k] * Vectors.clamp(0.7 * stepFactors[k], 0.25, 0.6));
      }
      direction[k] = Math.signum(change);
      centre[k] = next;
      // A far lower price reorders the entire dispatch, which is slow to solve and seldom needed.
      if (next > 2 * FIRST_STEP) {
        step[k] = Math.min(step[k], next / 3);
      }
    }
  }
}
