package org.headroom.tables;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * How one column of a table, or one kind of amount in a text, is printed. Amounts are given in the
 * unit that their {@link Dimension} names.
 *
 * @param size the amount that prints as 1
 * @param typical about the largest amount that is printed
 */
public record PrintedUnit(String symbol, double size, int decimals, double typical) {
  /** An amount under this share of the typical one is round-off, and prints as 0. */
  private static final double ROUND_OFF = 1e-9;

  public PrintedUnit withDecimals(int count) {
    return new PrintedUnit(symbol, size, count, typical);
  }

  /** The figure alone. An amount of which the decimals would show less than two digits gets two. */
  public String figure(double amount) {
    double value = amount / size;
    double steps = Math.abs(value) * Math.pow(10, decimals);
    if (steps < 10 && Math.abs(amount) > ROUND_OFF * typical) {
      BigDecimal twoDigits =
          BigDecimal.valueOf(value).round(new MathContext(2)).stripTrailingZeros();
      if (twoDigits.scale() > decimals) {
        return twoDigits.toPlainString();
      }
    }
    return Figures.fixed(value, decimals);
  }

  /** The figure and the symbol: "2.500 kW". */
  public String text(double amount) {
    return figure(amount) + " " + symbol;
  }
}
