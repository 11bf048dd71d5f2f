package org.headroom.tables;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.headroom.api.input.Fault;

/**
 * One value of a table or a scenario, with its location. Reading it as the wrong type records a
 * fault and returns an empty result.
 */
public record Cell(
    String file, int row, String column, String text, NumberStyle style, Findings findings) {
  private static final Set<String> BLANKS =
      Set.of("", "na", "n/a", "-", "\u2013", "\u2014", "null");
  private static final Set<String> YES = Set.of("true", "yes", "y", "t", "1", "1.0");
  private static final Set<String> NO = Set.of("false", "no", "n", "f", "0", "0.0");

  /** Whether it is empty, or says so with NA or a dash. */
  public boolean isBlank() {
    return text.length() <= 4 && BLANKS.contains(text.toLowerCase(Locale.ROOT));
  }

  /** The text as a name. */
  public String name() {
    return CsvWriter.unescape(text);
  }

  public void fault(String problem, String remedy) {
    findings.add(new Fault(file, row, column, problem, remedy));
  }

  public void warn(String problem, String remedy) {
    findings.warn(new Fault(file, row, column, problem, remedy));
  }

  /** Says how the cell was read, where that is no mistake but may be a surprise. */
  public void notice(String message) {
    findings.notice(file + (row > 0 ? ", row " + row : "") + ", " + column, message);
  }

  public Optional<Boolean> flag() {
    String word = text.toLowerCase(Locale.ROOT);
    if (YES.contains(word) || NO.contains(word)) {
      return Optional.of(YES.contains(word));
    }
    fault(Names.quote(text) + " is neither true nor false.", "Write true or false.");
    return Optional.empty();
  }

  /** The number, or {@code absent} where the cell is blank or invalid. */
  public double numberOr(Range range, double absent) {
    return isBlank() ? absent : number(range).orElse(absent);
  }

  /** A number that has to be there. */
  public OptionalDouble number(Range range) {
    String remedy = "Give " + range.description() + ".";
    boolean percent = text.endsWith("%");
    if (isBlank()) {
      fault("A value is missing.", remedy);
    } else if (percent && !range.isShare()) {
      fault(Names.quote(text) + " is a percentage, but this is not a share.", remedy);
    } else {
      OptionalDouble value = style.parse(NumberStyle.withoutUnit(text), percent ? -2 : 0);
      if (value.isEmpty()) {
        unreadable(remedy);
      } else if (range.holds(value.getAsDouble())) {
        return value;
      } else {
        outOfRange(range, value.getAsDouble(), remedy);
      }
    }
    return OptionalDouble.empty();
  }

  private void unreadable(String remedy) {
    String digits = NumberStyle.withoutUnit(text);
    OptionalDouble point = NumberStyle.POINT.parse(digits, 0);
    OptionalDouble comma = NumberStyle.COMMA.parse(digits, 0);
    if (point.isPresent() && comma.isPresent()) {
      fault(
          Names.quote(text)
              + " is ambiguous: it may be "
              + Figures.brief(point.getAsDouble())
              + " or "
              + Figures.brief(comma.getAsDouble())
              + ".",
          "Leave out thousands separators, or add a zero after the last decimal.");
    } else if (point.isPresent() || comma.isPresent()) {
      fault(
          Names.quote(text)
              + " does not fit the decimal "
              + style.name().toLowerCase(Locale.ROOT)
              + " that the rest of the file uses.",
          "Use one decimal mark throughout.");
    } else {
      fault(Names.quote(text) + " is not a number.", remedy);
    }
  }

  private void outOfRange(Range range, double value, String remedy) {
    if (Math.abs(value) > Range.HUGE) {
      fault(Names.quote(text) + " is too large.", "The limit is 1e12.");
    } else if (range.isShare() && value > 1 && value <= 100 && !text.endsWith("%")) {
      fault(
          text + " is more than 1, but this is a share.",
          "For " + text + " per cent, write " + Figures.brief(value / 100) + " or " + text + "%.");
    } else {
      fault(
          text + (value < 0 && !range.allowsNegative() ? " is negative." : " is out of range."),
          remedy);
    }
  }
}
