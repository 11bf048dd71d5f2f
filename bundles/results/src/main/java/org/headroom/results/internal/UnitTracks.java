package org.headroom.results.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Splits a cluster's commitment in one block into a track for each available unit, each of which
 * keeps the cluster's minimum up and down times.
 *
 * <p>The commitment is a circulation. From one hour to the next, a unit that is free to switch
 * either stays as it is, or switches and is then bound for its minimum time. The model's two
 * minimum-time rows say just that no step of this kind carries a negative number of units. A track
 * is one lap of steps. Laps that end where they began are taken out first. Where none is left, as
 * when two units take turns week by week, a track runs on into another.
 */
final class UnitTracks {
  private static final int ATTEMPTS = 8;

  /**
   * One unit's hours.
   *
   * @param next the track that it follows when the block wraps: nearly always itself
   */
  record Track(BitSet on, int next) {}

  /** A step that begins with an hour, and in which a unit is {@code on} or not. */
  private record Step(int hour, boolean on, boolean switches) {}

  private final int hours;
  private final int minUp;
  private final int minDown;
  private final int[] capacity;

  private UnitTracks(Commitment commitment) {
    hours = commitment.hours();
    minUp = commitment.minUp();
    minDown = commitment.minDown();
    capacity = new int[4 * hours];
    for (int t = 0; t < hours; t++) {
      capacity[index(new Step(t, true, true))] = commitment.starts(t);
      capacity[index(new Step(t, false, true))] = commitment.stops(t);
      capacity[index(new Step(t, true, false))] = commitment.freeToStop(t);
      capacity[index(new Step(t, false, false))] = commitment.freeToStart(t);
    }
  }

  static List<Track> of(Commitment commitment) {
    List<Track> best = new UnitTracks(commitment).split(new Random(0), 0);
    for (int attempt = 1; attempt < ATTEMPTS && open(best) > 0; attempt++) {
      List<Track> tracks = new UnitTracks(commitment).split(new Random(attempt), attempt);
      best = open(tracks) < open(best) ? tracks : best;
    }
    return best;
  }

  private static long open(List<Track> tracks) {
    return IntStream.range(0, tracks.size()).filter(i -> tracks.get(i).next() != i).count();
  }

  private int index(Step step) {
    return 4 * Math.floorMod(step.hour(), hours) + (step.on() ? 2 : 0) + (step.switches() ? 1 : 0);
  }

  private int end(Step step) {
    return step.hour() + (step.switches() ? step.on() ? minUp : minDown : 1);
  }

  private static List<Step> stepsFrom(int hour, boolean on) {
    return List.of(new Step(hour, !on, true), new Step(hour, on, false));
  }

  private List<Track> split(Random random, double noise) {
    List<Step> heads = new ArrayList<>();
    for (int hour = 1 - hours; hour <= 0; hour++) {
      for (boolean on : new boolean[] {true, false}) {
        for (Step step : stepsFrom(hour, on)) {
          heads.addAll(Collections.nCopies(end(step) > 0 ? capacity[index(step)] : 0, step));
        }
      }
    }
    Collections.shuffle(heads, random);
    // Units that are bound as the block begins have the least choice, so they choose first.
    heads.sort(Comparator.comparing(step -> !step.switches()));
    List<Track> tracks = new ArrayList<>();
    List<Step> open = new ArrayList<>();
    Map<Step, List<Step>> latest = new HashMap<>();
    for (Step head : heads) {
      // Many units follow one lap, so it is sought anew only once it is full.
      List<Step> lap = latest.get(head);
      if (lap == null || lap.stream().anyMatch(step -> capacity[index(step)] == 0)) {
        lap = closedLap(head, random, noise);
        latest.put(head, lap);
      }
      if (lap.isEmpty()) {
        open.add(head);
      } else {
        tracks.add(new Track(take(lap), tracks.size()));
      }
    }
    tracks.addAll(openLaps(open, tracks.size()));
    return tracks;
  }

  /** The lap from a step back to itself with the most switches, which spares the other units. */
  private List<Step> closedLap(Step head, Random random, double noise) {
    int goal = head.hour() + hours;
    double[] worth = new double[2 * hours + 2];
    Step[] arrivedBy = new Step[worth.length];
    arrivedBy[node(end(head), head.on())] = head;
    for (int at = node(end(head), false); at < node(goal, false); at++) {
      for (Step step : arrivedBy[at] == null ? List.<Step>of() : stepsFrom(at / 2, at % 2 == 1)) {
        if (end(step) <= goal && capacity[index(step)] > 0) {
          int to = node(end(step), step.on());
          double total = worth[at] + (step.switches() ? 1 + noise * random.nextGaussian() : 0);
          if (arrivedBy[to] == null || total > worth[to]) {
            worth[to] = total;
            arrivedBy[to] = step;
          }
        }
      }
    }
    Step again = new Step(goal, head.on(), head.switches());
    List<Step> lap = new ArrayList<>(List.of(again));
    for (Step step = again; step.hour() > 0; lap.add(step)) {
      step = arrivedBy[node(step.hour(), step.on() != step.switches())];
      if (step == null) {
        return List.of();
      }
    }
    return lap;
  }

  private static int node(int hour, boolean on) {
    return 2 * hour + (on ? 1 : 0);
  }

  /** Follows what is left from each first step, until it meets the first step of some track. */
  private List<Track> openLaps(List<Step> heads, int firstNumber) {
    List<Track> tracks = new ArrayList<>();
    BitSet claimed = new BitSet();
    for (Step head : heads) {
      BitSet on = paint(head, new BitSet());
      Step step = head;
      while (end(step) <= hours) {
        step =
            stepsFrom(end(step), step.on()).stream()
                .filter(next -> capacity[index(next)] > 0)
                .findFirst()
                .orElseThrow();
        capacity[index(step)]--;
        paint(step, on);
      }
      int last = index(step);
      int next =
          IntStream.range(0, heads.size())
              .filter(i -> !claimed.get(i) && index(heads.get(i)) == last)
              .findFirst()
              .orElseThrow();
      claimed.set(next);
      tracks.add(new Track(on, firstNumber + next));
    }
    return tracks;
  }

  /** Uses up a closed lap, whose first step is in it twice. */
  private BitSet take(List<Step> lap) {
    BitSet on = new BitSet();
    for (Step step : lap) {
      capacity[index(step)] -= step.hour() > 0 ? 1 : 0;
      paint(step, on);
    }
    return on;
  }

  private BitSet paint(Step step, BitSet on) {
    on.set(Math.max(0, step.hour()), Math.min(hours, end(step)), step.on());
    return on;
  }
}
