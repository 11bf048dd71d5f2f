package org.headroom.importer.folder.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.headroom.tables.Amounts;
import org.headroom.tables.Cell;
import org.headroom.tables.Figures;

/**
 * Warns of spikes and holes in demand, and of codes for a missing value. An outlier is a run of
 * rows that is entered and left by a jump. Jumps that recur most days are the load's own pattern.
 */
final class DemandOutliers {
  /** Metered load at most doubles in an hour, which it does where a clock change joins two. */
  private static final double SPIKE_RATIO = 3;

  private static final double HOLE_RATIO = 4;

  /** Fewer rows than this do not show what is ordinary. */
  private static final int MIN_ROWS = 7;

  /** A series with no more levels than this was made by hand, and its steps are meant. */
  private static final int FEW_LEVELS = 6;

  private static final int MOST_LISTED = 10;
  private static final Set<Double> MISSING_VALUE_CODES =
      Set.of(99.0, 99.9, 99.99, 999.0, 999.9, 999.99, 9999.0, 9999.9, 9999.99, 99999.0, 999999.0);

  /** The rows from {@code start} up to, but without, {@code end}. */
  private record Run(int start, int end) {
    int length() {
      return end - start;
    }
  }

  private final List<Cell> cells;
  private final double[] mw;
  private final BitSet blockStarts;
  private final int perHour;
  private final BitSet reported = new BitSet();

  /** {@code blockStarts} holds the position of each block's first row, and the number of rows. */
  DemandOutliers(List<Cell> cells, double[] mw, BitSet blockStarts, int perHour) {
    this.cells = cells;
    this.mw = mw;
    this.blockStarts = blockStarts;
    this.perHour = perHour;
  }

  /** {@code mayBeZero} tells the rows in which a demand of exactly 0 is no hole. */
  void warn(IntPredicate mayBeZero) {
    report(missingValueCodes(), "looks like a code for a missing value");
    double[] positive = Arrays.stream(mw).filter(value -> value > 0).toArray();
    if (mw.length < MIN_ROWS || positive.length == 0) {
      return;
    }
    double median = Sums.median(positive);
    report(unlessPattern(spikes(median)), "is a spike");
    report(
        unlessPattern(holes(median)).stream()
            .filter(
                run ->
                    !IntStream.range(run.start(), run.end())
                        .allMatch(i -> mw[i] == 0 && mayBeZero.test(i)))
            .toList(),
        "is a hole");
  }

  private List<Run> missingValueCodes() {
    List<Run> runs = new ArrayList<>();
    int start = 0;
    while (start < mw.length) {
      double code = mw[start];
      Run run = runFrom(start, value -> value == code);
      if ((code < 0 || code >= 9999)
          && MISSING_VALUE_CODES.contains(Math.abs(code))
          && run.length() < mw.length
          && neighbours(run).allMatch(value -> value / code < 0.5 || value / code > 2)) {
        runs.add(run);
      }
      start = run.end();
    }
    return runs;
  }

  private List<Run> spikes(double median) {
    List<Run> runs = new ArrayList<>();
    int start = 0;
    while (start < mw.length) {
      double floor = Math.max(2 * median, start == 0 ? 0 : SPIKE_RATIO * mw[start - 1]);
      Run run = runFrom(start, value -> value > floor);
      if (run.length() > 0 && !fillsBlocks(run)) {
        double lowest = within(run).min().orElseThrow();
        if (neighbours(run).allMatch(value -> lowest > SPIKE_RATIO * value)) {
          runs.add(run);
        }
      }
      start = Math.max(start + 1, run.end());
    }
    return runs;
  }

  private List<Run> holes(double median) {
    List<Run> runs = new ArrayList<>();
    int start = 0;
    while (start < mw.length) {
      double ceiling = (start == 0 ? median : Math.min(mw[start - 1], 2 * median)) / HOLE_RATIO;
      Run run = runFrom(start, value -> ceiling > 0 && value < ceiling);
      if (run.length() > 0 && isHole(run, median)) {
        runs.add(run);
      }
      start = Math.max(start + 1, run.end());
    }
    return runs;
  }

  /** Net demand passes through 0 by degrees, and from neighbours that are low themselves. */
  private boolean isHole(Run run, double median) {
    double beside = Math.min(neighbours(run).min().orElse(0), 2 * median);
    double highest = within(run).max().orElseThrow();
    double lowest = within(run).min().orElseThrow();
    if (beside < 0.4 * median
        || (fillsBlocks(run) && (highest != 0 || run.length() < 12 * perHour))) {
      return false;
    }
    double limit = beside / (run.length() == 1 ? HOLE_RATIO : 2 * HOLE_RATIO);
    boolean nearZero = highest < limit && lowest > -0.05 * beside;
    boolean signFlipped = highest < -0.7 * beside && (run.length() == 1 || highest == lowest);
    return nearZero || signFlipped;
  }

  private Run runFrom(int start, DoublePredicate belongs) {
    int end = start;
    while (end < mw.length && belongs.test(mw[end])) {
      end++;
    }
    return new Run(start, end);
  }

  private DoubleStream within(Run run) {
    return Arrays.stream(mw, run.start(), run.end());
  }

  private DoubleStream neighbours(Run run) {
    return IntStream.of(run.start() - 1, run.end())
        .filter(i -> i >= 0 && i < mw.length)
        .mapToDouble(i -> mw[i]);
  }

  /** A block may stand for a level of demand of its own, as a stress block does. */
  private boolean fillsBlocks(Run run) {
    return blockStarts.get(run.start()) && blockStarts.get(run.end());
  }

  private List<Run> unlessPattern(List<Run> runs) {
    double days = mw.length / (24.0 * perHour);
    boolean byHand = Arrays.stream(mw).distinct().limit(FEW_LEVELS + 1).count() <= FEW_LEVELS;
    double share = runs.stream().mapToInt(Run::length).sum() / (double) mw.length;
    return runs.size() > Math.max(3, days / 2) || share > (byHand ? 0.15 : 0.5) ? List.of() : runs;
  }

  private void report(List<Run> found, String verdict) {
    List<Run> runs = found.stream().filter(run -> !reported.get(run.start())).toList();
    runs.forEach(run -> reported.set(run.start(), run.end()));
    for (int i = 0; i < Math.min(MOST_LISTED, runs.size()); i++) {
      Run run = runs.get(i);
      int unlisted = i == MOST_LISTED - 1 ? runs.size() - MOST_LISTED : 0;
      Cell first = cells.get(run.start());
      first.warn(
          "Demand of "
              + first.text()
              + (run.length() == 1 ? "" : ", and on to row " + cells.get(run.end() - 1).row() + ",")
              + " "
              + verdict
              + ": next to it, demand is "
              + String.join(" and ", neighbours(run).mapToObj(Amounts::power).toList())
              + ". It was read as it stands."
              + (unlisted == 0 ? "" : " Further down: " + Figures.count(unlisted, "other") + "."),
          "If it is not real, fill it in from the hours around it.");
    }
  }
}
