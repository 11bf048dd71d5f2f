package org.headroom.tables;

/** Writes an amount for a sentence, in a unit that suits its size: "1.5 kW", "10,528 MW". */
public final class Amounts {
  private static final int DIGITS = 4;

  private Amounts() {}

  public static String power(double mw) {
    return withPrefix(mw, "W");
  }

  public static String energy(double mwh) {
    return withPrefix(mwh, "Wh");
  }

  public static String money(double usd) {
    double size = Math.abs(usd);
    if (size >= 1e11) {
      return number(usd / 1e9) + " bn$";
    }
    return size < 1e6 ? number(usd) + " $" : number(usd / 1e6) + " M$";
  }

  public static String co2(double tonnes) {
    PrintedUnit unit = Dimension.CO2.unitFor(tonnes == 0 ? 1 : tonnes);
    return number(tonnes / unit.size()) + " " + unit.symbol();
  }

  /** Four significant digits, and every digit before the point. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    return Math.abs(value) >= 999.95
        ? Figures.fixed(value, 0)
        : Figures.exact(Figures.significant(value, DIGITS));
  }

  private static String withPrefix(double mega, String unit) {
    double size = Math.abs(mega);
    if (size >= 1e9) {
      return number(mega / 1e6) + " T" + unit;
    }
    if (size >= 1e6) {
      return number(mega / 1e3) + " G" + unit;
    }
    if (size >= 1 || size == 0) {
      return number(mega) + " M" + unit;
    }
    return size >= 1e-3 ? number(mega * 1e3) + " k" + unit : number(mega * 1e6) + " " + unit;
  }
}
