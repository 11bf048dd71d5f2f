package org.headroom.importer.rtsgmlc.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.model.Series;
import org.headroom.tables.Figures;

/**
 * A least-squares fit with no negative coefficient.
 *
 * @param meanError the root of the mean squared error
 * @param worstShare the largest error, as a share of the value at that point
 */
record Fit(List<Double> coefficients, double meanError, double worstShare) {
  private static final int SWEEPS = 20_000;

  /** Fits {@code y = c0 + c1·x1 + …} by coordinate descent on the normal equations. */
  static Fit of(Series y, Series... xs) {
    List<Series> terms =
        Stream.concat(Stream.of(Series.of(y.length(), i -> 1)), Stream.of(xs)).toList();
    int n = terms.size();
    double[] target = terms.stream().mapToDouble(term -> dot(term, y)).toArray();
    double[][] gram =
        terms.stream()
            .map(a -> terms.stream().mapToDouble(b -> dot(a, b)).toArray())
            .toArray(double[][]::new);
    double[] c = new double[n];
    for (int step = 0; step < SWEEPS * n; step++) {
      int j = step % n;
      double residual = target[j];
      for (int k = 0; k < n; k++) {
        residual -= gram[j][k] * c[k];
      }
      c[j] = gram[j][j] == 0 ? 0 : Math.max(0, c[j] + residual / gram[j][j]);
    }
    Series error =
        Series.of(
            y.length(),
            i -> IntStream.range(0, n).mapToDouble(k -> c[k] * terms.get(k).at(i)).sum() - y.at(i));
    return new Fit(
        Arrays.stream(c)
            .map(value -> value < 1e-9 ? 0 : Figures.significant(value, 6))
            .boxed()
            .toList(),
        Math.sqrt(dot(error, error) / y.length()),
        Series.of(y.length(), i -> y.at(i) == 0 ? 0 : Math.abs(error.at(i)) / y.at(i)).max());
  }

  private static double dot(Series a, Series b) {
    return IntStream.range(0, a.length()).mapToDouble(i -> a.at(i) * b.at(i)).sum();
  }
}
