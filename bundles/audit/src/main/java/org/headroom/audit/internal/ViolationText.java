package org.headroom.audit.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import org.headroom.tables.PrintedUnit;
import org.headroom.tables.SystemUnits;

/**
 * Words the two sides of a broken rule, in a unit that suits the system and with enough digits to
 * tell them apart.
 *
 * @param size the amount that prints as 1
 */
record ViolationText(String suffix, double size) {
  private static final MathContext DIGITS = new MathContext(10);

  static ViolationText in(Rule.Unit unit, double peakMw) {
    PrintedUnit power = SystemUnits.ofPeak(peakMw).power(0);
    return switch (unit) {
      case NONE -> new ViolationText("", 1);
      case UNITS -> new ViolationText(" units", 1);
      case UNIT_WEEKS -> new ViolationText(" unit-weeks", 1);
      case MW -> new ViolationText(" " + power.symbol(), power.size());
      case MWH -> new ViolationText(" " + power.symbol() + "h", power.size());
      case TONNES -> new ViolationText(" t", 1);
      case USD -> new ViolationText(" $", 1);
    };
  }

  String exceeds(double left, double right) {
    return number(left) + " exceeds " + number(right) + " by " + number(left - right) + suffix;
  }

  String isShort(double left, double right) {
    return number(left) + " is short of " + number(right) + " by " + number(right - left) + suffix;
  }

  String differs(double found, double due) {
    return number(found) + " should be " + number(due) + suffix;
  }

  private String number(double amount) {
    return Double.isFinite(amount / size)
        ? BigDecimal.valueOf(amount / size).round(DIGITS).stripTrailingZeros().toPlainString()
        : Double.toString(amount / size);
  }
}
