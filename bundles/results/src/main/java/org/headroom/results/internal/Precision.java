package org.headroom.results.internal;

import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import org.headroom.api.model.Block;
import org.headroom.api.model.Generator;
import org.headroom.api.model.NamedPolicy;
import org.headroom.api.model.Study;
import org.headroom.tables.Figures;
import org.headroom.tables.SystemSize;

/**
 * How finely one system's figures are stored, and which amounts are only a solver's round-off.
 *
 * @param peakMw the system's size: its largest demand, of either sign
 * @param stepsPerMw a power of ten
 * @param clusterHours the most hourly figures, at their weights, that make up an annual total
 */
record Precision(double peakMw, double stepsPerMw, double clusterHours) {
  /** No hourly figure has fewer than eight decimals. Release 0.1.0 stored all of them so. */
  static final double COARSEST_STEP = 1e-8;

  /** A MWh in GWh. */
  static final double GWH = 1e-3;

  /** A tonne in Mt. */
  static final double MT = 1e-6;

  private static final int LEAST_DECIMALS = 8;
  private static final int DIGITS_OF_PEAK = 11;
  private static final int LEAST_DECIMALS_OF_SPELL = 3;
  private static final int DIGITS_OF_UNIT = 5;

  /** Round-off in a regional grid. Smaller and larger systems have a share of their peak. */
  private static final double REGIONAL_ROUND_OFF_MW = 0.01;

  private static final double MOST_SHARE_OF_PEAK = 1e-6;
  private static final double LEAST_SHARE_OF_PEAK = 1e-8;

  /** A year's round-off is that of so many hours. */
  private static final double HOURS_OF_ROUND_OFF = 100;

  private static final double SHARE_OF_TOTAL = 1e-7;

  /** The keys of power, energy and CO2, but not of prices. */
  private static final Pattern AMOUNT = Pattern.compile("(?<!_per)_(mw|mwh|gwh|mt)$");

  /** A pathway has that of its first period. */
  static Precision of(Study study) {
    if (study.pathway() != null) {
      return of(study.pathway().contents().get(0));
    }

    double size = SystemSize.mw(study);
    double hours =
        study.years().stream()
            .mapToDouble(year -> year.blocks().stream().mapToDouble(Precision::hours).sum())
            .max()
            .orElse(0);
    return new Precision(
        size, steps(size, DIGITS_OF_PEAK, LEAST_DECIMALS), hours * study.clusters().size());
  }

  private static double hours(Block block) {
    return block.weight() * block.hours();
  }

  private static double steps(double size, int digits, int leastDecimals) {
    return Math.pow(10, Math.max(leastDecimals, digits - 1 - Math.floor(Math.log10(size))));
  }

  private static double rounded(double value, double steps) {
    return Math.rint(value * steps) / steps + 0.0;
  }

  /** An hour's MW or MWh, as it is stored. */
  double mw(double value) {
    return rounded(value, stepsPerMw);
  }

  /** A price or a count of units, as it is stored. Neither depends on the system's size. */
  static double number(double value) {
    return rounded(value, Math.pow(10, LEAST_DECIMALS));
  }

  /**
   * Rounds a cluster's counts as they are stored. A divisible one's are as fine as the MW that they
   * stand for.
   */
  DoubleUnaryOperator counts(Generator unit) {
    if (!unit.grid().divisible()) {
      return Precision::number;
    }
    double steps =
        Math.max(
            Math.pow(10, LEAST_DECIMALS),
            stepsPerMw * Math.pow(10, Math.ceil(Math.log10(unit.unitMw()))));
    return units -> rounded(units, steps);
  }

  /** An annual total in another unit, such as {@link #GWH}, without the noise of arithmetic. */
  static double scaled(double unit, double value) {
    return Figures.significant(unit * value, 12);
  }

  /** What one unit gives in a spell, as it is stored. */
  static double spellMwh(double mwh, double unitMw) {
    return rounded(mwh, steps(unitMw, DIGITS_OF_UNIT, LEAST_DECIMALS_OF_SPELL));
  }

  /** An hour's power up to this is round-off. */
  double negligibleMw() {
    return negligibleMw(peakMw);
  }

  static double negligibleMw(double peakMw) {
    return Math.min(
        MOST_SHARE_OF_PEAK * peakMw, Math.max(REGIONAL_ROUND_OFF_MW, LEAST_SHARE_OF_PEAK * peakMw));
  }

  /** A year's energy up to this is round-off. */
  double negligibleMwh() {
    return HOURS_OF_ROUND_OFF * negligibleMw();
  }

  /** Whether a named policy is missed by more than round-off. */
  static boolean isMissed(NamedPolicy.Kind kind, double shortfall, double peakMw) {
    return shortfall > (kind.limitsCapacity() ? 1 : HOURS_OF_ROUND_OFF) * negligibleMw(peakMw);
  }

  /** Whether so many units are one or more entire ones, or else have more MW than round-off. */
  static boolean isPlant(double units, double mw, double peakMw) {
    return units >= 1 || mw > negligibleMw(peakMw);
  }

  /** How far a figure of {@code plan.json} may be from the one that the other files give. */
  double toleranceOfTotal(String key, double due) {
    boolean growsWithSystem = AMOUNT.matcher(key).find();
    double tolerance =
        SHARE_OF_TOTAL * (Math.abs(due) + (growsWithSystem ? Math.min(1, peakMw) : 1));
    // Curtailment is derived again, and the stored total may be a sum of figures with eight
    // decimals.
    return key.endsWith("curtailed_gwh")
        ? tolerance + COARSEST_STEP * clusterHours / 1000
        : tolerance;
  }
}
