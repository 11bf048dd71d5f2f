package org.headroom.planner.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Span;
import org.headroom.api.solver.Solution;

/**
 * A diving heuristic. It rounds an LP relaxation one series at a time, largest units first, so that
 * smaller ones can make up for each choice. Many hours are rounded in one re-solve. A choice whose
 * reduced cost shows it to be expensive is then tried in the other direction.
 */
final class Dive {
  private static final double INTEGRALITY_TOLERANCE = 1e-6;

  private static final int MAX_FAILED_FLIPS = 4;

  private static final int MAX_BOUND_RESETS = 10;

  private final Lp lp;
  private final double costTolerance;
  private final double downThreshold;
  private final double upThreshold;
  private Solution current;
  private double[] originalUpper = new double[0];
  private int boundResets;

  /**
   * Consecutive columns that share one fractional value, and their bounds before it was rounded.
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Plateau(int first, double value, double[] lower, double[] upper) {
    double fractionalPart() {
      return value - Math.floor(value);
    }
  }

  private record Choice(Plateau plateau, boolean up) {
    Choice flipped() {
      return new Choice(plateau, !up);
    }
  }

  /**
   * A choice that may have cost more than {@code costTolerance} is tried in the other direction.
   * Fractions outside the two thresholds are rounded first, and those between them are rounded up.
   */
  Dive(Lp lp, Solution relaxed, double costTolerance, double downThreshold, double upThreshold) {
    this.downThreshold = downThreshold;
    this.upThreshold = upThreshold;
    this.lp = lp;
    this.costTolerance = costTolerance;
    current = relaxed;
  }

  /**
   * Leaves the series fixed at integer values, or returns nothing if the dive becomes infeasible.
   */
  Optional<Solution> round(List<Span> series) {
    for (Span span :
        series.stream().sorted(Comparator.comparingDouble(span -> -span.size())).toList()) {
      if (!round(span)) {
        return Optional.empty();
      }
      span.columns().forEach(j -> lp.fix(j, Math.rint(current.values()[j])));
    }
    return Optional.of(current);
  }

  private boolean round(Span span) {
    boundResets = 0;
    originalUpper = span.columns().mapToDouble(lp::upper).toArray();
    boolean onlyUp = false;
    for (List<Plateau> fractional = plateaus(span);
        !fractional.isEmpty();
        fractional = plateaus(span)) {
      List<Choice> choices = choose(fractional, onlyUp);
      if (attempt(choices)) {
        backtrack(span, choices);
      } else if (!attempt(
              choices.stream().map(choice -> new Choice(choice.plateau(), true)).toList())
          && !attempt(choices.subList(0, 1))
          && !attempt(List.of(choices.get(0).flipped()))) {
        if (onlyUp) {
          return false;
        }
        // Lower bounds alone never conflict with minimum up and down times, so the upper bounds of
        // earlier choices are dropped.
        onlyUp = true;
        span.columns().forEach(j -> lp.bound(j, lp.lower(j), originalUpper[j - span.first()]));
      }
    }
    return true;
  }

  private List<Plateau> plateaus(Span span) {
    List<Plateau> plateaus = new ArrayList<>();
    double[] values = current.values();
    int end = span.first() + span.count();
    int from = span.first();
    while (from < end) {
      int to = from + 1;
      while (to < end && Math.abs(values[to] - values[from]) < INTEGRALITY_TOLERANCE) {
        to++;
      }
      if (Vectors.fraction(values[from]) > INTEGRALITY_TOLERANCE
          && values[from] > lp.lower(from)
          && values[from] < lp.upper(from)) {
        plateaus.add(
            new Plateau(
                from,
                values[from],
                IntStream.range(from, to).mapToDouble(lp::lower).toArray(),
                IntStream.range(from, to).mapToDouble(lp::upper).toArray()));
      }
      from = to;
    }
    return plateaus;
  }

  private List<Choice> choose(List<Plateau> fractional, boolean onlyUp) {
    List<Choice> clear =
        fractional.stream()
            .filter(
                plateau ->
                    plateau.fractionalPart() <= downThreshold
                        || plateau.fractionalPart() >= upThreshold)
            .map(plateau -> new Choice(plateau, onlyUp || plateau.fractionalPart() >= upThreshold))
            .toList();
    return !clear.isEmpty()
        ? clear
        : fractional.stream().map(plateau -> new Choice(plateau, true)).toList();
  }

  private void apply(Choice choice) {
    Plateau plateau = choice.plateau();
    for (int i = 0; i < plateau.lower().length; i++) {
      double low = plateau.lower()[i];
      double high = plateau.upper()[i];
      lp.bound(
          plateau.first() + i,
          choice.up() ? Math.min(high, Math.ceil(plateau.value())) : low,
          choice.up() ? high : Math.max(low, Math.floor(plateau.value())));
    }
  }

  private boolean attempt(List<Choice> choices) {
    choices.forEach(this::apply);
    Solution next = lp.solve();
    if (next.hasValues()) {
      current = next;
      return true;
    }
    for (Choice choice : choices) {
      Plateau plateau = choice.plateau();
      for (int i = 0; i < plateau.lower().length; i++) {
        lp.bound(plateau.first() + i, plateau.lower()[i], plateau.upper()[i]);
      }
    }
    return false;
  }

  private void backtrack(Span span, List<Choice> made) {
    List<Choice> candidates = new ArrayList<>(made);
    for (int failedFlips = 0; failedFlips < MAX_FAILED_FLIPS && !candidates.isEmpty(); ) {
      Choice mostExpensive = Collections.max(candidates, Comparator.comparingDouble(this::regret));
      if (regret(mostExpensive) <= costTolerance) {
        return;
      }
      candidates.remove(mostExpensive);
      apply(mostExpensive.flipped());
      Solution other = lp.solve();
      if (other.objective() < current.objective()) {
        current = other;
      } else if (mostExpensive.up() || !resetNearbyUpperBounds(span, mostExpensive)) {
        apply(mostExpensive);
        failedFlips++;
      }
    }
  }

  /**
   * One more unit must stay on for its minimum up time, which upper bounds in nearby hours may
   * forbid. This drops those bounds if that recovers over a quarter of the choice's regret.
   */
  private boolean resetNearbyUpperBounds(Span span, Choice down) {
    double regret = regret(down);
    if (boundResets >= MAX_BOUND_RESETS || regret < 3 * costTolerance) {
      return false;
    }
    boundResets++;
    double[] before = span.columns().mapToDouble(lp::upper).toArray();
    int reach = span.count() / 6;
    for (int step = -reach; step < down.plateau().lower().length + reach; step++) {
      int position = Math.floorMod(down.plateau().first() - span.first() + step, span.count());
      lp.bound(span.first() + position, lp.lower(span.first() + position), originalUpper[position]);
    }
    Solution other = lp.solve();
    if (other.objective() < current.objective() - regret / 4) {
      current = other;
      return true;
    }
    span.columns().forEach(j -> lp.bound(j, lp.lower(j), before[j - span.first()]));
    return false;
  }

  /** By convexity, the most that a choice can have cost. */
  private double regret(Choice choice) {
    Plateau plateau = choice.plateau();
    double slope = 0;
    for (int i = 0; i < plateau.lower().length; i++) {
      slope += Math.max(0, (choice.up() ? 1 : -1) * current.reducedCosts()[plateau.first() + i]);
    }
    return slope * (choice.up() ? 1 - plateau.fractionalPart() : plateau.fractionalPart());
  }
}
