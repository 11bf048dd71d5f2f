package org.headroom.planner.internal.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Span;
import org.headroom.api.solver.Solution;

/**
 * A diving heuristic. It rounds an LP relaxation one series at a time, largest units first, so that
 * smaller ones can make up for each choice. Many hours are rounded in one re-solve. A choice whose
 * reduced cost shows it to be expensive is then tried in the other direction.
 */
public final class Dive {
  private static final double INTEGRALITY_TOLERANCE = 1e-6;

  /** Fractions outside these two are rounded first, and those between them are rounded up. */
  public record Thresholds(double down, double up) {
    /** Too few units on line cost more than too many. */
    public static final Thresholds COMMITMENT = new Thresholds(0.3, 0.6);

    /** Too many units out cost more than too few. */
    public static final Thresholds MAINTENANCE = new Thresholds(0.5, 0.8);
  }

  private static final int MAX_ROUNDS_UP = 50;
  private static final int MAX_FAILED_FLIPS = 4;
  private static final int MAX_BOUND_RESETS = 10;

  private final Lp lp;
  private final Thresholds thresholds;
  private final double costTolerance;

  private final double[] originalUpper;
  private Solution current;
  private int boundResets;

  /**
   * Consecutive columns that share one fractional value, and their bounds before it was rounded.
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Plateau(Span span, int first, double value, double[] lower, double[] upper) {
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
   */
  public Dive(Lp lp, Solution relaxed, Thresholds thresholds, double costTolerance) {
    this.thresholds = thresholds;
    this.lp = lp;
    this.costTolerance = costTolerance;
    current = relaxed;

    originalUpper = Vectors.of(relaxed.values().length, lp::upper);
  }

  /**
   * The quickest rounding: all series at once, and only upwards. If that becomes infeasible, it
   * leaves the bounds as they were.
   */
  public static Optional<Solution> roundUp(Lp lp, Solution relaxed, List<Span> series) {
    int[] columns = series.stream().flatMapToInt(Span::columns).toArray();
    double[] lower = Arrays.stream(columns).mapToDouble(lp::lower).toArray();
    Solution now = relaxed;
    // The second round rounds what the first one's minimum times have forced, and so on.
    for (int round = 0; round < MAX_ROUNDS_UP && now.hasValues(); round++) {
      for (int j : columns) {
        double least = Math.ceil(now.values()[j] - INTEGRALITY_TOLERANCE);
        lp.bound(j, Vectors.clamp(least, lp.lower(j), lp.upper(j)), lp.upper(j));
      }
      now = lp.solve();
      if (now.hasValues()
          && Arrays.stream(Lp.pick(now.values(), columns))
              .allMatch(value -> Vectors.fraction(value) <= INTEGRALITY_TOLERANCE)) {
        return Optional.of(now);
      }
    }
    IntStream.range(0, columns.length)
        .forEach(i -> lp.bound(columns[i], lower[i], lp.upper(columns[i])));
    return Optional.empty();
  }

  /**
   * Leaves the series fixed at integer values, or returns nothing if the dive becomes infeasible.
   * Series of one name, such as a cluster's calendars of several years, are rounded together.
   */
  public Optional<Solution> round(List<Span> series) {
    for (List<Span> group : largestFirst(series)) {
      if (!roundGroup(group)) {
        return Optional.empty();
      }
      group.stream()
          .flatMapToInt(Span::columns)
          .forEach(j -> lp.fix(j, Math.rint(current.values()[j])));
    }
    return Optional.of(current);
  }

  /** The series of each name, in the order in which a dive rounds them. */
  public static List<List<Span>> largestFirst(List<Span> series) {
    return List.copyOf(
        series.stream()
            .sorted(Comparator.comparingDouble(span -> -span.size()))
            .collect(Collectors.groupingBy(Span::name, LinkedHashMap::new, Collectors.toList()))
            .values());
  }

  private boolean roundGroup(List<Span> group) {
    boundResets = 0;
    boolean onlyUp = false;
    for (List<Plateau> fractional = plateaus(group);
        !fractional.isEmpty();
        fractional = plateaus(group)) {
      List<Choice> choices = choose(fractional, onlyUp);
      if (attempt(choices)) {
        backtrack(choices);
      } else if (!attempt(choices.stream().map(each -> new Choice(each.plateau(), true)).toList())
          && !attempt(choices.subList(0, 1))
          && !attempt(List.of(choices.get(0).flipped()))) {
        if (onlyUp) {
          return false;
        }
        // Lower bounds alone never conflict with minimum up and down times, so the upper bounds of
        // earlier choices are dropped.
        onlyUp = true;
        group.stream()
            .flatMapToInt(Span::columns)
            .forEach(j -> lp.bound(j, lp.lower(j), originalUpper[j]));
      }
    }
    return true;
  }

  private List<Plateau> plateaus(List<Span> group) {
    List<Plateau> plateaus = new ArrayList<>();
    double[] values = current.values();
    for (Span span : group) {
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
                  span,
                  from,
                  values[from],
                  IntStream.range(from, to).mapToDouble(lp::lower).toArray(),
                  IntStream.range(from, to).mapToDouble(lp::upper).toArray()));
        }
        from = to;
      }
    }
    return plateaus;
  }

  private List<Choice> choose(List<Plateau> fractional, boolean onlyUp) {
    List<Choice> clear =
        fractional.stream()
            .filter(
                each ->
                    each.fractionalPart() <= thresholds.down()
                        || each.fractionalPart() >= thresholds.up())
            .map(each -> new Choice(each, onlyUp || each.fractionalPart() >= thresholds.up()))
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

  private void backtrack(List<Choice> made) {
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
      } else if (mostExpensive.up() || !resetNearbyUpperBounds(mostExpensive)) {
        apply(mostExpensive);
        failedFlips++;
      }
    }
  }

  /**
   * One more unit must stay on for its minimum up time, which upper bounds in nearby hours may
   * forbid. This drops those bounds if that recovers over a quarter of the choice's regret.
   */
  private boolean resetNearbyUpperBounds(Choice down) {
    double regret = regret(down);
    if (boundResets >= MAX_BOUND_RESETS || regret < 3 * costTolerance) {
      return false;
    }
    boundResets++;
    Span span = down.plateau().span();
    double[] before = span.columns().mapToDouble(lp::upper).toArray();
    int reach = span.count() / 6;
    for (int step = -reach; step < down.plateau().lower().length + reach; step++) {
      int j =
          span.first() + Math.floorMod(down.plateau().first() - span.first() + step, span.count());
      lp.bound(j, lp.lower(j), originalUpper[j]);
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
