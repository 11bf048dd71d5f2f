package org.headroom.formulation.internal;

import java.util.Arrays;
import org.headroom.api.formulation.Measure;
import org.headroom.api.model.Study;

/**
 * The units that solvers see. Raw MW and dollars span too many orders of magnitude, so power is
 * counted in about a hundredth of the peak, and money so that $/MWh keep their values. Powers of
 * two lose no digits.
 */
record Scale(double mw) {
  /** The unit of every system from 33 GW to 262 GW, which is near the size of its largest plant. */
  private static final double LARGE_GRID_MW = 1024;

  static Scale of(Study study) {
    double size = sizeMw(study);
    return new Scale(
        Math.min(powerOfTwo(size / 32), Math.max(LARGE_GRID_MW, powerOfTwo(size / 128))));
  }

  /** The largest demand of either sign, or with no demand the largest unit. */
  private static double sizeMw(Study study) {
    double peak =
        study.blocks().stream()
            .flatMapToDouble(block -> Arrays.stream(block.demandMw().toArray()))
            .map(Math::abs)
            .max()
            .orElse(0);
    return peak > 0
        ? peak
        : study.clusters().stream().mapToDouble(each -> each.merged().unitMw()).max().orElse(1);
  }

  /** The largest power of two that is not above the value. */
  static double powerOfTwo(double value) {
    return Math.scalb(1.0, Math.getExponent(value));
  }

  double usd() {
    return mw;
  }

  double of(Measure measure) {
    return measure == Measure.POWER ? mw : 1;
  }
}
