package org.headroom.formulation.internal;

import org.headroom.api.formulation.Measure;
import org.headroom.api.model.Study;

/**
 * The units that solvers see. Raw MW and dollars span too many orders of magnitude, so power is
 * counted in about a sixty-fourth of the peak, and money so that $/MWh keep their values. Powers of
 * two lose no digits.
 */
record Scale(double mw) {
  static Scale of(Study study) {
    double peak =
        study.blocks().stream().mapToDouble(block -> block.demandMw().max()).max().orElse(0);
    return new Scale(peak > 0 ? Math.min(1024, powerOfTwo(peak / 32)) : 1);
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
