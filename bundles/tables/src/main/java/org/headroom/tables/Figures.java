package org.headroom.tables;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Writes numbers the same way in every locale. */
public final class Figures {
  private Figures() {}

  /** The shortest decimal that reads back as the same number, with no exponent. */
  public static String exact(double value) {
    if (value == (long) value) {
      return Long.toString((long) value);
    }
    // A fast path for up to eight decimals, which covers most of a year's million figures.
    long steps = Math.round(value * 1e8);
    BigDecimal decimal =
        Math.abs(value) < 1e7 && steps / 1e8 == value
            ? BigDecimal.valueOf(steps, 8)
            : BigDecimal.valueOf(value);
    return decimal.stripTrailingZeros().toPlainString();
  }

  /** The number to so many significant digits, which drops the noise of arithmetic. */
  public static double significant(double value, int digits) {
    return BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue();
  }

  /** For a sentence: six digits at most. */
  public static String brief(double value) {
    return Double.isFinite(value) ? exact(significant(value, 6)) : Double.toString(value);
  }

  /** For a reader: thousands separated by commas, and a fixed number of decimals. */
  public static String fixed(double value, int decimals) {
    double shown = Math.abs(value) < 0.5 * Math.pow(10, -decimals) ? 0 : value;
    return String.format(Locale.ROOT, "%,." + decimals + "f", shown);
  }

  /** "1 row", "2 rows". */
  public static String count(long number, String noun) {
    return fixed((double) number, 0) + " " + noun + (number == 1 ? "" : "s");
  }
}
