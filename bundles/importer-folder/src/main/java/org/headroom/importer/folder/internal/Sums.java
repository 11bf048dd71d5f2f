package org.headroom.importer.folder.internal;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import org.headroom.tables.Figures;

/** The arithmetic by which a row of sums or other statistics is told from a row of data. */
final class Sums {
  private Sums() {}

  /** How far a figure may be from what it stands for, if it was rounded for display. */
  static double tolerance(double shown) {
    double size = Math.abs(shown);
    double rounding = shown == Math.rint(shown) ? 0.5 : 0.05;
    return Math.max(1e-5 * size, Math.min(rounding, 0.004 * size));
  }

  static boolean matches(double shown, double exact) {
    return Math.abs(shown - exact) <= tolerance(shown);
  }

  static boolean isAmong(double shown, double[] exact) {
    return Arrays.stream(exact).anyMatch(each -> matches(shown, each));
  }

  /** The significant digits of a figure. The more it has, the less a match can be chance. */
  static int digits(double shown) {
    return BigDecimal.valueOf(Figures.significant(shown, 12)).stripTrailingZeros().precision();
  }

  /** The sum, mean, median, maximum, minimum and count of at least one value. */
  static DoubleStream statistics(double[] values) {
    DoubleSummaryStatistics all = Arrays.stream(values).summaryStatistics();
    return DoubleStream.of(
        all.getSum(),
        all.getAverage(),
        median(values),
        all.getMax(),
        all.getMin(),
        (double) all.getCount());
  }

  static double median(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
