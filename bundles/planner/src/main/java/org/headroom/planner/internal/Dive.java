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
 * Rounds a relaxation one series at a time, largest units first, so that smaller ones make up for
 * each choice. Many hours are rounded in one re-solve; a choice that its reduced cost shows to be
 * dear is then tried the other way.
 */
final class Dive {
  private static final double WHOLE = 1e-6;

  private static final int SECOND_THOUGHTS = 4;

  private static final int MOST_ROOM = 10;

  private final Lp lp;
  private final double allowance;
  private final double clearlyDown;
  private final double clearlyUp;
  private Solution now;
  private double[] ceilings = new double[0];
  private int roomMade;

  /**
   * Consecutive columns that share one fractional value, and their bounds before it was rounded.
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Plateau(int first, double value, double[] lower, double[] upper) {
    double part() {
      return value - Math.floor(value);
    }
  }

  private record Choice(Plateau plateau, boolean up) {
    Choice flipped() {
      return new Choice(plateau, !up);
    }
  }

  /**
   * A choice that seems to cost more than the allowance is thought about again. Fractions outside
   * the two thresholds are rounded first, and those between them go up.
   */
  Dive(Lp lp, Solution relaxed, double allowance, double clearlyDown, double clearlyUp) {
    this.clearlyDown = clearlyDown;
    this.clearlyUp = clearlyUp;
    this.lp = lp;
    this.allowance = allowance;
    now = relaxed;
  }

  /** Leaves the series fixed at whole values, or returns nothing at a dead end. */
  Optional<Solution> round(List<Span> series) {
    for (Span span :
        series.stream().sorted(Comparator.comparingDouble(span -> -span.size())).toList()) {
      if (!round(span)) {
        return Optional.empty();
      }
      span.columns().forEach(j -> lp.fix(j, Math.rint(now.values()[j])));
    }
    return Optional.of(now);
  }

  private boolean round(Span span) {
    roomMade = 0;
    ceilings = span.columns().mapToDouble(lp::upper).toArray();
    boolean onlyUp = false;
    for (List<Plateau> open = plateaus(span); !open.isEmpty(); open = plateaus(span)) {
      List<Choice> choices = choose(open, onlyUp);
      if (attempt(choices)) {
        reconsider(span, choices);
      } else if (!attempt(
              choices.stream().map(choice -> new Choice(choice.plateau(), true)).toList())
          && !attempt(choices.subList(0, 1))
          && !attempt(List.of(choices.get(0).flipped()))) {
        if (onlyUp) {
          return false;
        }
        // Floors alone never clash with minimum times, so earlier ceilings are given up.
        onlyUp = true;
        span.columns().forEach(j -> lp.bound(j, lp.lower(j), ceilings[j - span.first()]));
      }
    }
    return true;
  }

  private List<Plateau> plateaus(Span span) {
    List<Plateau> plateaus = new ArrayList<>();
    double[] values = now.values();
    int end = span.first() + span.count();
    int from = span.first();
    while (from < end) {
      int to = from + 1;
      while (to < end && Math.abs(values[to] - values[from]) < WHOLE) {
        to++;
      }
      if (Vectors.fraction(values[from]) > WHOLE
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

  private List<Choice> choose(List<Plateau> open, boolean onlyUp) {
    List<Choice> clear =
        open.stream()
            .filter(plateau -> plateau.part() <= clearlyDown || plateau.part() >= clearlyUp)
            .map(plateau -> new Choice(plateau, onlyUp || plateau.part() >= clearlyUp))
            .toList();
    return !clear.isEmpty()
        ? clear
        : open.stream().map(plateau -> new Choice(plateau, true)).toList();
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
      now = next;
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

  private void reconsider(Span span, List<Choice> made) {
    List<Choice> doubtful = new ArrayList<>(made);
    for (int wasted = 0; wasted < SECOND_THOUGHTS && !doubtful.isEmpty(); ) {
      Choice dearest = Collections.max(doubtful, Comparator.comparingDouble(this::regret));
      if (regret(dearest) <= allowance) {
        return;
      }
      doubtful.remove(dearest);
      apply(dearest.flipped());
      Solution other = lp.solve();
      if (other.objective() < now.objective()) {
        now = other;
      } else if (dearest.up() || !makeRoom(span, dearest)) {
        apply(dearest);
        wasted++;
      }
    }
  }

  /**
   * One more unit must stay on for its minimum time, which ceilings nearby may forbid. This gives
   * them up if that wins back most of a dear choice.
   */
  private boolean makeRoom(Span span, Choice down) {
    double regret = regret(down);
    if (roomMade >= MOST_ROOM || regret < 3 * allowance) {
      return false;
    }
    roomMade++;
    double[] before = span.columns().mapToDouble(lp::upper).toArray();
    int reach = span.count() / 6;
    for (int step = -reach; step < down.plateau().lower().length + reach; step++) {
      int position = Math.floorMod(down.plateau().first() - span.first() + step, span.count());
      lp.bound(span.first() + position, lp.lower(span.first() + position), ceilings[position]);
    }
    Solution other = lp.solve();
    if (other.objective() < now.objective() - regret / 4) {
      now = other;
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
      slope += Math.max(0, (choice.up() ? 1 : -1) * now.reducedCosts()[plateau.first() + i]);
    }
    return slope * (choice.up() ? 1 - plateau.part() : plateau.part());
  }
}
