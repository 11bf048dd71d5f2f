package org.headroom.results.internal;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Shares out a cluster's units on maintenance among its members, over one year's cycle. */
final class Outages {
  private static final double SLACK = 1e-9;

  private final double[] lengths;
  private final double[] due;
  private final int[] left;
  private final List<BitSet> out;

  private Outages(int[] unitsOut, double[] lengths, double[] due) {
    this.lengths = lengths;
    this.due = due;
    left = unitsOut.clone();
    out = Stream.generate(BitSet::new).limit(due.length).toList();
  }

  /**
   * The blocks that each unit is out for: one stretch that is long enough, wherever the cluster's
   * schedule has room for that.
   *
   * @param lengths the weeks that each block lasts
   * @param due the weeks that each unit needs
   */
  static Outages of(int[] unitsOut, double[] lengths, double[] due) {
    Outages best = new Outages(unitsOut, lengths, due).shareOutFrom(0);
    for (int start = 1; start < lengths.length && best.flawed() > 0; start++) {
      Outages other = new Outages(unitsOut, lengths, due).shareOutFrom(start);
      best = other.flawed() < best.flawed() ? other : best;
    }
    return best;
  }

  boolean isOut(int unit, int block) {
    return out.get(unit).get(block);
  }

  double weeks(int unit) {
    return out.get(unit).stream().mapToDouble(block -> lengths[block]).sum();
  }

  boolean isShort(int unit) {
    return weeks(unit) < due[unit] - SLACK;
  }

  boolean isSplit(int unit) {
    return out.get(unit).stream().filter(block -> !isOut(unit, wrap(block - 1))).count() > 1;
  }

  private long flawed() {
    return IntStream.range(0, due.length).filter(unit -> isShort(unit) || isSplit(unit)).count();
  }

  private int wrap(int block) {
    return Math.floorMod(block, lengths.length);
  }

  private Outages shareOutFrom(int start) {
    Comparator<Integer> longestFirst = Comparator.comparingDouble(unit -> -due[unit]);
    for (int unit : IntStream.range(0, due.length).boxed().sorted(longestFirst).toList()) {
      for (int first = start; first < start + lengths.length && isShort(unit); first++) {
        takeStretch(unit, first);
      }
    }
    // What is left goes to units that still lack some, or else lengthens a stretch next to it.
    for (int step = 0; step < lengths.length; step++) {
      int block = wrap(start + step);
      Comparator<Integer> neediest =
          Comparator.<Integer, Boolean>comparing(unit -> !isShort(unit))
              .thenComparing(unit -> !isOut(unit, wrap(block - 1)) && !isOut(unit, wrap(block + 1)))
              .thenComparingDouble(this::weeks);
      IntStream.range(0, left[block] > 0 ? due.length : 0)
          .boxed()
          .filter(unit -> !isOut(unit, block))
          .sorted(neediest)
          .limit(Math.max(0, left[block]))
          .forEach(unit -> out.get(unit).set(block));
    }
    return this;
  }

  /** Takes the blocks from one on, if enough of them in a row have room. */
  private void takeStretch(int unit, int first) {
    double weeks = 0;
    int end = first;
    for (; weeks < due[unit] - SLACK; end++) {
      if (end - first == lengths.length || left[wrap(end)] <= 0) {
        return;
      }
      weeks += lengths[wrap(end)];
    }
    for (int block = first; block < end; block++) {
      left[wrap(block)]--;
      out.get(unit).set(wrap(block));
    }
  }
}
