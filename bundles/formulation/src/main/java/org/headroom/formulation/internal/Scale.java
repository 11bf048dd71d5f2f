package org.headroom.formulation.internal;

import org.headroom.api.formulation.Measure;
import org.headroom.api.model.Study;
import org.headroom.tables.SystemSize;

/**
 * The units that solvers see. Raw MW and dollars span too many orders of magnitude, so power is
 * counted in 1/32 to 1/256 of the peak, and money so that $/MWh keep their values. Powers of two
 * lose no digits.
 */
record Scale(double mw) {
  /** The unit of every system from 33 GW to 262 GW: about the size of a large plant. */
  private static final double LARGE_GRID_MW = 1024;

  static Scale of(Study study) {
    double size =
        PeriodStudy.of(study).stream()
            .mapToDouble(period -> SystemSize.mw(period.study()))
            .max()
            .orElseThrow();
    return new Scale(
        Math.min(powerOfTwo(size / 32), Math.max(LARGE_GRID_MW, powerOfTwo(size / 128))));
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
