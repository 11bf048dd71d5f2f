package org.headroom.tables;

import java.util.List;

/** A kind of amount, and the units in which it can be printed. */
public enum Dimension {
  /** Given in MW. */
  POWER(
      "MW",
      new Multiple("W", 1e-6, 0),
      new Multiple("kW", 1e-3, 1e-3),
      new Multiple("MW", 1, 1),
      new Multiple("GW", 1e3, 5e5),
      new Multiple("TW", 1e6, 1e7)),
  /** Given in MWh. */
  ENERGY(
      "GWh",
      new Multiple("Wh", 1e-6, 0),
      new Multiple("kWh", 1e-3, 1e-3),
      new Multiple("MWh", 1, 1),
      new Multiple("GWh", 1e3, 1e3),
      new Multiple("TWh", 1e6, 1e6)),
  /** Given in dollars. */
  MONEY(
      "M$",
      new Multiple("$", 1, 0),
      new Multiple("k$", 1e3, 1e5),
      new Multiple("M$", 1e6, 1e6),
      new Multiple("bn$", 1e9, 1e11)),
  /** Given in tonnes. */
  CO2(
      "Mt",
      new Multiple("kg", 1e-3, 0),
      new Multiple("t", 1, 1),
      new Multiple("kt", 1e3, 1e4),
      new Multiple("Mt", 1e6, 1e6));

  private static final int DIGITS = 4;

  /** A unit of this {@code size}, for amounts of {@code from} and above. */
  private record Multiple(String symbol, double size, double from) {}

  private final String usual;

  @SuppressWarnings("ImmutableEnumChecker") // List.of cannot be changed.
  private final List<Multiple> multiples;

  Dimension(String usual, Multiple... multiples) {
    this.usual = usual;
    this.multiples = List.of(multiples);
  }

  /** The unit that suits amounts of this size, with the decimals that give it four digits. */
  public PrintedUnit unitFor(double amount) {
    double size = Math.abs(amount);
    if (size == 0 || !Double.isFinite(size)) {
      return usualUnit(0);
    }
    Multiple unit =
        multiples.stream().filter(each -> each.from() <= size).reduce((a, b) -> b).orElseThrow();
    int digitsBeforePoint = 1 + (int) Math.floor(Math.log10(size / unit.size()) + 1e-9);
    return new PrintedUnit(
        unit.symbol(), unit.size(), Math.max(0, DIGITS - digitsBeforePoint), size);
  }

  /** The unit of a regional grid, with no decimals, for amounts of about this size. */
  PrintedUnit usualUnit(double amount) {
    Multiple unit =
        multiples.stream().filter(each -> each.symbol().equals(usual)).findAny().orElseThrow();
    return new PrintedUnit(usual, unit.size(), 0, amount == 0 ? unit.size() : Math.abs(amount));
  }
}
